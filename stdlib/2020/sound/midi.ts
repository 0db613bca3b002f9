/** Lines as MIDI events, and the functions that play them. */
import { host } from "#host";
import { midiPiece } from "../../../runtime/audio/instruments/instruments.js";
import { bytesOf } from "../../../runtime/codecs/bytes.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import { MAX_MIDI_BYTES } from "../../../runtime/core/limits.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import { notMidi, tooLarge } from "../../../runtime/score/messages.js";
import { DRUM_CHANNEL, type ProgramChange } from "../../../runtime/score/score.js";
import { BEGINNING } from "../../../runtime/score/tempo-map.js";
import type { LineRules, TimedLine } from "../../../runtime/sequencer/lines.js";
import { endlessly, play, rest } from "../../../runtime/sequencer/playing.js";
import { Dict, isMap } from "../../../runtime/values/collections/dict.js";
import { checkListSize, type List } from "../../../runtime/values/collections/list.js";
import { Note } from "../../../runtime/values/note.js";
import { type Integer, isInteger, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { notesUpTo } from "../../mus/notes.js";
import { scored } from "../../mus/sound/scoring.js";
import {
  aBool,
  aString,
  badSetting,
  changed,
  type Check,
  type Checks,
  positiveInteger,
} from "../../mus/sound/settings.js";
import { headingIn, timingIn } from "../../mus/sound/signs.js";
import { chosen, refuse } from "../../shared/checks.js";
import { instrumentNames } from "../../shared/instrument-names.js";
import * as problems from "../../shared/messages.js";
import { MIDI_SETTINGS, PLAYS_MIDI } from "../../shared/traits.js";
import { command, flatLine, LINE, PLAIN_RULES, velocityLevel } from "../music/items.js";
import { note } from "../operators.js";
import { text } from "../text.js";

interface Settings {
  readonly bpm: number;
  readonly instrument: number;
  readonly velocity: number;
  readonly play: boolean;
  readonly output: string | undefined;
  readonly ppq: number | undefined;
}

type ChannelLine = readonly [channel: Value, line: Iterable<Value>];

const DEFAULTS: Settings = { bpm: 120, instrument: 0, velocity: 1, play: true, output: undefined, ppq: undefined };
const USUAL_DIVISION = 1000;
const PITCHED_CHANNELS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 15, 16];

const program: Check<number> = (value, key) =>
  isInteger(value) && value >= 0 && value <= 127
    ? Number(value)
    : badSetting(key, 'a whole number from 0 to 127, as `midiHelp("instruments")` lists them', value);

const COMMANDS = { instrument: program, velocity: velocityLevel };
const CHECKS: Checks<Settings> = {
  ...COMMANDS,
  bpm: positiveInteger,
  play: aBool,
  output: aString,
  ppq: positiveInteger,
};

function rulesFor({ ppq }: Settings, channels: readonly number[]): LineRules<Settings> {
  const rules: LineRules<Settings> = {
    ...PLAIN_RULES,
    // A further line is the accompaniment.
    channelOf: (line) => channels[line] ?? PITCHED_CHANNELS.find((free) => !channels.includes(free)) ?? 1,
    obey(settings, command) {
      if (command.get("bpm") !== undefined) warnOnce(problems.bpmInMidi());
      return { ...timingIn(command), settings: changed(settings, command, COMMANDS) };
    },
  };
  if (ppq === undefined) return rules;
  // With a `ppq`, the original takes a note's denominator for its number of ticks.
  const ticksOf = (item: Value): Integer => rules.valueOf(item).denominator;
  return {
    ...rules,
    valueOf: (item) => Fraction.of(ticksOf(item), 4 * ppq),
    secondsOf: (item, _, bpm) => (60 * Number(ticksOf(item))) / (bpm * ppq),
  };
}

function channelOf([channel]: ChannelLine): number {
  return typeof channel === "number" && channel >= 1 && channel <= 16
    ? channel
    : refuse("midi", "a channel from 1 to 16", channel);
}

async function playMidi(config: Dict | undefined, given: readonly ChannelLine[]): Promise<void> {
  const settings = config ? changed(DEFAULTS, config, CHECKS) : DEFAULTS;
  const rules = rulesFor(settings, given.map(channelOf));
  const programsOf = ({ commands }: TimedLine<Settings>, line: number): ProgramChange[] =>
    [{ ...BEGINNING, settings }, ...commands.filter(({ command }) => command.get("instrument") !== undefined)].map(
      ({ start, at, settings }) => ({ start, at, channel: rules.channelOf(line), program: settings.instrument }),
    );
  const items = given.map(([, line]) => flatLine(line));
  const { lines, passage } = scored({ lines: items, config, settings, rules, changes: programsOf });
  for (const { notes } of lines)
    for (const { key } of notes) if (key < 0 || key > 127) fail(problems.keyOutOfRange(key));
  const score = { ...passage.score, division: settings.ppq ?? USUAL_DIVISION };
  const piece = { ...passage, ...midiPiece(score, passage.seconds, host) };
  if (settings.output !== undefined) {
    const { midiFile } = await import("../../../runtime/score/midi-writing.js");
    await host.saveFile(settings.output, midiFile(piece, warnOnce));
  }
  if (settings.play) await play(piece);
}

/** Lines that start with one instrument share a channel. */
function byInstrument(lines: readonly List[]): ChannelLine[] {
  const firstOf = (line: List): Value | undefined =>
    [...flatLine(line)]
      .map((item) => (isMap(item) ? item.get("instrument") : undefined))
      .find((found) => found !== undefined);
  const instruments = lines.map(firstOf);
  const kinds = [...new Set(instruments)];
  if (kinds.length > PITCHED_CHANNELS.length) warnOnce(problems.tooManyInstruments());
  return lines.map((line, index) => [
    PITCHED_CHANNELS[kinds.indexOf(instruments[index]) % PITCHED_CHANNELS.length] as number,
    line,
  ]);
}

