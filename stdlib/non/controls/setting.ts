/** Gives events their controls. */
import { CONTROLS, type ControlName, type ControlRow } from "../../../runtime/audio/synthesis/controls.js";
import type { Fraction } from "../../../runtime/core/fraction.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import { isNumber, type Value } from "../../../runtime/values/value.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../messages.js";
import { Signal } from "../mixing/signals.js";
import { amountAt } from "../patterns/following.js";
import type { Hit, Pattern } from "../patterns/pattern.js";
import { changedEvents, changedHits, contentOf, patternOf } from "../patterns/steps.js";
import { numberIn } from "../patterns/timing.js";
import { transport } from "../tracks/track.js";
import { Sample } from "../values.js";

export type Subject = Pattern | Sample;

/** Gives undefined where a pattern is silent. */
export function readerOf(name: string, amount: Value): (cycle: number, start: Fraction) => number | undefined {
  const read = amount instanceof Signal ? amount.start() : undefined;
  return (cycle, start) => {
    const time = cycle + start.toNumber();
    return read
      ? read(time, time * transport().tempo.seconds)
      : amountAt(amount, cycle, start, (value) => numberIn(name, value));
  };
}

const clamped = ({ min, max }: ControlRow, value: number): number => Math.max(min, Math.min(max, value || 0));

export function withControl(hit: Hit, name: Exclude<ControlName, "send">, value: number): Hit {
  const row: ControlRow = CONTROLS[name];
  const combined = row.multiplies ? clamped(row, (hit.controls?.[name] ?? 1) * value) : value;
  return { ...hit, controls: { ...hit.controls, [name]: combined } };
}

/** A number must be in the control's range. What moves is kept there, with a warning. */
export function withAmount(
  subject: Subject,
  name: ControlName,
  amount: Value,
  change: (hit: Hit, value: number) => Hit,
): Subject {
  const row: ControlRow = CONTROLS[name];
  const { min, max, method = name } = row;
  if (isNumber(amount)) {
    if (amount < min || amount > max) refuse(method, `a number from ${min} to ${max}`, amount);
    const set = (hit: Hit): Hit => change(hit, Number(amount));
    return subject instanceof Sample
      ? subject.with({ controls: set(contentOf(subject) as Hit).controls })
      : changedHits(subject, set);
  }
  const read = readerOf(method, amount);
  return changedEvents(patternOf(subject), (event, cycle) => {
    const value = read(cycle, event.start);
    if (value === undefined) return event;
    if (value !== clamped(row, value)) warnOnce(problems.controlOutOfRange(method, min, max), event.place);
    return change(event, clamped(row, value));
  });
}

export const controlled = (subject: Subject, amounts: { [Name in Exclude<ControlName, "send">]?: Value }): Subject =>
  (Object.entries(amounts) as [keyof typeof amounts, Value][]).reduce(
    (changed, [name, amount]) => withAmount(changed, name, amount, (hit, value) => withControl(hit, name, value)),
    subject,
  );
