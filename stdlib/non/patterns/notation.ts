/** What pattern notation compiles to. */
import type { StackFrame } from "../../../runtime/core/diagnostics/diagnostic.js";
import { framesOfSteps, type Places } from "../../../runtime/errors/places.js";
import { hashedFraction } from "../../../runtime/core/hashing.js";
import { noteAsKey } from "../../../runtime/values/note.js";
import type { Value } from "../../../runtime/values/value.js";
import { helper } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { type Num, REST, Sample, Thing } from "../values.js";
import { following } from "./following.js";
import { checkDensity, type Hit, ONE, Pattern, type Sounding, type Step } from "./pattern.js";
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

/** Where the steps after it stand in the script. */
export class StepPlaces extends Thing {
  readonly typeName = "StepPlaces";

  constructor(readonly placeOf: (index: number) => StackFrame | undefined) {
    super();
  }

  text(): string {
    return "";
  }
}

/** A module numbers all its steps, and tells each pattern the number of its first. */
export function stepsIn(places: Places): (first: number) => StepPlaces {
  const frames = framesOfSteps(places);
  return (first) => new StepPlaces((index) => frames[first + index]);
}

function placedSteps(all: readonly Value[]): Step[] {
  const [places, ...steps] = all;
  if (!(places instanceof StepPlaces)) return all.flatMap(stepsOf);
  return steps.flatMap((value, index) =>
    stepsOf(value).map(({ content, weight }) => ({ content, weight, place: places.placeOf(index) })),
  );
}

export const TAKES_STEPS = { takesSteps: true } as const;

export const sequence = helper(
  "sequence(...steps) -> Pattern",
  (steps: Value[]) => sequenceOf(placedSteps(steps)),
  TAKES_STEPS,
);
export const alternation = helper(
  "alternation(...steps) -> Pattern",
  (steps: Value[]) => inTurn(placedSteps(steps)),
  TAKES_STEPS,
);
/** `{a b c}%4`. */
export const polymeter = helper("polymeter(steps: Pattern, count) -> Pattern", (steps: Pattern, count: Value) =>
  fastBy("%", steps, count, false),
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
    const accent = (amount: Value): ((hit: Hit) => Hit) => {
      const velocity = velocityIn("^", amount);
      return (hit) => ({ ...hit, velocity: hit.velocity ?? velocity });
    };
    if (content instanceof Pattern || given instanceof Pattern)
      return following(given, 0, (amount) => changedEvents(patternOf(step), accent(amount)));
    const change = accent(given);
    return new Steps([{ content: content && change(content), weight: ONE }]);
  },
  { velocity: "velocity" },
);

function checkChance(chance: number): void {
  if (chance < 0 || chance > 1) refuse("?", "a chance from 0 to 1", chance);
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

export function withFile(hit: Hit, index: Value): Hit {
  if (!Number.isInteger(index) || (index as Num) < 0) refuse(":", "a whole number", index);
  if (!(hit.value instanceof Sample)) return refuse(":", "a sample on its left", hit.value);
  return { ...hit, value: hit.value.with({ file: index as number }) };
}

/** `bd:3`. */
export const variant = helper("variant(step, file) -> Pattern", (step: Value, file: Value) =>
  following(file, 0, (index) => changedHits(patternOf(step), (hit) => withFile(hit, index))),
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
