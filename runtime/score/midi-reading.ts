/** A Standard MIDI File as a score. */
import { Fraction } from "../core/fraction.js";
import * as MIDI from "./midi-codes.js";
import { type FileEvent, type MidiFile, parseMidi } from "./midi-parsing.js";
import {
  isMeter,
  type Sign,
  type Meter,
  type Moment,
  type NoteEvent,
  type Score,
  type ScoreEvent,
  type Seconds,
} from "./score.js";
import { BEGINNING, tempoMap } from "./tempo-map.js";

function inOrder({ format, tracks }: MidiFile): (FileEvent & { track: number })[] {
  let start = 0;
  const timed = tracks.flatMap((events, track) => {
    const moved = events.map((event) => ({ ...event, tick: start + event.tick, track }));
    // The tracks of format 2 are played one after another.
    if (format === 2) start = moved.at(-1)?.tick ?? start;
    return moved;
  });
  return timed.sort((a, b) => a.tick - b.tick);
}

/** Newer files mean UTF-8, and older ones Latin-1. */
function textOf(bytes: readonly number[]): string {
  const text = new TextDecoder().decode(Uint8Array.from(bytes));
  return text.includes("\ufffd") ? bytes.map((byte) => String.fromCharCode(byte)).join("") : text;
}

function changeOf({ status, data }: FileEvent, place: Moment & { channel: number }): ScoreEvent | undefined {
  if (status === MIDI.SYSTEM_EXCLUSIVE) return { ...place, message: [status, ...data] };
  const kind = status & 0xf0;
  const values = data.map((byte) => byte & 127);
  const [first = 0, second = 0] = values;
  if (kind === MIDI.PROGRAM) return { ...place, program: first };
  if (kind === MIDI.BEND) return { ...place, bend: 128 * second + first - 8192 };
  if (kind === MIDI.CONTROLLER) return { ...place, controller: first, value: second };
  return kind === MIDI.KEY_PRESSURE || kind === MIDI.PRESSURE ? { ...place, message: [status, ...values] } : undefined;
}

/** A file that counts in frames of film has no beats, and is written at the usual tempo. */
function clockOf({ division }: MidiFile): { ticksPerBeat: number; isFilm: boolean; slowdown: number } {
  if (division < 0x8000) return { ticksPerBeat: division, isFilm: false, slowdown: 1 };
  const rate = 256 - (division >> 8);
  // 29 stands for 29.97: 30 frames, each a thousandth longer.
  const [frames, slowdown] = rate === 29 ? [30, 1.001] : [rate, 1];
  return { ticksPerBeat: (frames * (division & 255)) / 2, isFilm: true, slowdown };
}

type OpenNote = { -readonly [Key in keyof NoteEvent]: NoteEvent[Key] };

/** Undefined if it is no whole MIDI file. */
export function scoreOfMidi(bytes: Uint8Array): { score: Score; seconds: Seconds } | undefined {
  const file = parseMidi(bytes);
  if (!file) return undefined;
  const { ticksPerBeat, isFilm, slowdown } = clockOf(file);
  if (ticksPerBeat === 0) return undefined;
  const tracks = file.tracks.map((): { name?: string; events: ScoreEvent[] } => ({ events: [] }));
  const tempos = [{ at: BEGINNING.at, bpm: 120 / slowdown }];
  const meters: (Moment & Meter)[] = [];
  const signs: Sign[] = [];
  const sounding = new Map<number, OpenNote[]>();
  let now = BEGINNING;
  let lastTick = 0;
  let tickSeconds = (0.5 * slowdown) / ticksPerBeat;
  const end = (note: OpenNote): void => {
    note.length = now.start - note.start;
    note.value = now.at.minus(note.at);
  };
  for (const event of inOrder(file)) {
    const { tick, status, data } = event;
    const track = tracks[event.track] as (typeof tracks)[number];
    now = { start: now.start + (tick - lastTick) * tickSeconds, at: Fraction.of(tick, 4 * ticksPerBeat) };
    lastTick = tick;
    if (status === MIDI.META) {
      const [type, first = 0, second = 0, third = 0] = data;
      const microseconds = (first << 16) + (second << 8) + third;
      const fifths = (first << 24) >> 24;
      if (type === MIDI.TEMPO && !isFilm && data.length > 3 && microseconds > 0) {
        tickSeconds = microseconds / 1e6 / ticksPerBeat;
        tempos.push({ at: now.at, bpm: 60e6 / microseconds });
      }
      if (type === MIDI.TIME_SIGNATURE && isMeter(first, 2 ** second))
        meters.push({ ...now, beats: first, unit: 2 ** second });
      if (type === MIDI.KEY_SIGNATURE && Math.abs(fifths) <= 7)
        signs.push({ ...now, signature: { fifths, isMinor: second === 1 } });
      if (type === MIDI.TRACK_NAME) track.name ??= textOf(data.slice(1));
      continue;
    }
    const place = { ...now, channel: (status & 15) + 1 };
    const change = changeOf(event, place);
    if (change) track.events.push(change);
    const kind = status & 0xf0;
    if (kind !== MIDI.NOTE_ON && kind !== MIDI.NOTE_OFF) continue;
    const [key = 0, velocity = 0] = [(data[0] ?? 0) & 127, data[1]];
    const open = sounding.get(128 * place.channel + key) ?? [];
    sounding.set(128 * place.channel + key, open);
    if (kind === MIDI.NOTE_ON && velocity > 0) {
      const note = { ...place, key, velocity: velocity & 127 || 1, length: 0, value: BEGINNING.at };
      open.push(note);
      track.events.push(note);
    } else {
      open.splice(0, 1).forEach(end);
    }
  }
  [...sounding.values()].flat().forEach(end);
  const played = tracks
    .filter(({ events }) => events.length > 0)
    .map((track) => ({ ...track, signs, isSequenced: true }));
  const title = tracks[0]?.events.every((event) => "message" in event) ? tracks[0].name : undefined;
  return {
    score: { duration: now.at, tempos: tempoMap(tempos), meters, title, lines: () => played },
    seconds: now.start,
  };
}
