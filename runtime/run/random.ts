import { host } from "#host";
import { narrowed } from "../values/numbers/integer.js";
import type { Integer } from "../values/value.js";

/** Spreads the bits of a 32-bit number, so that neighbours give unrelated results. */
export function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

let state: number | undefined;

function nextBits(seed: number): number {
  state = ((state ?? scramble(seed) ^ Math.floor(seed / 2 ** 32)) + 0x9e3779b9) | 0;
  return scramble(state);
}

/** From 0 up to but without 1. With `--seed`, the same series on every run and machine. */
export function randomFraction(): number {
  const { seed } = host.options;
  if (seed === undefined) return Math.random();
  return ((nextBits(seed) >>> 5) * 2 ** 26 + (nextBits(seed) >>> 6)) / 2 ** 53;
}

export function randomIndex(count: number): number {
  return Math.floor(randomFraction() * count);
}

/** From 0 up to but without `count`, at any size. */
export function randomBelow(count: Integer): Integer {
  if (count < 2 ** 40) return randomIndex(Number(count));
  let bits = 0n;
  for (let range = 1n; range < BigInt(count) << 32n; range <<= 32n) {
    bits = (bits << 32n) | BigInt(randomIndex(2 ** 32));
  }
  return narrowed(bits % BigInt(count));
}

const bits = new DataView(new ArrayBuffer(8));

/** From 0 up to but without 1, and always the same for the same numbers. */
export function hashedFraction(...seeds: number[]): number {
  const hash = seeds.reduce((sum, seed) => {
    bits.setFloat64(0, seed);
    return scramble(scramble(sum ^ bits.getUint32(0)) ^ bits.getUint32(4));
  }, 0x9e3779b9);
  return hash / 2 ** 32;
}
