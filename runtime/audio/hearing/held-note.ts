/** Finds the first held note in a stream of pitches. Lengths are counted in readings. */
import { keyOfHertz } from "../../core/spelling.js";
import { READINGS_A_SECOND } from "./pitch.js";

const SHORTEST = 6;
/** Anything shorter may be a cough or a run-up, and counts only if nothing better follows. */
const HELD = 25;
const STEADY = READINGS_A_SECOND;
/** So many readings without a pitch end a note. */
const BREATH = 8;
/** So many end the wait for a better one. */
const LONGEST_WAIT = 40;
/** A note has moved on once it has been this far from its middle for longer than half a swing of a slow vibrato. */
export const DRIFT_SEMITONES = 0.7;
const DRIFT_READINGS = 14;

const MAINS_KEYS = [100, 120, 150, 180, 200, 240].map(keyOfHertz);

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** The overtones of the mains all lie between two notes, and are steadier than any voice. */
export function isHum(keys: readonly number[]): boolean {
  const middle = median(keys);
  return (
    MAINS_KEYS.some((key) => Math.abs(key - middle) < 0.06) && median(keys.map((key) => Math.abs(key - middle))) < 0.02
  );
}

export class HeldNote {
  /** Whether it was still sounding when it was taken. */
  isStillHeld = false;
  private best: readonly number[] = [];
  private current: number[] = [];
  private drifted = 0;
  private silent = 0;

  /** Undefined if there was none. */
  get key(): number | undefined {
    this.close();
    return this.best.length >= SHORTEST ? median(this.best) : undefined;
  }

  /** Gives true once it has its note. */
  add(key: number | undefined): boolean {
    this.silent = key === undefined || isHum(this.current.slice(-HELD)) ? this.silent + 1 : 0;
    if (key !== undefined) this.follow(key);
    else if (this.silent >= BREATH) this.close();
    if (this.current.length >= STEADY) {
      this.close();
      this.isStillHeld = this.best.length >= STEADY;
    }
    return this.best.length >= HELD || (this.best.length >= SHORTEST && this.silent >= LONGEST_WAIT);
  }

  private follow(key: number): void {
    this.drifted = Math.abs(key - median(this.current)) > DRIFT_SEMITONES ? this.drifted + 1 : 0;
    this.current.push(key);
    if (this.drifted < DRIFT_READINGS) return;
    const next = this.current.splice(-DRIFT_READINGS);
    this.close();
    this.current = next;
  }

  private close(): void {
    if (this.current.length > this.best.length && !isHum(this.current)) this.best = this.current;
    this.current = [];
    this.drifted = 0;
  }
}
