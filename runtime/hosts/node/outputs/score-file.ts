import type { Piece } from "../../../audio/piece.js";
import type { Problem } from "../../../core/diagnostics/diagnostic.js";
import { perRun } from "../../../run/run.js";
import { NotationRecording } from "../../../score/notation/recording.js";
import { pdfOf } from "../engraving/pdf.js";
import { svgPagesOf } from "../engraving/svg.js";
import { replaceFile } from "../system/files.js";
import { warn } from "../system/terminal.js";
import type { Output } from "./output.js";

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
    const { file, format } = this;
    const { musicXml } = this.recording.written();
    if (format === "musicxml") return replaceFile(file, musicXml);
    const pages = await svgPagesOf(musicXml);
    if (format === "pdf") return replaceFile(file, await pdfOf(pages, warnOnce));
    pages.forEach((page, index) => {
      const name = pages.length === 1 ? file : file.replace(/\.svg$/i, `-${index + 1}$&`);
      replaceFile(name, page);
    });
  }
}
