/** Lines as MIDI events, and what a call of `midi` does with them. */
import { host } from "#host";
import { midiPiece } from "../../../runtime/audio/instruments/instruments.js";
import { MIDI_OFFSET } from "../../../runtime/core/spelling.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { ScoreEvent, Seconds } from "../../../runtime/score/score.js";
import { type Dict, isMap } from "../../../runtime/values/collections/dict.js";
import { isNote } from "../../../runtime/values/note.js";
import { isInteger, type Value } from "../../../runtime/values/value.js";
import {
  aBool,
  aString,
  badSetting,
  changed,
  type Check,
  type Checks,
  positiveInteger,
} from "../../mus/sound/settings.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../../shared/messages.js";
import { play } from "../../shared/playing.js";
import { midiVelocity, playableLength, velocityLevel } from "../music/items.js";

interface Settings {
  readonly bpm: number;
  readonly instrument: number;
  readonly velocity: number;
  readonly play: boolean;
  readonly output: string | undefined;
  readonly ppq: number | undefined;
}

export type Part = readonly [channel: Value, line: Iterable<Value>];

const DEFAULTS: Settings = { bpm: 120, instrument: 0, velocity: 1, play: true, output: undefined, ppq: undefined };
const USUAL_DIVISION = 1000;

export const program: Check<number> = (value, key) =>
  isInteger(value) && value >= 0 && value <= 127
    ? Number(value)
    : badSetting(key, "a whole number from 0 to 127", value);

const COMMANDS = { instrument: program, velocity: velocityLevel };
const CHECKS: Checks<Settings> = {
  ...COMMANDS,
  bpm: positiveInteger,
  play: aBool,
  output: aString,
  ppq: positiveInteger,
};

function trackOf([channel, items]: Part, settings: Settings): { events: ScoreEvent[]; seconds: Seconds } {
  if (typeof channel !== "number" || channel < 1 || channel > 16)
    return refuse("midi", "a channel from 1 to 16", channel);
  const { bpm, ppq } = settings;
  const events: ScoreEvent[] = [{ start: 0, channel, program: settings.instrument }];
  let start = 0;
  for (const item of items) {
    if (isMap(item)) {
      settings = changed(settings, item, COMMANDS);
      if (item.get("instrument") !== undefined) events.push({ start, channel, program: settings.instrument });
      continue;
    }
    const written = playableLength(item);
    const length =
      ppq === undefined ? (240 * written.toNumber()) / bpm : (60 * Number(written.denominator)) / (bpm * ppq);
    if (isNote(item)) {
      const [key, velocity] = [item.number + MIDI_OFFSET, midiVelocity(settings.velocity)];
      if (key < 0 || key > 127) fail(problems.keyOutOfRange(key));
      if (velocity > 0) events.push({ start, length, key, velocity, channel });
    }
    start += length;
  }
  return { events, seconds: start };
}

export async function perform(config: Dict | undefined, parts: readonly Part[]): Promise<void> {
  const settings = config ? changed(DEFAULTS, config, CHECKS) : DEFAULTS;
  const tracks = parts.map((part) => trackOf(part, settings));
  const score = {
    bpm: settings.bpm,
    division: settings.ppq ?? USUAL_DIVISION,
    tracks: () => tracks.map(({ events }) => events),
  };
  const piece = midiPiece(
    score,
    tracks.reduce((longest, { seconds }) => Math.max(longest, seconds), 0),
    host,
  );
  if (settings.output !== undefined) {
    const { midiFile } = await import("../../../runtime/score/midi-writing.js");
    host.writeFile(settings.output, midiFile(piece, host.warn));
  }
  if (settings.play) await play(piece);
}
