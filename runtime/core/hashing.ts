/** Numbers that look random, and are the same on every run. */

/** Spreads the bits of a 32-bit number, so that neighbours give unrelated results. */
export function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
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