function inTurn(lines: readonly List[], config?: Dict): ChannelLine[] {
  // Empty lines before it are how a script that means the drums reaches them.
  const meansDrums = lines.slice(0, DRUM_CHANNEL - 1).some(({ size }) => size === 0);
  const { parts, staffs } = headingIn(config, lines.length);
  const name = parts[DRUM_CHANNEL - 1];
  const isOnPaper = name === undefined ? staffs.length >= DRUM_CHANNEL : !/drum|percussion|kit/i.test(name);
  if (!meansDrums && (isOnPaper || lines.length > 16))
    return lines.length > PITCHED_CHANNELS.length
      ? byInstrument(lines)
      : lines.map((line, index) => [PITCHED_CHANNELS[index] as number, line]);
  if (lines[DRUM_CHANNEL - 1]?.size && !meansDrums && name === undefined) warnOnce(problems.tenthLine());
  return lines.map((line, index) => [index + 1, line]);
}

const byChannel = (channels: Dict): ChannelLine[] =>
  channels.entries().flatMap(([channel, lines]) => {
    const own = (lines as List<List>).toArray().map((line): ChannelLine => [channel, line]);
    return own.length > 0 ? own : [[channel, []] as const];
  });

export const midi = define(
  `midi(...lines: ${LINE})`,
  "Plays the lines together as MIDI notes, the first on channel 1, the second on channel 2, and so on.",
  (lines: List[]) => playMidi(undefined, inTurn(lines)),
  PLAYS_MIDI,
);

export const midiWith = define(
  `midi(config: map<string><>, ...lines: ${LINE})`,
  "The same with other [settings](sound.md#midi): `bpm`, `instrument`, `velocity`, `play`, `output`, `ppq`.",
  (config: Dict, lines: List[]) => playMidi(config, inTurn(lines, config)),
  { ...PLAYS_MIDI, ...MIDI_SETTINGS },
);

export const midiChannels = define(
  `midi(channels: map<int><list<${LINE}>>)`,
  "Plays a list of lines on each channel. Channel 10 is for drums.",
  (channels: Dict) => playMidi(undefined, byChannel(channels)),
  PLAYS_MIDI,
);

export const midiChannelsWith = define(
  `midi(config: map<string><>, channels: map<int><list<${LINE}>>)`,
  "The same with other settings.",
  (config: Dict, channels: Dict) => playMidi(config, byChannel(channels)),
  { ...PLAYS_MIDI, ...MIDI_SETTINGS },
);

export const midiFromFile = define(
  "midi(path: string)",
  "Plays a Standard MIDI File.",
  async (path: string) => {
    const { scoreOfMidi } = await import("../../../runtime/score/midi-reading.js");
    const refuseSize = (): never => fail(tooLarge("MIDI file", MAX_MIDI_BYTES, "bytes"));
    const bytes = bytesOf(path, host, { bytes: MAX_MIDI_BYTES, check: refuseSize });
    if (bytes.length > MAX_MIDI_BYTES) refuseSize();
    const { score, seconds } = scoreOfMidi(bytes) ?? fail(notMidi(path));
    await play(midiPiece(score, seconds, host));
  },
  { ...PLAYS_MIDI, loadsAsset: "file" },
);

export const instrument = define(
  "instrument(n: int) -> map<string><int>",
  "The command that changes to this General MIDI instrument, from 0 to 127.",
  (n: Integer) => command("instrument", n),
  { gives: "command" },
);

export const midiHelp = define(
  "midiHelp(command: string)",
  'With `"instruments"`, prints their numbers and names.',
  (topic: string) => {
    const names = chosen("help topic", topic.toLowerCase(), { instruments: instrumentNames() });
    host.print(names.map((name, index) => `${index}: ${name}\n`).join(""));
  },
);

export const midiHelpFor = define(
  "midiHelp(instrument: int, bpm: int = 120, begin: note = @c1, end: note = @g9, channel: int = 1)",
  "Prints and plays each note from `begin` to `end` on this instrument.",
  async (
    instrument: Integer,
    bpm: Integer = 120,
    begin = note("@c1") as Note,
    end = note("@g9") as Note,
    channel: Integer = 1,
  ) => {
    const name = instrumentNames()[program(instrument, "instrument")];
    host.print(`${name}\nChannel: ${channel}\nBPM: ${bpm}\nRange: ${text(begin)} - ${text(end)}\n`);
    for (const next of notesUpTo(new Note(begin.number, Fraction.of(1, 4), false), end.number, "all")) {
      host.print(`${text(next)}\n`);
      await playMidi(Dict.of(Object.entries({ instrument, bpm })), [[channel, [next]]]);
      await rest(0.1);
    }
  },
  PLAYS_MIDI,
);

export const metronome = define(
  "metronome(bpm: int = 120, beats: int = 4, accent: note = @a#2, beat: note = @f#2)",
  "Plays two drums for ever, with the accent every `beats` beats.",
  async (bpm: Integer = 120, beats: Integer = 4, accent = note("@a#2"), beat = note("@f#2")) => {
    checkListSize(Number(beats));
    const bar = [accent, ...Array.from({ length: Number(beats) - 1 }, () => beat)];
    await endlessly(() => playMidi(command("bpm", bpm), [[DRUM_CHANNEL, bar]]));
  },
  PLAYS_MIDI,
);
