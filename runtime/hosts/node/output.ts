import type { Piece } from "../../audio/piece.js";

/** Somewhere for music to go. */
export interface Output {
  play(piece: Piece): Promise<void> | void;
  /** Resolves when all has been heard or written. */
  close(hasFailed: boolean): Promise<void> | void;
}
