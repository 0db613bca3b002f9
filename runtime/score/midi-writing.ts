/** A score as a Standard MIDI File. Times stay in seconds until the end, so that no rounding adds up. */
import type { Problem } from "../core/diagnostics/diagnostic.js";
import { latest } from "../core/arrays.js";
import { type KeyChange, keysOf } from "./keys.js";
import * as MIDI from "./midi-codes.js";
import { ScoreRecording } from "./recording.js";
import {
  DRUM_CHANNEL,
  isNoteEvent,
  type NoteEvent,
  type Passage,
  type Score,
  type ScoreEvent,
  type Seconds,
  type Tempo,
  type Line,
} from "./score.js";

/** Several tracks that play together. */
const FORMAT = 1;
const USUAL_DIVISION = 960;
const LARGEST_DIVISION = 32767;
const LONGEST_DELTA = 2 ** 28 - 1;

/** A player works in steps of up to 4 ms, and within a step it goes through the tracks one by one. */
const HANDOVER: Seconds = 0.004;

type TickAt = (time: Seconds) => number;

/** Of events on one tick, the lower rank comes first: a note must end before the next on its key begins. */
type Timed = readonly [tick: number, rank: number, bytes: readonly number[]];

const bigEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, place) => (value >> (8 * (size - 1 - place))) & 255);

/** Seven bits to a byte, of which all but the last have their top bit set. */
function quantity(value: number): number[] {
  const bytes = [value & 127];
  for (let rest = value >> 7; rest > 0; rest >>= 7) bytes.unshift(128 | (rest & 127));
  return bytes;
}

const meta = (type: number, data: readonly number[]): number[] => [MIDI.META, type, ...quantity(data.length), ...data];

const utf8 = (text: string): number[] => [...new TextEncoder().encode(text)];

const chunk = (tag: string, data: readonly number[]): number[] => utf8(tag).concat(bigEndian(data.length, 4), data);

/** A tempo that the format cannot hold is doubled or halved, which moves no note in time. */
function writable(bpm: number): number {
  return bpm < 4 ? writable(2 * bpm) : bpm > 1000 ? writable(bpm / 2) : bpm;
}

/** From seconds to ticks. Each tempo starts on a whole tick, and makes up for how far that is off. */
function tempoMap(tempos: readonly Tempo[], division: number): [changes: Timed[], tickAt: TickAt] {
  const spans: { from: Seconds; origin: Seconds; tick: number; rate: number }[] = [];
  const tickAt = (time: Seconds): number => {
    const { origin = 0, tick = 0, rate = 0 } = latest(spans, ({ from }) => from <= time + 1e-9) ?? {};
    return tick + Math.max(0, Math.round((time - origin) * rate + 1e-6));
  };
  const changes = tempos.map(({ start, bpm: wanted }): Timed => {
    const bpm = writable(Math.min(wanted, 1e9));
    const last = spans.at(-1);
    const tick = tickAt(start);
    const origin = last ? last.origin + (tick - last.tick) / last.rate : 0;
    spans.push({ from: start, origin, tick, rate: (division * bpm) / 60 });
    return [tick, 0, meta(MIDI.TEMPO, bigEndian(Math.round(60e6 / bpm), 3))];
  });
  return [changes, tickAt];
}

/**
 * The tick at which each note ends. A player has one voice for a channel's key, so a note must end before the next
 * there begins. Between tracks the order of close events is open, so it then ends a little sooner. A drum that lasts
 * past its next hit keeps its length. `isCramped` says that a note had no tick to spare for that.
 */
function endTicks(tracks: readonly Line[], tickAt: TickAt): { ends: Map<NoteEvent, number>; isCramped: boolean } {
  const notes = tracks.flatMap(({ events }, track) => events.filter(isNoteEvent).map((note) => ({ note, track })));
  const ends = new Map<NoteEvent, number>();
  const following = new Map<number, { tick: number; track: number; early: number }>();
  let isCramped = false;
  for (const { note, track } of notes.sort((a, b) => b.note.start - a.note.start)) {
    const tick = tickAt(note.start);
    const voice = 128 * note.channel + note.key;
    const next = following.get(voice);
    const end = tickAt(note.start + note.length);
    const isFollowed = next && next.tick > tick && (note.channel !== DRUM_CHANNEL || end <= next.tick);
    const limit = !isFollowed ? Infinity : next.track === track ? next.tick : next.early;
    isCramped ||= limit <= tick;
    ends.set(note, Math.max(tick + 1, Math.min(limit, end)));
    if (next?.tick !== tick)
      following.set(voice, { tick, track, early: Math.min(tick - 1, tickAt(note.start - HANDOVER)) });
  }
  return { ends, isCramped };
}

