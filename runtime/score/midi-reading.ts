/** A Standard MIDI File as a score. */
import { type MidiData, type MidiEvent, parseMidi } from "midi-file";
import { fail } from "../errors/script-error.js";
import * as problems from "./messages.js";
import type { Score, ScoreEvent, Seconds } from "./score.js";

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

export function readMidi(path: string, bytes: Uint8Array): { score: Score; seconds: Seconds } {
  const file = parsed(bytes) ?? fail(problems.notMidi(path));
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = file.header;
  let tickSeconds = ticksPerBeat ? 0.5 / ticksPerBeat : 1 / (framesPerSecond * ticksPerFrame);
  if (!Number.isFinite(tickSeconds)) fail(problems.notMidi(path));
  const tracks = file.tracks.map((): ScoreEvent[] => []);
  const sounding = new Map<number, { start: Seconds; length: Seconds }[]>();
  let [now, lastTick, bpm] = [0, 0, 120];
  for (const [tick, track, event] of inOrder(file)) {
    now += (tick - lastTick) * tickSeconds;
    lastTick = tick;
    if (event.type === "setTempo" && ticksPerBeat && event.microsecondsPerBeat > 0) {
      tickSeconds = event.microsecondsPerBeat / 1e6 / ticksPerBeat;
      if (tick === 0) bpm = 60e6 / event.microsecondsPerBeat;
    }
    if (!("channel" in event)) continue;
    const at = { start: now, channel: (event.channel & 15) + 1 };
    const add = (next: ScoreEvent): unknown => tracks[track]?.push(next);
    if (event.type === "programChange") add({ ...at, program: event.programNumber & 127 });
    if (event.type === "controller") add({ ...at, controller: event.controllerType & 127, value: event.value & 127 });
    if (event.type === "pitchBend") add({ ...at, bend: Math.min(8191, event.value || 0) });
    if (event.type !== "noteOn" && event.type !== "noteOff") continue;
    const key = event.noteNumber & 127;
    const open = sounding.get(128 * at.channel + key) ?? [];
    sounding.set(128 * at.channel + key, open);
    if (event.type === "noteOn") {
      const note = { ...at, key, velocity: event.velocity & 127 || 1, length: 0 };
      open.push(note);
      add(note);
    } else {
      for (const note of open.splice(0, 1)) note.length = now - note.start;
    }
  }
  for (const note of [...sounding.values()].flat()) note.length = now - note.start;
  return { score: { bpm, tracks: () => tracks.filter((events) => events.length > 0) }, seconds: now };
}
