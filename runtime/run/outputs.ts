import type { Piece } from "../audio/piece.js";
import { Stopped } from "../errors/script-error.js";
import type { Host } from "./host.js";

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

/** All the outputs of a run. */
export class Outputs {
  private opened: readonly Output[] = [];
  private opening: Promise<unknown> | undefined;
  private held: Promise<unknown> | undefined;
  private stops = 0;

  constructor(
    private readonly openAll: () => Promise<readonly Output[]>,
    private readonly areFiles: boolean,
    private readonly host: Host,
  ) {}

  /** Whether music takes its time, so that an endless program is no mistake. */
  get isRealTime(): boolean {
    return !this.areFiles && this.opened.every((output) => output.isRealTime);
  }

  /** Resolves when all are ready for the next piece, which then follows without a gap. */
  async play(piece: Piece): Promise<void> {
    this.host.flush?.();
    const { stops } = this;
    await this.open();
    if (this.host.decoded) await this.host.decoded();
    for (const output of this.opened) if (this.stops === stops) await output.play(piece);
    while (this.held) await this.held;
    // Patterns are stopped through their transport.
    if (this.stops !== stops && !piece.isBackground) throw new Stopped();
  }

  /** Whoever is playing does not go on until the work is done. */
  async holding(work: () => Promise<void>): Promise<void> {
    const working = work().finally(() => (this.held = undefined));
    this.held = working.catch(() => undefined);
    await working;
  }

  /** As `hush`, and it also ends the calls that are playing or waiting to. */
  stop(): void {
    this.stops++;
    this.hush();
  }

  async settle(): Promise<void> {
    for (const output of this.opened) await output.settle?.();
  }

  hush(): void {
    for (const output of this.opened) output.hush?.();
  }

  /** Unless they are open already, they never will be, and no file is touched. */
  cancel(): void {
    this.opening ??= Promise.resolve();
  }

  /** A program that succeeds without sound still leaves its files, empty. */
  async toClose(): Promise<readonly Output[]> {
    if (this.areFiles) await this.open();
    return this.opened;
  }

  private open(): Promise<unknown> {
    return (this.opening ??= this.openAll().then((outputs) => (this.opened = outputs)));
  }
}
