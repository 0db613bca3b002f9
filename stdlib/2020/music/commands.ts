/** The commands that a score shows. */
import { fail } from "../../../runtime/errors/script-error.js";
import { DYNAMICS } from "../../../runtime/score/marks/dynamics.js";
import { CLEFS, isMeter } from "../../../runtime/score/score.js";
import { Dict } from "../../../runtime/values/collections/dict.js";
import { float, type Integer, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { useMarks } from "../../marks/support.js";
import { KEY_EXAMPLES, keyNamed, METER_RULE, meterNamed, SHARED_TEMPO } from "../../mus/sound/signs.js";
import { chosen, refuse } from "../../shared/checks.js";
import * as problems from "../../shared/messages.js";
import { command } from "./items.js";

export const tempo = define(
  "tempo(bpm: int) -> map<string><int>",
  "The command that sets the tempo of all lines of the call.",
  (bpm: Integer) => command(SHARED_TEMPO, bpm > 0 ? bpm : refuse("tempo", "a number above 0", bpm)),
  { gives: "command" },
);

export const key = define(
  "key(name: string) -> map<string><string>",
  'The command that sets the key signature, by an English name such as `"Bb"`, `"F# minor"` or `"D dorian"`. It changes no pitch.',
  (name: string) => command("key", keyNamed(name) ? name : refuse("key", KEY_EXAMPLES, name)),
  { gives: "command" },
);

export const meter = define(
  "meter(beats: int, unit: int) -> map<string><string>",
  "The command that sets the time signature, for lines that are not staffs.",
  (beats: Integer, unit: Integer) => {
    if (!isMeter(Number(beats), Number(unit))) fail(problems.badArgument("meter", METER_RULE, `${beats}/${unit}`));
    return command("meter", `${beats}/${unit}`);
  },
  { gives: "command" },
);

export const meterByName = define(
  "meter(name: string) -> map<string><string>",
  'The same for `"6/8"`, or the signs `"C"` and `"C|"`.',
  (name: string) => command("meter", meterNamed(name) ? name : refuse("meter", METER_RULE, name)),
  { gives: "command" },
);

export const clef = define(
  "clef(name: string) -> map<string><string>",
  "The command that sets the clef: `treble`, `bass`, `alto`, `tenor`, `soprano`, `mezzo-soprano`, `baritone`, `treble-8`, `treble+8` or `bass-8`.",
  (name: string) => chosen("clef", name, CLEFS) && command("clef", name),
  { gives: "command" },
);

export const dynamic = define(
  "dynamic(mark: string) -> map<string><>",
  "The command that writes a mark from `ppp` to `fff` and sets the velocity to suit, or forces one note, as `sf`, `sfz` and `fp` do.",
  (mark: string) => {
    const { level } = chosen("dynamic", mark, DYNAMICS);
    useMarks();
    return Dict.of(Object.entries<Value>({ dynamic: mark, ...(level !== undefined && { velocity: float(level) }) }));
  },
  { gives: "command" },
);
