/**
 * The settings and commands that only a score shows. Released scripts could put anything under these keys, so a value
 * that makes no sense is a warning.
 */
import { englishSpelling, letterOf, pitchOf } from "../../../runtime/core/spelling.js";
import {
  type Clef,
  isMeter,
  type KeySignature,
  type Meter,
  type Moment,
  type Sign,
  type Time,
} from "../../../runtime/score/score.js";
import type { Obeyed } from "../../../runtime/sequencer/lines.js";
import { Dict } from "../../../runtime/values/collections/dict.js";
import { isList } from "../../../runtime/values/collections/list.js";
import { describeValue } from "../../../runtime/values/describe.js";
import { isInteger, type Value } from "../../../runtime/values/value.js";
import * as problems from "../../shared/messages.js";
import { warnOnce } from "../../../runtime/run/warnings.js";

/** Not `tempo`, which a released script may have written to no effect. */
export const SHARED_TEMPO = "bpmOfAllLines";

export const CLEFS: readonly Clef[] = ["treble", "bass", "alto", "tenor"];
export const DYNAMICS = { pp: 0.25, p: 0.4, mp: 0.5, mf: 0.65, f: 0.8, ff: 1 };
export const KEY_EXAMPLES = 'a key with up to seven signs, such as "A", "Bb major" or "F# minor"';
export const METER_RULE = "a time signature such as 3/4 or 6/8, with a power of two below";

export function keyNamed(name: string): KeySignature | undefined {
  const [whole, mode] = /^[A-Ga-g][#b]? ?(major|minor|m)?$/.exec(name) ?? [];
  if (whole === undefined) return undefined;
  const isMinor = mode === "minor" || mode === "m";
  const fifths = englishSpelling(name) - (isMinor ? 3 : 0);
  return Math.abs(fifths) <= 7 ? { fifths, isMinor } : undefined;
}

/** How long before the end of the note before it a command was written. A tie is one item, so those inside it follow it. */
const leads = new WeakMap<Dict, Time>();

const leadOf = (command: Dict): Time | undefined => leads.get(command);

export function movedBack(command: Dict, by: Time): Dict {
  const copy = Dict.of(command.entries());
  leads.set(copy, leadOf(command)?.plus(by) ?? by);
  return copy;
}

/** A `key` command moves with the notes, to the key with fewer signs. Any other stays as it is. */
export function transposedCommand(command: Dict, semitones: number): Dict {
  const name = command.get("key");
  if (typeof name !== "string" || semitones % 12 === 0) return command;
  const key = keyNamed(name);
  if (!key) return command;
  const sharps = pitchOf(pitchOf(key.fifths) + (semitones % 12));
  const fifths = sharps > 6 || (sharps === 6 && key.fifths < 0) ? sharps - 12 : sharps;
  const { letter, alter } = letterOf(fifths + (key.isMinor ? 3 : 0));
  const moved = command.with("key", name.replace(/^.[#b]?/, letter + (alter > 0 ? "#" : alter < 0 ? "b" : "")));
  const lead = leadOf(command);
  return lead ? movedBack(moved, lead) : moved;
}

function meterNamed(name: string): Meter | undefined {
  const [, beats = 0, unit = 0] = /^(\d+)\/(\d+)$/.exec(name)?.map(Number) ?? [];
  return isMeter(beats, unit) ? { beats, unit } : undefined;
}

function setting<Setting>(
  map: Dict | undefined,
  key: string,
  expected: string,
  read: (value: Value) => Setting | undefined,
): Setting | undefined {
  const value = map?.get(key);
  if (value === undefined) return undefined;
  const found = read(value);
  if (found === undefined) warnOnce(problems.settingLeftOut(key, expected, describeValue(value)));
  return found;
}

const fromText =
  <Setting>(read: (text: string) => Setting | undefined) =>
  (value: Value): Setting | undefined =>
    typeof value === "string" ? read(value) : undefined;

const asText = fromText((text) => text);

const tempoIn = (command: Dict): number | undefined =>
  setting(command, SHARED_TEMPO, "a whole number above 0", (bpm) =>
    isInteger(bpm) && bpm > 0 ? Number(bpm) : undefined,
  );

export const meterIn = (map: Dict | undefined): Meter | undefined =>
  setting(map, "meter", METER_RULE, fromText(meterNamed));

/** What a command says of time, whatever plays it. */
export const timingIn = (command: Dict): Omit<Obeyed<never>, "settings"> => ({
  sharedBpm: tempoIn(command),
  meter: meterIn(command),
  lead: leadOf(command),
});

export const keyIn = (map: Dict | undefined): KeySignature | undefined =>
  setting(map, "key", KEY_EXAMPLES, fromText(keyNamed));

export function signsIn({ start, at, command }: Moment & { readonly command: Dict }): Sign[] {
  const oneOf = <Word extends string>(key: string, words: readonly Word[]): Word | undefined =>
    setting(command, key, `one of ${words.join(", ")}`, (value) => words.find((word) => word === value));
  const signature = keyIn(command);
  const clef = oneOf("clef", CLEFS);
  const dynamic = oneOf("dynamic", Object.keys(DYNAMICS));
  const signs = [signature && { signature }, clef && { clef }, dynamic && { dynamic }];
  return signs.flatMap((sign) => (sign ? { start, at, ...sign } : []));
}

const STAFFS_RULE = "a list such as [1, 1, 2], with a number for each line, in order, and at most four alike";

const areStaffs = (items: Value[]): items is number[] =>
  items.every(isInteger) &&
  items.every((item, index) => item >= (items[index - 1] ?? item) && item !== items[index - 4]);

export function headingIn(
  config: Dict | undefined,
  lines: number,
): { title: string | undefined; composer: string | undefined; parts: string[]; staffs: Value[] } {
  const oneEach = <Item extends Value>(
    key: string,
    expected: string,
    fit: (items: Value[]) => items is Item[],
  ): Item[] =>
    setting(config, key, expected, (value) => {
      const items = isList(value) ? value.toArray() : undefined;
      return items && fit(items) && items.length <= lines ? items : undefined;
    }) ?? [];
  return {
    title: setting(config, "title", "a string", asText),
    composer: setting(config, "composer", "a string", asText),
    parts: oneEach("parts", "a list with one name for each line", (items) =>
      items.every((item) => typeof item === "string"),
    ),
    staffs: oneEach("staffs", STAFFS_RULE, areStaffs),
  };
}
