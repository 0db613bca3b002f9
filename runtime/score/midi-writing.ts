/** A score as a Standard MIDI File. Times stay in seconds until the end, so that no rounding adds up. */
import type { MidiEvent } from "midi-file";
import writeMidi from "midi-file/lib/midi-writer.js";
import type { Problem } from "../core/diagnostics/diagnostic.js";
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
import { latest } from "./tempo-map.js";

const USUAL_DIVISION = 960;
const LARGEST_DIVISION = 32767;
const [FILE_HEADER_BYTES, TRACK_HEADER_BYTES] = [14, 8];

const EVENTS_AT_A_TIME = 32;
const LONGEST_DELTA = 2 ** 28 - 1;

/** A player works in steps of up to 4 ms, and within a step it goes through the tracks one by one. */
const HANDOVER: Seconds = 0.004;

type TickAt = (time: Seconds) => number;

/** Of events on one tick, the lower rank comes first: a note must end before the next on its key begins. */
type Timed = readonly [tick: number, rank: number, event: object];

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
    const [last, tick] = [spans.at(-1), tickAt(start)];
    const origin = last ? last.origin + (tick - last.tick) / last.rate : 0;
    spans.push({ from: start, origin, tick, rate: (division * bpm) / 60 });
    return [tick, 0, { type: "setTempo", microsecondsPerBeat: Math.round(60e6 / bpm) }];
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
    const [tick, voice] = [tickAt(note.start), 128 * note.channel + note.key];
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
const named = (name: string | undefined): Timed[] =>
  name
    ? [
        [
          0,
          -1,
          {
            type: "trackName",
            text: Array.from(new TextEncoder().encode(name), (byte) => String.fromCharCode(byte)).join(""),
          },
        ],
      ]
    : [];

/** The file has one key signature at a time: that of the first track which names any. */
function signatures(score: Score, tracks: readonly Line[], tickAt: TickAt): Timed[] {
  const meters = (score.meters ?? []).map(({ start, beats, unit }): Timed => {
    const isCompound = beats > 3 && beats % 3 === 0 && unit >= 8;
    const metronome = Math.ceil((isCompound ? 288 : 96) / unit);
    return [
      tickAt(start),
      0,
      { type: "timeSignature", numerator: beats, denominator: unit, metronome, thirtyseconds: 8 },
    ];
  });
  const keysOf = ({ signs = [] }: Line): Timed[] =>
    signs.flatMap((sign): Timed[] => {
      if (!("signature" in sign)) return [];
      const { fifths, isMinor } = sign.signature;
      return [[tickAt(sign.start), 0, { type: "keySignature", key: fifths, scale: Number(isMinor) }]];
    });
  return [...meters, ...(tracks.map(keysOf).find((keys) => keys.length > 0) ?? [])];
}

function rawEvent([status = 0, ...data]: readonly number[]): object {
  const [channel, amount] = [status & 15, data.at(-1)];
  if (status === 0xf0) return { type: "sysEx", data };
  return { type: data.length === 1 ? "channelAftertouch" : "noteAftertouch", channel, noteNumber: data[0], amount };
}

function messages(event: ScoreEvent, tickAt: TickAt, ends: ReadonlyMap<NoteEvent, number>): Timed[] {
  const [tick, channel] = [tickAt(event.start), event.channel - 1];
  if ("program" in event) return [[tick, 1, { type: "programChange", channel, programNumber: event.program }]];
  if ("message" in event) return [[tick, 1, rawEvent(event.message)]];
  if ("bend" in event) return [[tick, 1, { type: "pitchBend", channel, value: event.bend }]];
  if ("controller" in event) {
    return [[tick, 1, { type: "controller", channel, controllerType: event.controller, value: event.value }]];
  }
  return [
    [tick, 2, { type: "noteOn", channel, noteNumber: event.key, velocity: event.velocity }],
    [ends.get(event) ?? tick, 0, { type: "noteOff", channel, noteNumber: event.key, velocity: 0 }],
  ];
}

function trackOf(timed: Timed[], end: number): MidiEvent[] {
  timed.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  timed.push([Math.max(end, timed.at(-1)?.[0] ?? 0), 0, { type: "endOfTrack" }]);
  const events: object[] = [];
  let now = 0;
  for (const [tick, , event] of timed) {
    for (; tick - now > LONGEST_DELTA; now += LONGEST_DELTA)
      events.push({ type: "text", text: "", deltaTime: LONGEST_DELTA });
    events.push({ ...event, deltaTime: tick - now });
    now = tick;
  }
  return events as MidiEvent[];
}

/** The library copies all that it has written for each event, so it gets a few at a time. */
function fileOf(tracks: readonly MidiEvent[][], ticksPerBeat: number): Uint8Array<ArrayBuffer> {
  const written = (some: MidiEvent[][]): number[] =>
    writeMidi({ header: { format: 1, numTracks: some.length, ticksPerBeat }, tracks: some });
  const bytes = written(tracks.map(() => [])).slice(0, FILE_HEADER_BYTES);
  for (const events of tracks) {
    const start = bytes.push(...written([[]]).slice(FILE_HEADER_BYTES));
    for (let first = 0; first < events.length; first += EVENTS_AT_A_TIME) {
      bytes.push(
        ...written([events.slice(first, first + EVENTS_AT_A_TIME)]).slice(FILE_HEADER_BYTES + TRACK_HEADER_BYTES),
      );
    }
    for (let place = 0; place < 4; place++) bytes[start - 1 - place] = ((bytes.length - start) >> (8 * place)) & 255;
  }
  return Uint8Array.from(bytes);
}

function fileWith(score: Score, seconds: Seconds, division: number): Uint8Array<ArrayBuffer> {
  const [tempos, tickAt] = tempoMap(score.tempos, division);
  const tracks = score.lines();
  const { ends, isCramped } = endTicks(tracks, tickAt);
  if (isCramped && division < USUAL_DIVISION)
    return fileWith(score, seconds, division * Math.ceil(USUAL_DIVISION / division));
  const conductor = [...named(score.title), ...tempos, ...signatures(score, tracks, tickAt)];
  const voices = tracks.map(({ name, events }) => [
    ...named(name),
    ...events.flatMap((event) => messages(event, tickAt, ends)),
  ]);
  return fileOf(
    [conductor, ...voices].map((timed) => trackOf(timed, tickAt(seconds))),
    division,
  );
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
