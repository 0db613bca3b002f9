import {
  type Flags,
  inGroup,
  musicOptions,
  path,
  protectSources,
  report,
  RUN_FLAGS,
  uninterrupted,
  UsageError,
  writeOutput,
} from "#process";
import { escapeMarkup } from "../../runtime/formats/markup.js";
import { words } from "../../runtime/hosts/browser/words.js";
import type { Bundle } from "../../runtime/player/page-run.js";
import type { Compiled } from "../../transpiler/internal.js";
import { makeFolder, protectUserFile, updateFile } from "../building/writing.js";
import { gatherAssets } from "../bundling/assets.js";
import { browserSpecifier, engraverCode, moduleCode, packed, pageCode, workerCode } from "../bundling/code.js";
import { wordsFor } from "../bundling/words.js";
import { compiler } from "../compiling/compiler.js";
import { EDITION_FLAG, editionOf } from "../compiling/edition.js";
import { ScriptReader, stemOf } from "../compiling/scripts.js";
import { commandLine } from "../terminal/help.js";

const HELP = `Makes one file that plays a script in a browser, and needs nothing else.

Examples:
  smnp bundle song.mus                 writes song.html
  smnp bundle song.mus -o player.js    writes a module with mount(element) and run()`;

const HIDEABLE = ["roll", "source", "downloads"];

const FLAGS = {
  ...inGroup("The page", {
    output: { value: "FILE", short: "o", help: "a .html page, or a .js module" },
    title: { value: "TEXT", help: "the heading; by default the script's name" },
    lang: { value: "CODE", help: "the page's language: en, pl, de, es or fr" },
    words: { value: "FILE", help: 'your own wording for the page, in lines such as: play = "Start"' },
    score: { help: "show the score, with the playing notes lit; adds 3 MB of verovio, which is LGPL" },
    hide: { value: "PARTS", help: `leave these out, with commas between them: ${HIDEABLE.join(", ")}` },
    soundfont: { value: "FILE", help: "play MIDI notes with this SoundFont, and carry the instruments that are used" },
  }),
  duration: RUN_FLAGS.duration,
  cycles: RUN_FLAGS.cycles,
  tail: RUN_FLAGS.tail,
  seed: RUN_FLAGS.seed,
  parameter: RUN_FLAGS.parameter,
  ...EDITION_FLAG,
} as const satisfies Flags;

async function page(bundle: Bundle): Promise<string> {
  const data = JSON.stringify({ ...bundle, worker: packed(bundle.worker) });
  return `<!doctype html>
<html lang="${bundle.language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeMarkup(bundle.title)}</title>
<link rel="icon" href="data:,">
<style>body { margin: 0; } @media (prefers-color-scheme: dark) { body { background: #121212; } }</style>
<main><noscript>${escapeMarkup(bundle.words?.noScript ?? words.noScript)}</noscript></main>
<script type="application/json" id="bundle">${data.replaceAll("<", "\\u003c")}</script>
<script type="module">${await pageCode("engraver" in bundle)}</script>
</html>
`;
}

/** No script can name a file so. */
const SOUNDFONT_KEY = "\0soundfont";

type Program = Pick<Bundle, "worker" | "files" | "options">;

async function programOf(
  { code: program, packages }: Compiled,
  files: Bundle["files"],
  given: Bundle["options"],
  showsScore: boolean,
): Promise<Program> {
  const { soundfont = "none", ...options } = given;
  const needs = { showsScore, hasFiles: files.length > 0 };
  const worker = await workerCode(program, needs);
  if (soundfont === "none") return { options, files, worker };
  const { soundFontFor } = await import("../bundling/soundfont.js");
  const font = await soundFontFor(soundfont, packages, worker, { options, files });
  if (font === undefined) return { options, files, worker };
  return {
    options,
    files: [...files, [SOUNDFONT_KEY, font]],
    worker: await workerCode(program, { ...needs, soundFontKey: SOUNDFONT_KEY }),
  };
}

export async function bundle(argv: string[]): Promise<void> {
  // Of the run options, it takes only those that make sense in a page.
  const args = commandLine(argv, HELP, FLAGS as typeof FLAGS & typeof RUN_FLAGS);
  const [script, ...others] = args.positionals;
  if (script === undefined || others.length > 0) throw new UsageError("Name the one script to bundle.");
  const stem = stemOf(script);
  const output = args.get("output") ?? `${stem}.html`;
  protectSources(output, [script]);
  if (!/\.(html?|m?js)$/i.test(output)) throw new UsageError(`"${output}" must end in .html or .js.`);

  const hidden = args.all("hide").flatMap((parts) => parts.split(/\s*,\s*/));
  const unknown = hidden.find((part) => !HIDEABLE.includes(part));
  if (unknown !== undefined)
    throw new UsageError(`--hide knows no part "${unknown}".`, `It takes ${HIDEABLE.join(", ")}.`);

  const language = args.get("lang") ?? "en";
  const own = wordsFor(language, args.get("words"));
  const askingAgain = { integer: own.typeNumber, bool: own.typeBool, note: own.typeNote };
  const reader = new ScriptReader(editionOf(args));
  const compiled = compiler().compile(reader.readEntry(script), {
    ...reader.options(script),
    specifier: browserSpecifier,
    traced: true,
    hasExports: false,
  });
  const { assets, warnings } = gatherAssets(compiled);
  const files = assets.flat();
  [...reader.warnings, ...compiled.warnings, ...warnings].forEach(report);
  const { sources, sourcesContent } = compiled.map;
  const made: Bundle = {
    title: args.get("title") ?? path.basename(stem),
    language,
    words: own,
    hidden,
    sources: (hidden.includes("source") ? [] : sources).map((name, index) => [name, sourcesContent[index] ?? ""]),
    ...(await programOf(compiled, files, { ...musicOptions(args), askingAgain }, args.has("score"))),
    ...(args.has("score") && { engraver: engraverCode() }),
  };
  const content = /js$/i.test(output) ? await moduleCode(JSON.stringify(made), args.has("score")) : await page(made);
  protectSources(output, compiled.paths);
  if (!args.has("output")) protectUserFile(output);
  makeFolder(path.dirname(output));
  await uninterrupted(() => updateFile(output, content));
  writeOutput(`${script} -> ${output} (${Math.ceil(Buffer.byteLength(content) / 1000)} kB)\n`);
}
