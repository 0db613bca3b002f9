/** Something that takes 16-bit frames of two channels and makes them heard. */
export interface Backend {
  readonly name: string;
  /** Whether it plays frames as they come, so that they must be fed in time. */
  readonly isLive: boolean;
  /** How many frames it may keep to itself until more follow. */
  readonly heldFrames?: number;
  /** Whether it would throw further frames away. */
  readonly isFull?: boolean;
  write(pcm: Int16Array): Promise<void> | void;
  /** Says that the frames so far are a whole piece. */
  endPiece?(): Promise<void>;
  /** Resolves when all has been heard. */
  end(): Promise<void> | void;
  silence(): void;
}

/** One way to play. Opening it, like all else, throws a `BackendFailure` if it does not work. */
export interface BackendChoice {
  readonly name: string;
  open(): Promise<Backend> | Backend;
}

export class BackendFailure extends Error {
  constructor(
    reason: string,
    readonly isMissing = false,
  ) {
    super(reason);
  }
}
