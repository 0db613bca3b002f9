/** Random choices, where both editions agree. */
import type { Integer } from "../../runtime/core/integer.js";
import { fail } from "../../runtime/errors/script-error.js";
import { randomFraction, randomIndex } from "../../runtime/run/random.js";
import type { Dict } from "../../runtime/values/collections/dict.js";
import type { List } from "../../runtime/values/collections/list.js";
import { narrowBigInt } from "../../runtime/values/numbers/integer.js";
import { type Numeric, toNumber, type Value } from "../../runtime/values/value.js";
import { refuse } from "../shared/checks.js";
import * as problems from "../shared/messages.js";

export function randomItem(items: List): Value {
  if (items.size === 0) fail(problems.badArgument("sample", "something to pick from", "nothing"));
  return items.at(randomIndex(items.size));
}

/** The `value` of one of the maps, each as likely as the percentage under its `weightKey`. */
export function weightedChoice(
  name: string,
  weightKey: string,
  choices: readonly Dict[],
  isWeight: (value: Value) => value is Numeric,
): Value {
  const weights = choices.map((choice) => {
    const weight = choice.get(weightKey);
    if (choice.size !== 2 || weight === undefined || choice.get("value") === undefined) {
      const found = `the keys ${choice.keys.toArray().map(String).join(", ")}`;
      fail(problems.badArgument(name, `maps with exactly the keys \`${weightKey}\` and \`value\``, found));
    }
    const expected = `a \`${weightKey}\` that is ${isWeight(0.5) ? "a" : "a whole"} number from 0 to 100`;
    return isWeight(weight) && toNumber(weight) >= 0 ? toNumber(weight) : refuse(name, expected, weight);
  });
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (Math.abs(total - 100) > 1e-9) refuse(name, `each \`${weightKey}\` to add up to 100`, total);
  let ticket = randomFraction() * total;
  for (const [index, weight] of weights.entries()) {
    ticket -= weight;
    if (ticket < 0) return choices[index]?.get("value") as Value;
  }
  // Only rounding gets here.
  return choices[weights.findLastIndex((weight) => weight > 0)]?.get("value") as Value;
}

/** From 0 up to but without `count`, at any size. */
export function randomBelow(count: Integer): Integer {
  if (count < 2 ** 40) return randomIndex(Number(count));
  let bits = 0n;
  for (let range = 1n; range < BigInt(count) << 32n; range <<= 32n) {
    bits = (bits << 32n) | BigInt(randomIndex(2 ** 32));
  }
  return narrowBigInt(bits % BigInt(count));
}
