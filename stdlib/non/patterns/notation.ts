/** What pattern notation compiles to. */
import { hashedFraction } from "../../../runtime/core/hashing.js";
import { noteAsKey } from "../../../runtime/values/note.js";
import type { Value } from "../../../runtime/values/value.js";
import { helper } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { type Num, REST, Sample } from "../values.js";
import { following } from "./following.js";
import { checkDensity, type Hit, ONE, Pattern, type Sounding } from "./pattern.js";
import {
  byChance,
  changedEvents,
  changedHits,
  contentOf,
  isStep,
  patternOf,
  sequenceOf,
  stacked,
  Steps,
  stepsOf,
} from "./steps.js";
import { euclidean, fastBy, inTurn, positive, repeatedIn, velocityIn } from "./timing.js";

/** The seeds below it belong to methods. */
const FIRST_PLACE_SEED = 100;

export const rest = helper("rest() -> Rest", () => REST);
export const sample = helper("sample(name: String) -> Sample", (name: string) => new Sample(name));
export const stepOr = helper("stepOr(value, name: String) -> <>", (value: Value, name: string) =>
  isStep(value) ? value : name,
);

export const sequence = helper("sequence(...steps) -> Pattern", (steps: Value[]) => sequenceOf(steps.flatMap(stepsOf)));
export const alternation = helper("alternation(...steps) -> Pattern", (steps: Value[]) =>
  inTurn(steps.flatMap(stepsOf)),
);
export const layered = helper("layered(...layers) -> Pattern", (layers: Pattern[]) => stacked(layers), {
  syntax: "layers",
});

export const repeated = helper("repeated(step, count) -> Pattern", (step: Value, count: Value) =>
  following(count, 1, (times) => repeatedIn(patternOf(step), positive("*", times))),
);
export const stretched = helper("stretched(step, factor) -> Pattern", (step: Value, factor: Value) =>
  fastBy("/", patternOf(step), factor, true),
);

export const rhythm = helper(
  "rhythm(step, hits, steps, rotation = 0) -> Pattern",
  (step: Value, hits: Value, steps: Value, rotation: Value = 0) => euclidean(patternOf(step), hits, steps, rotation),
);

export const accented = helper(
  "accented(step, velocity) -> <>",
  (step: Value, given: Value) => {
    const content = contentOf(step);
    const velocity = velocityIn("^", given);
    const accent = (hit: Hit): Hit => ({ ...hit, velocity: hit.velocity ?? velocity });
    return content instanceof Pattern
      ? changedEvents(content, accent)
      : new Steps([{ content: content && accent(content), weight: ONE }]);
  },
  { velocity: "velocity" },
);

function checkChance(chance: number): void {
  if (chance > 1) refuse("?", "a chance from 0 to 1", chance);
}

/** `x?`. What an event sounds goes into its draw, so that `[bd*8?]` and `[hh*8?]` thin out independently. */
export const dropped = helper(
  "dropped(step, chance: Number, seed: Number) -> Pattern",
  (step: Value, chance: number, seed: number) => {
    checkChance(chance);
    return changedEvents(patternOf(step), (hit, cycle, index) =>
      hashedFraction(seed, cycle, index, ...numbersOf(hit.value)) >= chance ? hit : undefined,
    );
  },
);

function numbersOf(value: Sounding): number[] {
  if (value instanceof Sample) return Array.from(value.name, (letter) => letter.charCodeAt(0));
  return [Number(noteAsKey(value))];
}

/** `x?` in modules that were built when its column was its seed. */
export const maybe = helper(
  "maybe(step, chance: Number, place: Number) -> Pattern",
  (step: Value, chance: number, place: number) => {
    checkChance(chance);
    return byChance(patternOf(step), FIRST_PLACE_SEED + place, (draw) => draw >= chance);
  },
);

/** `bd:3`. */
export const variant = helper("variant(step, file) -> Pattern", (step: Value, file: Value) =>
  following(file, 0, (index) => {
    if (!Number.isInteger(index) || (index as Num) < 0) refuse(":", "a whole number", index);
    return changedHits(patternOf(step), (hit) => {
      if (!(hit.value instanceof Sample)) return refuse(":", "a sample on its left", hit.value);
      return { ...hit, value: hit.value.with({ file: index as number }) };
    });
  }),
);

export const weighted = helper(
  "weighted(step, weight) -> <>",
  (step: Value, weight: Value) =>
    new Steps(stepsOf(step).map(({ content }) => ({ content, weight: positive("@", weight) }))),
);

export const copies = helper("copies(step, count) -> <>", (step: Value, count: Value) => {
  if (!Number.isInteger(count) || (count as Num) < 0) refuse("!", "a whole number", count);
  const steps = stepsOf(step);
  checkDensity(steps.length * Number(count));
  return new Steps(Array.from({ length: Number(count) }, () => steps).flat());
});
