/** What pattern notation compiles to. */
import type { Value } from "../../../runtime/values/value.js";
import { refuse } from "../../shared/checks.js";
import { helper } from "../../declare.js";
import { type Num, REST, Sample } from "../values.js";
import { checkDensity, type Hit, ONE, Pattern } from "./pattern.js";
import { changedEvents, contentOf, isStep, patternOf, sequenceOf, stacked, Steps, stepsOf } from "./steps.js";
import { euclidean, fastBy, inTurn, numberIn, positive, repeatedIn, velocityIn } from "./timing.js";

export const rest = helper("rest() -> Rest", () => REST);
export const sample = helper("sample(name: String) -> Sample", (name: string) => new Sample(name));
export const stepOr = helper("stepOr(value, name: String) -> <>", (value: Value, name: string) =>
  isStep(value) ? value : name,
);

export const sequence = helper("sequence(...steps) -> Pattern", (steps: Value[]) => sequenceOf(steps.flatMap(stepsOf)));
export const alternation = helper("alternation(...steps) -> Pattern", (steps: Value[]) =>
  inTurn(steps.flatMap(stepsOf)),
);
export const layered = helper("layered(...layers) -> Pattern", (layers: Pattern[]) => stacked(layers));

export const repeated = helper("repeated(step, count) -> Pattern", (step: Value, count: Value) =>
  repeatedIn(patternOf(step), positive("*", count)),
);
export const stretched = helper("stretched(step, factor) -> Pattern", (step: Value, factor: Value) =>
  fastBy("/", patternOf(step), factor, true),
);

export const rhythm = helper(
  "rhythm(step, hits, steps, rotation = 0) -> Pattern",
  (step: Value, hits: Value, steps: Value, rotation: Value = 0) =>
    euclidean(patternOf(step), numberIn("euclid", hits), numberIn("euclid", steps), numberIn("euclid", rotation)),
);

export const accented = helper("accented(step, velocity) -> <>", (step: Value, given: Value) => {
  const [content, fallback] = [contentOf(step), velocityIn("^", given)];
  const accent = ({ value, velocity = fallback }: Hit): Hit => ({ value, velocity });
  return content instanceof Pattern
    ? changedEvents(content, accent)
    : new Steps([{ content: content && accent(content), weight: ONE }]);
});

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
