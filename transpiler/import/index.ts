/** Other people's scores as scripts. It is a bundle of its own, which loads only when such a file is met. */
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { MAX_SCORE_BARS } from "../../runtime/core/limits.js";
import { readAbc } from "./abc/index.js";
import * as problems from "./messages.js";
import { readMidiFile } from "./midi.js";
import { readMusicXml } from "./musicxml/index.js";
import { Losses, type Piece, type Warn } from "./piece.js";
import { scriptOf } from "./printing/script.js";

export interface ImportOptions {
  /** Its extension says the format. */
  readonly filename: string;
  /** Without this, the script only sets its variables. */
  readonly plays: boolean;
  /** The `X:` number of an ABC tune. */
  readonly tune?: number | undefined;
  /** What the call at the end transposes by, such as "-2M". */
  readonly interval?: string | undefined;
}

export interface Imported {
  /** Undefined if the file is refused. */
  readonly script: string | undefined;
  readonly diagnostics: Diagnostic[];
}

export function importScore(bytes: Uint8Array, { filename: file, plays, tune, interval }: ImportOptions): Imported {
  const diagnostics: Diagnostic[] = [];
  const warn: Warn = (problem, line) =>
    void diagnostics.push({ severity: "warning", ...problem, file, ...(line && { line }) });
  const losses = new Losses();
  const read = (): Piece => {
    if (/\.abc$/i.test(file)) return readAbc(bytes, tune, losses, warn);
    return /\.midi?$/i.test(file) ? readMidiFile(bytes, losses, warn) : readMusicXml(bytes, losses);
  };
  try {
    const piece = read();
    if (piece.bars.length > MAX_SCORE_BARS) problems.refuse(problems.tooLarge("score", MAX_SCORE_BARS, "bars"));
    if (!piece.parts.some(({ voices }) => voices.some(({ items }) => items.length > 0)))
      problems.refuse(problems.noNotes());
    const script = scriptOf(piece, plays, losses, interval);
    for (const [kind, { count, bar }] of losses.kinds)
      warn(problems.lost(kind, count, piece.bars[bar]?.label || String(bar + 1)));
    return { script, diagnostics };
  } catch (error) {
    if (!(error instanceof problems.Refusal)) throw error;
    const { problem, line } = error;
    return { script: undefined, diagnostics: [{ severity: "error", ...problem, file, ...(line && { line }) }] };
  }
}
