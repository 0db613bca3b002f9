import type { Piece } from "../audio/piece.js";
import type { Problem } from "../core/diagnostics/diagnostic.js";
import { perRun } from "../run/run.js";
import { textShortened } from "../score/messages.js";
import { manuscriptOf } from "../score/notation/manuscript.js";
import { NotationRecording } from "../score/notation/recording.js";
import { pageFiles, pageName, removeOldPages } from "../hosts/node/engraving.js";
import { pdfOf } from "../score/notation/pdf.js";
import { svgPagesOf } from "../hosts/node/engraving/svg.js";
import { fs } from "../hosts/node/system/builtins.js";
import { replaceFile } from "../hosts/node/system/files.js";
import { uninterrupted } from "../hosts/node/system/interruption.js";
import { warn } from "../hosts/node/system/terminal.js";
import type { Output } from "../run/outputs.js";

/** Several files of one score have the same faults. */
const warned = perRun(() => new Set<string>());

function warnOnce(problem: Problem): void {
  if (!warned().has(problem.code)) warn(problem);
  warned().add(problem.code);
}

/** Written music. It is laid out as a whole, so the file is written when the run ends. */
export class ScoreFile implements Output {
  private readonly recording: NotationRecording;
  private hasMusic = false;
  private isTooLong = false;

  constructor(
    private readonly file: string,
    private readonly format: "musicxml" | "svg" | "pdf",
  ) {
    this.recording = new NotationRecording(format !== "musicxml", warnOnce);
  }

  play(piece: Piece): void {
    try {
      this.recording.add(piece);
    } catch (error) {
      this.isTooLong = true;
      throw error;
    }
    this.hasMusic ||= piece.frames > 0;
  }

  async close(hasFailed: boolean): Promise<void> {
    if (this.isTooLong || (hasFailed && !this.hasMusic)) return;
    // What a failed run had played is worth a look, but not an older score.
    if (hasFailed && [this.file, pageName(this.file, 1)].some((name) => fs.existsSync(name))) return;
    const files = await this.files();
    await uninterrupted(() => {
      for (const [name, content] of files) replaceFile(name, content);
      if (this.format === "svg") removeOldPages(this.file, files.length);
    });
  }

  private async files(): Promise<[name: string, content: string | Uint8Array][]> {
    const { file, format } = this;
    const { musicXml } = this.recording.written();
    if (format === "musicxml") return [[file, musicXml]];
    const manuscript = manuscriptOf(musicXml);
    if (manuscript.shortened.length > 0) warnOnce(textShortened(manuscript.shortened));
    const pages = await svgPagesOf(manuscript);
    return format === "pdf" ? [[file, await pdfOf(pages, manuscript, warnOnce)]] : pageFiles(file, pages);
  }
}
