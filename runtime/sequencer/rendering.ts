/** One version of a piece that is edited while it plays. It renders what it is asked for, and plays nothing itself. */
import { Tail } from "../audio/mastering/tail.js";
import type { Frames, Piece, Renderer } from "../audio/piece.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { Cycles } from "./live.js";
import { eventsOf, isNoteEvent, type NoteEvent } from "../score/score.js";

/** `count` cycles have been played since the cycle `seek`, or since the start. */
export interface Position {
  readonly seek: number | undefined;
  readonly count: number;
}

/** With `isFirst`, it takes over at the position. */
export type Request =
  { readonly position: Position; readonly isFirst: boolean } | { readonly frames: Frames; readonly isTail: boolean };

/** For a cycle, `frames` is its length, or 0 if the piece has stopped. */
export interface Answer {
  readonly frames?: Frames;
  readonly position?: Position;
  readonly notes?: readonly NoteEvent[];
  readonly mid?: Float32Array;
  readonly side?: Float32Array;
  readonly isOver?: boolean;
  readonly errors?: readonly Diagnostic[];
}

/** A new `SEEK` jumps there. One that stays, or is taken out, does not move the music. */
function followingOn(reached: Position, seek: number | undefined): Position {
  if (seek === reached.seek) return reached;
  return { seek, count: seek === undefined ? Math.floor(reached.seek ?? 0) + reached.count : 0 };
}

export class Rendering {
  /** What the program handed over when it ended. */
  cycles: Cycles | undefined;
  private pieceAt: ((cycle: number) => Piece | undefined) | undefined;
  private render: Renderer | undefined;
  private tail: Tail | undefined;

  constructor(private readonly tellsNotes = false) {}

  async answer(request: Request): Promise<Answer> {
    return "position" in request
      ? await this.cycle(request.position, request.isFirst)
      : this.chunk(request.frames, request.isTail);
  }

  private async cycle(reached: Position, isFirst: boolean): Promise<Answer> {
    if (isFirst) [this.pieceAt, this.tail] = [this.cycles?.start(), undefined];
    const position = followingOn(reached, this.cycles?.seek);
    const piece = this.pieceAt?.(position.count);
    if (!piece) return { frames: 0 };
    this.render = await piece.renderer();
    return {
      position,
      frames: piece.frames,
      notes: this.tellsNotes && piece.score ? eventsOf(piece.score).filter(isNoteEvent) : [],
    };
  }

  private chunk(frames: Frames, isTail: boolean): Answer {
    const { render } = this;
    const [mid, side] = [new Float32Array(frames), new Float32Array(frames)];
    if (isTail && !this.tail && render?.ringing) {
      render.ringing.release();
      this.tail = new Tail(0, render, render.ringing);
    }
    if (isTail) this.tail?.source(mid, 0, mid.length, side);
    else render?.(mid, side);
    return { mid, side, isOver: this.tail?.frames !== Infinity };
  }
}
