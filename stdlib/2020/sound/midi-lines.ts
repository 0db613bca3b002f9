/** Lines as MIDI events, and what a call of `midi` does with them. */
import { host } from "#host";
import { midiPiece } from "../../../runtime/audio/instruments/instruments.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import type { Integer } from "../../../runtime/core/integer.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { BEGINNING } from "../../../runtime/score/tempo-map.js";
import { type Obeyed, timedLines, type Timing } from "../../../runtime/sequencer/lines.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { isInteger, type Value } from "../../../runtime/values/value.js";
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
import { timingIn } from "../../mus/sound/signs.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../../shared/messages.js";
import { play } from "../../../runtime/sequencer/playing.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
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
  const obey = (settings: Settings, command: Dict): Obeyed<Settings> => {
    const timing = timingIn(command);
    if (command.get("bpm") !== undefined) warnOnce(problems.bpmInMidi());
    return { ...timing, settings: changed(settings, command, COMMANDS) };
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

export async function playMidi(config: Dict | undefined, given: readonly ChannelLine[]): Promise<void> {
  const settings = config ? changed(DEFAULTS, config, CHECKS) : DEFAULTS;
  const channels = given.map(channelOf);
  const lines = timedLines<Settings>(
    given.map(([, items]) => items),
    settings,
    timingFor(settings),
    { channelOf: (index) => channels[index] as number, velocityOf: midiVelocity },
  );
  for (const { notes } of lines)
    for (const { key } of notes) if (key < 0 || key > 127) fail(problems.keyOutOfRange(key));
  const { score, seconds } = passageOf(lines, {
    config,
    bpm: settings.bpm,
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
    await host.saveFile(settings.output, midiFile(piece, warnOnce));
  }
  if (settings.play) await play(piece);
}
