/** The events of a Standard MIDI File, as bytes. The usual library refuses several things that the standard allows. */
import { tagAt, viewOf } from "../core/bytes.js";
import { END_OF_EXCLUSIVE, END_OF_TRACK, META, SYSTEM_EXCLUSIVE } from "./midi-codes.js";

export interface FileEvent {
  readonly tick: number;
  readonly status: number;
  /** A meta event's begins with its type. A system-exclusive message is whole, however the file has split it. */
  readonly data: readonly number[];
}

export interface MidiFile {
  readonly format: number;
  /** The two bytes of the header. */
  readonly division: number;
  readonly tracks: readonly (readonly FileEvent[])[];
}

function unwrapped(bytes: Uint8Array): Uint8Array {
  if (tagAt(bytes, 0) !== "RIFF" || tagAt(bytes, 8) !== "RMID") return bytes;
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = viewOf(bytes).getUint32(at + 4, true);
    if (tagAt(bytes, at) === "data") return bytes.subarray(at + 8, at + 8 + size);
    at += 8 + size + (size % 2);
  }
  return bytes;
}

export const isMidi = (file: Uint8Array): boolean => tagAt(unwrapped(file), 0) === "MThd";

function dataBytes(status: number): number {
  if (status < SYSTEM_EXCLUSIVE) return status >> 4 === 0xc || status >> 4 === 0xd ? 1 : 2;
  return status === 0xf2 ? 2 : Number(status === 0xf1 || status === 0xf3);
}

/** Undefined if it has data with no status. An event that the track's end cuts is left out. */
function trackFrom(bytes: Uint8Array): FileEvent[] | undefined {
  const events: FileEvent[] = [];
  let at = 0;
  let tick = 0;
  let running = 0;
  let exclusive: number[] | undefined;
  const take = (count: number): number[] => [...bytes.subarray(at, (at += count))];
  const quantity = (): number => {
    let value = 0;
    for (let count = 0, byte = 128; byte >= 128 && count < 5; count++)
      value = 128 * value + ((byte = bytes[at++] ?? 0) & 127);
    return value;
  };
  while (at < bytes.length) {
    tick += quantity();
    const status = (bytes[at] ?? META) >= 128 ? (bytes[at++] ?? META) : running;
    if (status === 0) return undefined;
    if (status < SYSTEM_EXCLUSIVE) running = status;
    const isExclusive = status === SYSTEM_EXCLUSIVE || status === END_OF_EXCLUSIVE;
    const data =
      status === META ? take(1).concat(take(quantity())) : take(isExclusive ? quantity() : dataBytes(status));
    if (at > bytes.length) break;
    if (!isExclusive) events.push({ tick, status, data });
    else if (status === SYSTEM_EXCLUSIVE) exclusive = data;
    else if (exclusive) exclusive = exclusive.concat(data);
    // Outside a message, this status is an escape for any bytes at all.
    else if (data[0] === SYSTEM_EXCLUSIVE) exclusive = data.slice(1);
    else if (data[0] && data[0] >= 128 && data[0] < SYSTEM_EXCLUSIVE && data.length === 1 + dataBytes(data[0]))
      events.push({ tick, status: data[0], data: data.slice(1) });
    if (exclusive?.at(-1) === END_OF_EXCLUSIVE) {
      events.push({ tick, status: SYSTEM_EXCLUSIVE, data: exclusive });
      exclusive = undefined;
    }
    if (status === META && data[0] === END_OF_TRACK) break;
  }
  return events;
}

/** Leaves out chunks of unknown kinds, as the standard asks. Undefined if a track is missing or cut. */
export function parseMidi(file: Uint8Array): MidiFile | undefined {
  const bytes = unwrapped(file);
  const view = viewOf(bytes);
  if (bytes.length < 14 || !isMidi(bytes) || view.getUint32(4) < 6) return undefined;
  const tracks: FileEvent[][] = [];
  for (let at = 0; tracks.length < view.getUint16(10);) {
    const end = at + 8 <= bytes.length ? at + 8 + view.getUint32(at + 4) : Infinity;
    if (end > bytes.length) return undefined;
    if (tagAt(bytes, at) === "MTrk") {
      const track = trackFrom(bytes.subarray(at + 8, end));
      if (!track) return undefined;
      tracks.push(track);
    }
    at = end;
  }
  return { format: view.getUint16(8), division: view.getUint16(12), tracks };
}