/** The format holds bytes, and today's programs read them as UTF-8. */
const named = (name: string | undefined): Timed[] => (name ? [[0, -1, meta(MIDI.TRACK_NAME, utf8(name))]] : []);

/** The file has one key signature at a time: that of the first track which names any. */
function signatures(score: Score, tracks: readonly Line[], tickAt: TickAt): Timed[] {
  const meters = (score.meters ?? []).map(({ start, beats, unit }): Timed => {
    const isCompound = beats > 3 && beats % 3 === 0 && unit >= 8;
    const metronome = Math.ceil((isCompound ? 288 : 96) / unit);
    return [tickAt(start), 0, meta(MIDI.TIME_SIGNATURE, [beats, Math.log2(unit), metronome, 8])];
  });
  const keyOf = ({ start, signature: { fifths, isMinor } }: KeyChange): Timed => [
    tickAt(start),
    0,
    meta(MIDI.KEY_SIGNATURE, [fifths & 255, Number(isMinor)]),
  ];
  return [...meters, ...(tracks.map(keysOf).find((keys) => keys.length > 0) ?? []).map(keyOf)];
}

function messages(event: ScoreEvent, tickAt: TickAt, ends: ReadonlyMap<NoteEvent, number>): Timed[] {
  const tick = tickAt(event.start);
  const channel = event.channel - 1;
  if ("message" in event) {
    const [status, ...data] = event.message;
    return [[tick, 1, status === MIDI.SYSTEM_EXCLUSIVE ? [status, ...quantity(data.length), ...data] : event.message]];
  }
  if ("program" in event) return [[tick, 1, [MIDI.PROGRAM + channel, event.program]]];
  if ("bend" in event) return [[tick, 1, [MIDI.BEND + channel, (event.bend + 8192) & 127, (event.bend + 8192) >> 7]]];
  if ("controller" in event) return [[tick, 1, [MIDI.CONTROLLER + channel, event.controller, event.value]]];
  return [
    [tick, 2, [MIDI.NOTE_ON + channel, event.key, event.velocity]],
    [ends.get(event) ?? tick, 0, [MIDI.NOTE_OFF + channel, event.key, 0]],
  ];
}

function trackOf(timed: Timed[], end: number): number[] {
  timed.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  timed.push([Math.max(end, timed.at(-1)?.[0] ?? 0), 0, meta(MIDI.END_OF_TRACK, [])]);
  const data: number[] = [];
  let now = 0;
  for (const [tick, , bytes] of timed) {
    for (; tick - now > LONGEST_DELTA; now += LONGEST_DELTA)
      data.push(...quantity(LONGEST_DELTA), ...meta(MIDI.TEXT, []));
    data.push(...quantity(tick - now));
    for (const byte of bytes) data.push(byte);
    now = tick;
  }
  return chunk("MTrk", data);
}

function fileWith(score: Score, seconds: Seconds, division: number): Uint8Array<ArrayBuffer> {
  const [tempos, tickAt] = tempoMap(score.tempos, division);
  const tracks = score.lines();
  const { ends, isCramped } = endTicks(tracks, tickAt);
  if (isCramped && division < USUAL_DIVISION)
    return fileWith(score, seconds, division * Math.ceil(USUAL_DIVISION / division));
  const tempoTrack = [...named(score.title), ...tempos, ...signatures(score, tracks, tickAt)];
  const noteTracks = tracks.map(({ name, events, signs = [] }) => [
    ...named(name),
    ...signs.flatMap((sign): Timed[] =>
      "lyric" in sign ? [[tickAt(sign.start), 1, meta(MIDI.LYRIC, utf8(sign.lyric))]] : [],
    ),
    ...events.flatMap((event) => messages(event, tickAt, ends)),
  ]);
  const all = [tempoTrack, ...noteTracks].map((timed) => trackOf(timed, tickAt(seconds)));
  const header = [FORMAT, all.length, division].flatMap((word) => bigEndian(word, 2));
  return Uint8Array.from(chunk("MThd", header).concat(...all));
}

export function midiOf({ passage: { score, seconds } }: ScoreRecording): Uint8Array<ArrayBuffer> {
  const { division = USUAL_DIVISION } = score;
  return fileWith(score, seconds, division <= LARGEST_DIVISION ? division : USUAL_DIVISION);
}

export function midiFile(passage: Passage, warn: (problem: Problem) => void): Uint8Array {
  const recording = new ScoreRecording(warn);
  recording.add(passage);
  return midiOf(recording);
}
