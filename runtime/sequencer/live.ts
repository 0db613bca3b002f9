/** Where music that goes round meets a command that keeps it going: the REPL, `--watch` or the playground. */
import type { Piece } from "../audio/piece.js";
import { perRun } from "../run/run.js";

export interface Cycles {
  /** The cycle at which the program starts, if it has a `SEEK`. */
  readonly seek: number | undefined;
  /** Loads what the first cycle will need. */
  prepare(): Promise<void>;
  /** Starts afresh. The result gives the cycle that lies so many after the program's own start, if it still plays. */
  start(): (cycle: number) => Piece | undefined;
}

export const live = perRun(
  (): {
    /** If this is set, it gets the program's cycles, and the program plays nothing itself. */
    takeOver?: (cycles: Cycles) => void;
    /** The music that plays beside the program. */
    playing?: Promise<void> | undefined;
    /** At a prompt, the number of the input that is running. */
    input?: number;
  } => ({}),
);
