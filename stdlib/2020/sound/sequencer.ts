/** Lines as MIDI events, and what a call of `midi` does with them. */
import { host } from "#host";
import { midiPiece } from "../../../runtime/audio/instruments/instruments.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import type { Integer } from "../../../runtime/core/integer.js";
import { MIDI_OFFSET } from "../../../runtime/core/spelling.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { BEGINNING } from "../../../runtime/score/tempo-map.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { isInteger, type Value } from "../../../runtime/values/value.js";
import { timedLines, type Timing } from "../../mus/sound/lines.js";
import { passageOf } from "../../mus/sound/scoring.js";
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
import { warnOnce } from "../../shared/warnings.js";
import { midiVelocity, PLAIN_TIMING, velocityLevel } from "../music/items.js";

interface Settings {
  readonly bpm: number;
  readonly instrument: number;
  readonly velocity: number;
  readonly play: boolean;
  readonly output: string | undefined;
  readonly ppq: number | undefined;
}

export type ChannelLine = readonly [channel: Value, line: Iterable<Value>];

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

function timingFor({ ppq }: Settings): Timing<Settings> {
  const obey = (settings: Settings, command: Dict): Settings => {
    if (command.get("bpm") !== undefined) warnOnce(problems.bpmInMidi());
    return changed(settings, command, COMMANDS);
  };
  if (ppq === undefined) return { ...PLAIN_TIMING, obey };
  // With a `ppq`, the original takes a note's denominator for its number of ticks.
  const ticksOf = (item: Value): Integer => PLAIN_TIMING.valueOf(item).denominator;
  return {
    ...PLAIN_TIMING,
    obey,
    valueOf: (item) => Fraction.of(ticksOf(item), 4 * ppq),
    secondsOf: (item, _, bpm) => (60 * Number(ticksOf(item))) / (bpm * ppq),
  };
}

function channelOf([channel]: ChannelLine): number {
  return typeof channel === "number" && channel >= 1 && channel <= 16
    ? channel
    : refuse("midi", "a channel from 1 to 16", channel);
}

export async function perform(config: Dict | undefined, parts: readonly ChannelLine[]): Promise<void> {
  const settings = config ? changed(DEFAULTS, config, CHECKS) : DEFAULTS;
  const channels = parts.map(channelOf);
  const lines = timedLines(
    parts.map(([, items]) => items),
    settings,
    timingFor(settings),
  );
  for (const { number } of lines.flatMap(({ notes }) => notes)) {
    if (number + MIDI_OFFSET < 0 || number + MIDI_OFFSET > 127) fail(problems.keyOutOfRange(number + MIDI_OFFSET));
  }
  const { score, seconds } = passageOf(lines, {
    config,
    bpm: settings.bpm,
    voicing: (note, index) => ({ velocity: midiVelocity(note.settings.velocity), channel: channels[index] as number }),
    changes: ({ commands }, index) =>
      [{ ...BEGINNING, settings }, ...commands.filter(({ command }) => command.get("instrument") !== undefined)].map(
        ({ start, at, settings: { instrument } }) => ({
          start,
          at,
          channel: channels[index] as number,
          program: instrument,
        }),
      ),
  });
  const piece = midiPiece({ ...score, division: settings.ppq ?? USUAL_DIVISION }, seconds, host);
  if (settings.output !== undefined) {
    const { midiFile } = await import("../../../runtime/score/midi-writing.js");
    await host.saveFile(settings.output, midiFile(piece, host.warn));
  }
  if (settings.play) await play(piece);
}
