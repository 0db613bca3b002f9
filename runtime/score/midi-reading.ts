/** A Standard MIDI File as a score. */
import { type MidiData, type MidiEvent, parseMidi } from "midi-file";
import { Fraction } from "../core/fraction.js";
import { fail } from "../errors/script-error.js";
import * as problems from "./messages.js";
import {
  isMeter,
  type Mark,
  type Meter,
  type Moment,
  type NoteEvent,
  type Score,
  type ScoreEvent,
  type Seconds,
} from "./score.js";
import { BEGINNING, tempoMap } from "./tempo-map.js";

/** Leaves out chunks of unknown kinds, as the standard asks. Undefined if a track is missing or cut. */
function knownChunks(bytes: Uint8Array): Uint8Array | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const kept = new Uint8Array(bytes.length);
  let [size, tracks] = [0, 0];
  for (let at = 0; at + 8 <= bytes.length;) {
    const [tag, end] = [String.fromCharCode(...bytes.subarray(at, at + 4)), at + 8 + view.getUint32(at + 4)];
    if (end > bytes.length || (at === 0 && (tag !== "MThd" || end < 14))) break;
    if (at === 0 || tag === "MTrk") {
      kept.set(bytes.subarray(at, end), size);
      [size, tracks] = [size + end - at, tracks + Number(at > 0)];
    }
    at = end;
  }
  return size > 0 && tracks >= view.getUint16(10) ? kept.subarray(0, size) : undefined;
}

function parsed(bytes: Uint8Array): MidiData | undefined {
  try {
    const chunks = knownChunks(bytes);
    return chunks && parseMidi(chunks);
  } catch {
    return undefined;
  }
}

function inOrder({ header, tracks }: MidiData): (readonly [tick: number, track: number, event: MidiEvent])[] {
  let tick = 0;
  const timed = tracks.flatMap((events, track) => {
    // The tracks of format 2 are played one after another.
    if (header.format !== 2) tick = 0;
    return events.map((event) => [(tick += Math.max(0, event.deltaTime) || 0), track, event] as const);
  });
  return timed.sort((a, b) => a[0] - b[0]);
}

/** The library gives a character for each byte. Newer files mean UTF-8, and older ones Latin-1. */
function textOf(bytes: string): string {
  const text = new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  return text.includes("\ufffd") ? bytes : text;
}

function changeOf(event: MidiEvent, place: Moment & { channel: number }): ScoreEvent | undefined {
  if (event.type === "programChange") return { ...place, program: event.programNumber & 127 };
  if (event.type === "pitchBend") return { ...place, bend: Math.min(8191, event.value || 0) };
  if (event.type === "controller")
    return { ...place, controller: event.controllerType & 127, value: event.value & 127 };
  return undefined;
}

type OpenNote = { -readonly [Key in keyof NoteEvent]: NoteEvent[Key] };

export function readMidi(path: string, bytes: Uint8Array): { score: Score; seconds: Seconds } {
  const file = parsed(bytes) ?? fail(problems.notMidi(path));
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = file.header;
  // A file that counts in frames of film has no beats, and is written at the usual tempo.
  const division = ticksPerBeat || (framesPerSecond * ticksPerFrame) / 2;
  if (!(division > 0)) fail(problems.notMidi(path));
  const tracks = file.tracks.map((): { name?: string; events: ScoreEvent[] } => ({ events: [] }));
  const tempos = [{ at: BEGINNING.at, bpm: 120 }];
  const meters: (Moment & Meter)[] = [];
  const marks: Mark[] = [];
  const sounding = new Map<number, OpenNote[]>();
  let [now, lastTick, tickSeconds] = [BEGINNING, 0, 0.5 / division];
  const end = (note: OpenNote): void => {
    [note.length, note.value] = [now.start - note.start, now.at.minus(note.at)];
  };
  for (const [tick, index, event] of inOrder(file)) {
    const track = tracks[index] as (typeof tracks)[number];
    now = { start: now.start + (tick - lastTick) * tickSeconds, at: Fraction.of(tick, 4 * division) };
    lastTick = tick;
    if (event.type === "setTempo" && ticksPerBeat && event.microsecondsPerBeat > 0) {
      tickSeconds = event.microsecondsPerBeat / 1e6 / ticksPerBeat;
      tempos.push({ at: now.at, bpm: 60e6 / event.microsecondsPerBeat });
    }
    if (event.type === "timeSignature" && isMeter(event.numerator, event.denominator))
      meters.push({ ...now, beats: event.numerator, unit: event.denominator });
    if (event.type === "keySignature" && Math.abs(event.key) <= 7)
      marks.push({ ...now, signature: { fifths: event.key, isMinor: event.scale === 1 } });
    if (event.type === "trackName") track.name ??= textOf(event.text);
    if (!("channel" in event)) continue;
    const place = { ...now, channel: (event.channel & 15) + 1 };
    const change = changeOf(event, place);
    if (change) track.events.push(change);
    if (event.type !== "noteOn" && event.type !== "noteOff") continue;
    const key = event.noteNumber & 127;
    const open = sounding.get(128 * place.channel + key) ?? [];
    sounding.set(128 * place.channel + key, open);
    if (event.type === "noteOn") {
      const note = { ...place, key, velocity: event.velocity & 127 || 1, length: 0, value: BEGINNING.at };
      open.push(note);
      track.events.push(note);
    } else {
      open.splice(0, 1).forEach(end);
    }
  }
  [...sounding.values()].flat().forEach(end);
  const played = tracks.filter(({ events }) => events.length > 0).map((track) => ({ ...track, marks }));
  const title = tracks[0]?.events.length === 0 ? tracks[0].name : undefined;
  return {
    score: { duration: now.at, tempos: tempoMap(tempos), meters, title, tracks: () => played },
    seconds: now.start,
  };
}
