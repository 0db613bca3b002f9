/** The settings of a property test: the same quick run every time, unless FUZZ_SEED and FUZZ_SCALE ask for more. */
export function propertyRuns(runs) {
  return { seed: Number(process.env.FUZZ_SEED ?? 2019), numRuns: runs * Number(process.env.FUZZ_SCALE ?? 1) };
}
