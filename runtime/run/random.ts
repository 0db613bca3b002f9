import { scramble } from "../core/hashing.js";
import { currentRun, perRun } from "./run.js";

function seededSeries(seed: number): () => number {
  let state = scramble(seed) ^ Math.floor(seed / 2 ** 32);
  const nextBits = (): number => {
    state = (state + 0x9e3779b9) | 0;
    return scramble(state);
  };
  return () => ((nextBits() >>> 5) * 2 ** 26 + (nextBits() >>> 6)) / 2 ** 53;
}

const series = perRun(() => {
  const { seed } = currentRun().options;
  return seed === undefined ? Math.random : seededSeries(seed);
});

/** From 0 up to but without 1. With `--seed`, the same series on every run and machine. */
export function randomFraction(): number {
  return series()();
}

export function randomIndex(count: number): number {
  return Math.floor(randomFraction() * count);
}
