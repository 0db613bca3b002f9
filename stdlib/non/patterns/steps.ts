/** Values as steps, and steps as patterns. */
import type { Fraction } from "../../../runtime/core/fraction.js";
import { hashedFraction } from "../../../runtime/core/hashing.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { isList } from "../../../runtime/values/collections/list.js";
import { describeType } from "../../../runtime/values/describe.js";
import { isNote } from "../../../runtime/values/note.js";
import { isNumber, type Value } from "../../../runtime/values/value.js";
import { indexIn } from "../../shared/checks.js";
import * as problems from "../messages.js";
import { type Num, REST, Sample, Thing } from "../values.js";
import { checkDensity, type Event, type Hit, largestReach, moved, ONE, Pattern, type Step, ZERO } from "./pattern.js";

/** A step with modifiers, on its way into a sequence. No script gets hold of one. */
export class Steps extends Thing {
  readonly typeName = "Steps";

  constructor(readonly steps: readonly Step[]) {
    super();
  }

  text(): string {
    return "";
  }
}

export function isStep(value: Value): boolean {
  return (
    typeof value === "string" ||
    isNumber(value) ||
    isNote(value) ||
    isList(value) ||
    value instanceof Sample ||
    value instanceof Pattern ||
    value === REST
  );
}

export function contentOf(value: Value): Step["content"] {
  if (value instanceof Steps) return value.steps[0]?.content;
  if (!isStep(value)) return fail(problems.notAStep(describeType(value)));
  if (value === REST || value instanceof Pattern) return value === REST ? undefined : (value as Pattern);
  if (isList(value)) return sequenceOf(value.toArray().flatMap(stepsOf));
  if (typeof value === "string") return { value: new Sample(value), velocity: undefined };
  if (value instanceof Sample)
    return { value, velocity: value.velocity, ...(value.controls && { controls: value.controls }) };
  return { value: value as Hit["value"], velocity: undefined };
}

export function stepsOf(value: Value): readonly Step[] {
  return value instanceof Steps ? value.steps : [{ content: contentOf(value), weight: ONE }];
}

export function patternOf(value: Value): Pattern {
  const content = contentOf(value);
  return content instanceof Pattern ? content : sequenceOf([{ content, weight: ONE }]);
}

export const totalWeight = (steps: readonly Step[]): Fraction =>
  steps.reduce((sum, { weight }) => sum.plus(weight), ZERO);

export function sequenceOf(steps: readonly Step[]): Pattern {
  checkDensity(steps.length);
  const query = (cycle: number): Event[] => {
    const events = [] as Event[];
    const total = totalWeight(steps);
    let offset = ZERO;
    for (const { content, weight, place } of steps) {
      const width = weight.over(total);
      const add = (event: Event): unknown => events.push(event.place ? event : Object.assign(event, { place }));
      if (content instanceof Pattern) {
        for (const inner of content.events(cycle))
          add(moved(inner, offset.plus(inner.start.times(width)), inner.length.times(width), inner.shift));
      } else if (content) {
        add(moved(content, offset, width));
      }
      offset = offset.plus(width);
    }
    return events;
  };
  const nested = steps.map(({ content }) => content).filter((content) => content instanceof Pattern);
  return new Pattern(query, largestReach(nested), steps);
}

export function stacked(layers: readonly Pattern[]): Pattern {
  return new Pattern((cycle) => layers.flatMap((layer) => layer.events(cycle)), largestReach(layers));
}

/** The events for which a draw from 0 to 1 passes. With one `seed` they get the same draws, on every run. */
export function byChance(pattern: Pattern, seed: number, passes: (draw: number) => boolean): Pattern {
  return changedEvents(pattern, (hit, cycle, index) => (passes(hashedFraction(seed, cycle, index)) ? hit : undefined));
}

export function stepAt({ steps }: Pattern, index: Num): Pattern {
  if (!steps) return fail(problems.badArgument("at", "a pattern of one `[…]` layer", "another"));
  return sequenceOf([{ ...(steps[indexIn(index, steps.length)] as Step), weight: ONE }]);
}

/** Each hit changed, or dropped for undefined. A sequence keeps its steps. */
export function changedHits(pattern: Pattern, change: (hit: Hit) => Hit | undefined): Pattern {
  const changed = ({ content, ...step }: Step): Step => ({
    content: content instanceof Pattern ? changedHits(content, change) : content && change(content),
    ...step,
  });
  return pattern.steps ? sequenceOf(pattern.steps.map(changed)) : changedEvents(pattern, change);
}

export function changedEvents(
  pattern: Pattern,
  change: (event: Event, cycle: number, index: number) => Hit | undefined,
): Pattern {
  const query = (cycle: number): Event[] =>
    pattern.events(cycle).flatMap((event, index) => {
      const hit = change(event, cycle, index);
      return hit ? moved(hit, event.start, event.length, event.shift) : [];
    });
  return new Pattern(query, pattern.reach);
}
