/** One version of a piece that is edited while it plays. It renders what it is asked for, and plays nothing itself. */
import { Tail } from "../audio/mastering/tail.js";
import type { Frames, Piece, Renderer } from "../audio/piece.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { Cycles } from "../run/host.js";
import { type NoteEvent, shownNotes } from "../score/score.js";

/** `count` cycles have been played since the cycle `seek`, or since the start. */
export interface Position {
  readonly seek: number | undefined;
  readonly count: number;
}

export type Request =
  | { readonly kind: "load" }
  | { readonly kind: "cycle"; readonly reached: Position; readonly takesOver: boolean }
  | { readonly kind: "chunk"; readonly frames: Frames; readonly isTail: boolean };

export interface Reply {
  /** There is none once the piece has stopped. */
  readonly cycle?: {
    readonly position: Position;
    readonly frames: Frames;
    readonly notes: readonly NoteEvent[];
  } & Pick<Piece, "ported" | "isOnlyPorted">;
  readonly chunk?: { readonly mid: Float32Array; readonly side: Float32Array; readonly isLast: boolean };
  readonly errors?: readonly Diagnostic[];
}

interface Program {
  /** Runs the script, under a host that has the rendering's `takeCycles`. */
  run(): Promise<unknown>;
  errorsOf(thrown: unknown): readonly Diagnostic[];
  readonly showsNotes?: boolean;
}

/** A new `SEEK` jumps there. One that stays, or is taken out, does not move the music. */
function followingOn(reached: Position, seek: number | undefined): Position {
  if (seek === reached.seek) return reached;
  return { seek, count: seek === undefined ? Math.floor(reached.seek ?? 0) + reached.count : 0 };
}

export class Rendering {
  private cycles: Cycles | undefined;
  private pieceAt: ((cycle: number) => Piece | undefined) | undefined;
  private render: Renderer | undefined;
  private tail: Tail | undefined;

  constructor(private readonly program: Program) {}

  readonly takeCycles = (cycles: Cycles): void => {
    this.cycles = cycles;
  };

  async reply(request: Request): Promise<Reply> {
    try {
      if (request.kind === "chunk") return this.chunk(request.frames, request.isTail);
      if (request.kind === "cycle") return await this.cycle(request.reached, request.takesOver);
      await this.load();
      return {};
    } catch (thrown) {
      return { errors: this.program.errorsOf(thrown) };
    }
  }

  async load(): Promise<void> {
    await this.program.run();
    await this.cycles?.prepare();
  }

  private async cycle(reached: Position, takesOver: boolean): Promise<Reply> {
    if (takesOver) {
      this.pieceAt = this.cycles?.start();
      this.tail = undefined;
    }
    const position = followingOn(reached, this.cycles?.seek);
    const piece = this.pieceAt?.(position.count);
    if (!piece) return {};
    this.render = await piece.renderer();
    const notes = this.program.showsNotes && piece.score ? shownNotes(piece.score) : [];
    const { frames, ported, isOnlyPorted } = piece;
    return { cycle: { position, frames, notes, ported, isOnlyPorted } };
  }

  private chunk(frames: Frames, isTail: boolean): Reply {
    const { render } = this;
    const mid = new Float32Array(frames);
    const side = new Float32Array(frames);
    if (isTail && !this.tail && render?.ringing) {
      render.ringing.release();
      this.tail = new Tail(0, render, render.ringing);
    }
    if (isTail) this.tail?.source(mid, 0, frames, side);
    else render?.(mid, side);
    return { chunk: { mid, side, isLast: this.tail?.frames !== Infinity } };
  }
}
