import type { Piece } from "../audio/piece.js";

/** Somewhere for music to go. */
export interface Output {
  /** Whether playing takes as long as the music does. */
  readonly isRealTime?: boolean;
  play(piece: Piece): Promise<void> | void;
  /** Resolves when all that it has been given so far has been heard. */
  settle?(): Promise<void> | void;
  /** Drops what has not been heard yet. */
  hush?(): void;
  close(hasFailed: boolean): Promise<void> | void;
}
