/** From places on paper to seconds, and back. */
import { Fraction } from "../core/fraction.js";
import { latest } from "../core/arrays.js";
import type { Moment, Seconds, Tempo, Time } from "./score.js";

export const BEGINNING: Moment = { start: 0, at: Fraction.of(0) };

/** Fine enough for any ear, and exact for notes down to 1/256 in tuplets up to 9. */
const GRID = 256 * 27 * 5 * 7;

export const nearestTime = (wholeNotes: number): Time => Fraction.of(BigInt(Math.round(wholeNotes * GRID)), GRID);

/** Exact, until so many different lengths have been added up that the digits would grow without end. */
export function after(at: Time, length: Time): Time {
  const sum = at.plus(length);
  return typeof sum.denominator === "bigint" ? nearestTime(sum.toNumber()) : sum;
}

export const tempoAt = (tempos: readonly Tempo[], time: Time): Tempo =>
  latest(tempos, ({ at }) => at.compare(time) <= 0);

export function secondsAt(tempos: readonly Tempo[], time: Time): Seconds {
  const { start, at, bpm } = tempoAt(tempos, time);
  return start + (240 * time.minus(at).toNumber()) / bpm;
}

export function timeAt(tempos: readonly Tempo[], seconds: Seconds): Time {
  const { start, at, bpm } = latest(tempos, (tempo) => tempo.start <= seconds);
  return after(at, nearestTime(((seconds - start) * bpm) / 240));
}

/** Of changes at one place, the last counts. One that changes nothing is left out. */
export function tempoMap(changes: readonly { readonly at: Time; readonly bpm: number }[]): Tempo[] {
  const tempos: Tempo[] = [];
  for (const { at, bpm } of changes.toSorted((a, b) => a.at.compare(b.at))) {
    const start = tempos.length > 0 ? secondsAt(tempos, at) : 0;
    if (tempos.at(-1)?.at.equals(at)) tempos.pop();
    if (tempos.at(-1)?.bpm !== bpm) tempos.push({ start, at, bpm });
  }
  return tempos;
}
