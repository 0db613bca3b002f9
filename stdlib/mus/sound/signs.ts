/**
 * The settings and commands that only a score shows. Released scripts could put anything under these keys, so a value
 * that makes no sense is a warning.
 */
import { englishSpelling, type Fifths, letterOf, pitchOf } from "../../../runtime/core/spelling.js";
import { tag } from "../../../runtime/formats/xml.js";
import { MODES } from "../../../runtime/score/keys.js";
import { DYNAMICS } from "../../../runtime/score/marks/dynamics.js";
import {
  type Clef,
  CLEFS,
  type Heading,
  HEADINGS,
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
import { isInteger, isNumber, toNumber, type Value } from "../../../runtime/values/value.js";
import * as problems from "../../shared/messages.js";
import { warnOnce } from "../../../runtime/run/warnings.js";

/** Not `tempo`, which a released script may have written to no effect. */
export const SHARED_TEMPO = "bpmOfAllLines";

export const KEY_EXAMPLES = 'a key with up to seven signs, such as "A", "Bb major", "F# minor" or "D dorian"';
export const METER_RULE = "a time signature such as 3/4 or 6/8, with a power of two below";

const OTHER_NAMES: Readonly<Record<string, string>> = { "": "major", m: "minor", ionian: "major", aeolian: "minor" };

export function keyNamed(name: string): KeySignature | undefined {
  const [, written = "?"] = /^[A-Ga-g][#b]? ?([a-z]*)$/.exec(name) ?? [];
  const mode = MODES.find((known) => known === written || known === OTHER_NAMES[written]);
  const fifths = englishSpelling(name) + 1 - MODES.indexOf(mode ?? "");
  if (!mode || Math.abs(fifths) > 7) return undefined;
  return { fifths, isMinor: mode === "minor", ...(!/^m[ai][jn]/.test(mode) && { mode }) };
}

/** How long before the end of the note before it a command was written. A tie is one item, so those inside it follow it. */
const leads = new WeakMap<Dict, Time>();

const leadOf = (command: Dict): Time | undefined => leads.get(command);

export function movedBack(command: Dict, by: Time): Dict {
  const copy = Dict.of(command.entries());
  leads.set(copy, leadOf(command)?.plus(by) ?? by);
  return copy;
}

function movedName(name: string, fifths: Fifths): string {
  const spelling =
    englishSpelling(name.charAt(0).replace("H", "B")) + 7 * (name.length - 1) * (name[1] === "b" ? -1 : 1);
  const { letter, alter } = letterOf(spelling + fifths);
  return letter + (alter > 0 ? "#" : "b").repeat(Math.abs(alter));
}

/** Of the two ways to spell what lies so many semitones away, the one with fewer signs. */
function nearestShift(from: Fifths, semitones: number): Fifths {
  const sharps = pitchOf(pitchOf(from) + (semitones % 12));
  return (sharps > 6 || (sharps === 6 && from < 0) ? sharps - 12 : sharps) - from;
}

/**
 * How far the spellings of a line move from this command on, if it is a key. That is by the `fifths` of an interval,
 * unless there is none or they lead past seven signs.
 */
export function shiftOfKey(command: Dict, semitones: number, fifths?: Fifths): Fifths | undefined {
  const name = command.get("key");
  const key = typeof name === "string" ? keyNamed(name) : undefined;
  if (!key) return undefined;
  if (fifths !== undefined && Math.abs(key.fifths + fifths) <= 7) return fifths;
  return semitones % 12 === 0 ? 0 : nearestShift(key.fifths, semitones);
}

/** A key or a chord symbol moves with the notes. Any other command stays as it is. */
export function transposedCommand(command: Dict, semitones: number, fifths?: Fifths): Dict {
  const [name, symbol] = [command.get("key"), command.get("harmony")];
  const isKey = typeof name === "string" && keyNamed(name);
  if ((!isKey && typeof symbol !== "string") || (fifths ?? semitones % 12) === 0) return command;
  const shift = fifths ?? nearestShift(englishSpelling(symbol as string) - 2, semitones);
  const move = (note: string): string => movedName(note, shift);
  const moved = isKey
    ? command.with("key", name.replace(/^.[#b]?/, move))
    : command.with("harmony", (symbol as string).replace(/(?<=^|\/)[A-H](##?|bb?)?/g, move));
  const lead = leadOf(command);
  return lead ? movedBack(moved, lead) : moved;
}

export function meterNamed(name: string): Meter | undefined {
  if (name === "C") return { beats: 4, unit: 4, symbol: "common" };
  if (name === "C|") return { beats: 2, unit: 2, symbol: "cut" };
  const [, beats = 0, unit = 0] = /^(\d+)\/(\d+)$/.exec(name)?.map(Number) ?? [];
  return isMeter(beats, unit) ? { beats, unit } : undefined;
}

export function setting<Setting>(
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

export const tempoIn = (command: Dict): number | undefined =>
  setting(command, SHARED_TEMPO, "a number above 0", (bpm) =>
    isNumber(bpm) && toNumber(bpm) > 0 ? toNumber(bpm) : undefined,
  );

export const isOn = (config: Dict | undefined, key: string): boolean =>
  setting(config, key, "`true` or `false`", (value) => (typeof value === "boolean" ? value : undefined)) ?? false;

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

export function signsIn({ start, at, command }: Moment & { readonly command: Dict }, isEachPrinted: boolean): Sign[] {
  const oneOf = <Word extends string>(key: string, words: readonly Word[]): Word | undefined =>
    setting(command, key, `one of ${words.join(", ")}`, (value) => words.find((word) => word === value));
  const signature = keyIn(command);
  const clef = oneOf("clef", Object.keys(CLEFS) as Clef[]);
  const dynamic = oneOf("dynamic", Object.keys(DYNAMICS));
  const signs = [
    signature && { signature },
    clef && { clef },
    dynamic && { elements: [tag("dynamics", tag(dynamic))], kind: isEachPrinted ? undefined : "dynamic" },
  ];
  return signs.flatMap((sign) => (sign ? { start, at, ...sign } : []));
}

const STAFFS_RULE = "a list such as [1, 1, 2], with a number for each line, in order, and at most four alike";

const areStaffs = (items: Value[]): items is number[] =>
  items.every(isInteger) &&
  items.every((item, index) => item >= (items[index - 1] ?? item) && item !== items[index - 4]);

export function headingIn(config: Dict | undefined, lines: number): Heading & { parts: string[]; staffs: Value[] } {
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
    ...Object.fromEntries(HEADINGS.map((name) => [name, setting(config, name, "a string", asText)])),
    paper: setting(config, "paper", '"A4" or "letter"', (size) => ["A4", "letter"].find((known) => known === size)),
    parts: oneEach("parts", "a list with one name for each line", (items) =>
      items.every((item) => typeof item === "string"),
    ),
    staffs: oneEach("staffs", STAFFS_RULE, areStaffs),
  };
}
