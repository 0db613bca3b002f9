/** Scores on paper: verovio and pdfkit from where smnp is installed, and the files of an SVG score, one for each page. */
import { createHash } from "node:crypto";
import { ScoreFile } from "../../outputs/score-file.js";
import { warnOnce } from "../../run/warnings.js";
import { save, type Sink } from "../../outputs/sink.js";
import { textShortened } from "../../score/messages.js";
import { engrave, ON_LETTER_PAPER, ON_PAPER, type Verovio } from "../../score/notation/engraving.js";
import { type Manuscript, manuscriptOf } from "../../score/notation/manuscript.js";
import { type PdfKit, pdfOf } from "../../score/notation/pdf.js";
import { errorCode, fs, path, url } from "./system/builtins.js";
import { FileSink } from "./system/file-sink.js";
import { replaceFile, writing } from "./system/files.js";
import { uninterrupted } from "./system/interruption.js";
import { installed, installedFile, loadPackage, PDF_KIT } from "./system/packages.js";

/** Despite its name, it has Greek and Cyrillic too. */
const FONT = "@fontsource/dejavu-sans/files/dejavu-sans-latin-400-normal.woff";

interface Toolkit {
  readonly VerovioToolkit: new (module: object) => Verovio;
  readonly LOG_OFF: number;
  readonly enableLog: (level: number, module: object) => void;
}

async function loadVerovio(): Promise<() => Verovio> {
  const address = url.pathToFileURL(installedFile("verovio/wasm")).href;
  const loader = await loadPackage<{ default(): Promise<object> }>(address, "Engraving a score");
  // Where there are too few addresses for its memory, verovio prints lines of its own. This fails first, and quietly.
  new WebAssembly.Memory({ initial: 1 });
  const module = await loader.default();
  const { VerovioToolkit, enableLog, LOG_OFF } = installed()("verovio/esm") as Toolkit;
  enableLog(LOG_OFF, module);
  return () => new VerovioToolkit(module);
}

let loading: Promise<() => Verovio> | undefined;

async function engraved(musicXml: string): Promise<{ manuscript: Manuscript; pages: string[] }> {
  const manuscript = manuscriptOf(musicXml);
  if (manuscript.shortened.length > 0) warnOnce(textShortened(manuscript.shortened));
  const toolkit = (await (loading ??= loadVerovio()))();
  const pages = engrave(toolkit, manuscript, manuscript.isOnLetterPaper ? ON_LETTER_PAPER : ON_PAPER);
  // Until then, verovio holds on to it and to its score.
  toolkit.destroy();
  return { manuscript, pages };
}

export class PdfFile extends ScoreFile {
  constructor(sink: Sink) {
    super(sink, true);
  }

  protected override async write(musicXml: string): Promise<void> {
    const { manuscript, pages } = await engraved(musicXml);
    const font = fs.readFileSync(installedFile(FONT));
    await save(this.sink, await pdfOf(installed()(PDF_KIT) as PdfKit, font, pages, manuscript, warnOnce));
  }
}

async function sealedPages(musicXml: string): Promise<string[]> {
  const { pages } = await engraved(musicXml);
  return pages.map((svg, index) => svg + sealOf(svg, pages.length > 1 ? index + 1 : undefined));
}

/** Each page is one part of the sink's content. */
export class SvgPages extends ScoreFile {
  constructor(sink: Sink) {
    super(sink, true);
  }

  protected override async write(musicXml: string): Promise<void> {
    this.sink.replace((await sealedPages(musicXml)).map((page) => new TextEncoder().encode(page)));
  }
}

export class SvgFiles extends ScoreFile {
  constructor(private readonly file: string) {
    super(new FileSink(file), true);
  }

  protected override hasOlder(): boolean {
    return super.hasOlder() || fs.existsSync(pageName(this.file, 1));
  }

  protected override async write(musicXml: string): Promise<void> {
    const { file } = this;
    const pages = await sealedPages(musicXml);
    await uninterrupted(() => {
      pages.forEach((page, index) => replaceFile(pageName(file, pages.length > 1 ? index + 1 : undefined), page));
      removeOldPages(file, pages.length);
    });
  }
}

/** Far more than any page that we engrave. */
const MOST_BYTES = 2 ** 25;

/** A score of one page has no number. */
const pageName = (file: string, page: number | undefined): string =>
  page ? file.replace(/\.svg$/i, `-${page}$&`) : file;

/** The last line of a page. By it we know a file that we wrote as this page of a score, and that nobody has changed. */
const sealOf = (svg: string, page: number | undefined): string =>
  `<!-- smnp, ${page ? `page ${page}` : "whole score"}, ${createHash("sha256").update(svg).digest("hex").slice(0, 16)} -->\n`;

/** Gives `otherwise` for what is not there, or is not ours to read. */
function ifReadable<Result>(read: () => Result, otherwise: Result): Result {
  try {
    return read();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return otherwise;
  }
}

function isOurs(name: string, page: number | undefined): boolean {
  const stats = fs.lstatSync(name);
  if (!stats.isFile() || stats.size > MOST_BYTES) return false;
  const content = fs.readFileSync(name, "utf8");
  const svg = content.slice(0, content.lastIndexOf("<!--"));
  return content === svg + sealOf(svg, page);
}

/** Removes what an earlier score of this name had, and one of `count` pages has not replaced. */
function removeOldPages(file: string, count: number): void {
  const numbers = ifReadable(() => fs.readdirSync(path.dirname(file)), [])
    .map((name) => Number(/-(\d+)\.svg$/i.exec(name)?.[1]))
    .filter((page) => page > (count > 1 ? count : 0));
  for (const page of new Set([...numbers, ...(count > 1 ? [undefined] : [])])) {
    const name = pageName(file, page);
    if (ifReadable(() => isOurs(name, page), false)) writing(name, () => fs.rmSync(name));
  }
}
