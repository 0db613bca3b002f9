/** What a web page offers a running script. */
import type { Listener } from "../../audio/hearing/listening.js";
import type { Piece } from "../../audio/piece.js";
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import type { Needle, Question } from "../../run/host.js";

export interface Stage {
  readonly isRealTime: boolean;
  print(text: string): void;
  warn(problem: Problem): void;
  readLine(prompt: string, question?: Question): Promise<string | undefined>;
  play(piece: Piece): Promise<void>;
  /** Gives the reason, if the microphone cannot be used. */
  listen(hear: Listener): Promise<string | undefined>;
  showPitch?(needle: Needle | undefined): void;
  showChart(svg: string): Promise<void> | void;
  pngOf(svg: string): Promise<Uint8Array>;
  offerFile(name: string, bytes: Uint8Array): void;
}
