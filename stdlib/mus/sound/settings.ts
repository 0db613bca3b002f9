/** The values of a config map or command. Each check names the key when it fails. */
import { SAMPLE_RATE } from "../../../runtime/audio/piece.js";
import { MAX_OVERTONES } from "../../../runtime/core/limits.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { isList } from "../../../runtime/values/collections/list.js";
import { describeValue } from "../../../runtime/values/describe.js";
import { isInteger, isNumber, type Numeric, toNumber, type Value } from "../../../runtime/values/value.js";
import * as problems from "../../shared/messages.js";
import { warnOnce } from "../../../runtime/run/warnings.js";

export type Check<Setting> = (value: Value, key: string) => Setting;

export type Checks<Settings> = { readonly [Key in keyof Settings]-?: Check<Settings[Key]> };

export function badSetting(key: string, expected: string, value: Value): never {
  return fail(problems.badSetting(key, expected, describeValue(value)));
}

/** `settings`, with those that the map names replaced. The compiler warns of other keys: see `settings` in `shared/traits.ts`. */
export function changed<Settings extends object>(
  settings: Settings,
  map: Dict,
  checks: Partial<Checks<Settings>>,
): Settings {
  const changes = Object.entries(checks as Record<string, Check<unknown>>).flatMap(([key, check]) => {
    const value = map.get(key);
    return value === undefined ? [] : [[key, check(value, key)] as const];
  });
  return changes.length === 0 ? settings : { ...settings, ...Object.fromEntries(changes) };
}

export const positiveInteger: Check<number> = (value, key) =>
  isInteger(value) && value > 0 ? Number(value) : badSetting(key, "a whole number above 0", value);

export const anyNumber: Check<number> = (value, key) =>
  isNumber(value) && !Number.isNaN(toNumber(value)) ? toNumber(value) : badSetting(key, "a number", value);

export const notNegative: Check<number> = (value, key) =>
  isNumber(value) && toNumber(value) >= 0 ? toNumber(value) : badSetting(key, "a number that is not negative", value);

/** In frames. Released scripts could put anything under this key, so a bad value is a warning. */
export const releaseTime: Check<number> = (value, key) => {
  if (isNumber(value) && toNumber(value) >= 0) return Math.round(toNumber(value) * SAMPLE_RATE);
  warnOnce(problems.settingLeftOut(key, "a number of seconds", describeValue(value)));
  return 0;
};

export const overtoneLevels: Check<number[]> = (value, key) => {
  const items = isList(value) ? value.toArray() : [];
  if (items.length === 0 || !items.every((item) => isNumber(item) && Number.isFinite(toNumber(item)))) {
    return badSetting(key, "a list of one or more numbers", value);
  }
  if (items.length > MAX_OVERTONES) fail(problems.tooLarge("list of overtones", MAX_OVERTONES, "items"));
  return (items as Numeric[]).map(toNumber);
};

export const aString: Check<string> = (value, key) =>
  typeof value === "string" ? value : badSetting(key, "a string", value);

export const aBool: Check<boolean> = (value, key) =>
  typeof value === "boolean" ? value : badSetting(key, "`true` or `false`", value);
