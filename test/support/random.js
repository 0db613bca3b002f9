import { IS_FULL_RUN } from "./command.js";

/** The settings of a property test: the same quick run every time, unless FUZZ_SEED and FUZZ_SCALE ask for more. */
export function propertyRuns(runs) {
  const scale = Number(process.env.FUZZ_SCALE ?? (IS_FULL_RUN ? 1 : 0.25));
  return { seed: Number(process.env.FUZZ_SEED ?? 2019), numRuns: Math.ceil(runs * scale) };
}

/** Calls `check(random)` as often as `propertyRuns` says. A failure names the seed that repeats it. */
export async function forSeeds(runs, check) {
  const { seed: first, numRuns } = propertyRuns(runs);
  for (let seed = first; seed < first + numRuns; seed++) {
    let state = seed;
    const below = (limit) => {
      state = (state + 0x6d2b79f5) | 0;
      const mixed = Math.imul(state ^ (state >>> 15), state | 1);
      return (Math.imul(mixed ^ (mixed >>> 7), 0x2c1b3c6d) >>> 8) % limit;
    };
    const pick = (choices) => choices[below(choices.length)];
    try {
      await check({ below, pick, times: (most, make) => Array.from({ length: below(most + 1) }, make) });
    } catch (error) {
      error.message = `With FUZZ_SEED=${seed}: ${error.message}`;
      throw error;
    }
  }
}
