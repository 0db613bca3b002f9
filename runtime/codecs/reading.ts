/** Audio files as recordings. */
import type { Problem } from "../core/diagnostics/diagnostic.js";
import { MAX_JOINED_STREAMS, MAX_LOADED_SAMPLES, MAX_WAVE_FRAMES } from "../core/limits.js";
import { lackOfMemory } from "../errors/reporting.js";
import { fail } from "../errors/script-error.js";
import { type Recording, SAMPLE_RATE } from "../audio/piece.js";
import { bytesOf, type FileSource, type Screening } from "./bytes.js";
import { containerOf } from "./containers.js";
import { type CompressedStream, type Container, id3Length, type PlainStream } from "./formats/container.js";
import { LONGEST_GAP } from "./formats/mpeg.js";
import { type DecodedAudio, decodePlain, samplesIn } from "./formats/plain.js";
import * as problems from "./messages.js";

/** What a sound may still grow by. */
export interface Room {
  frames: number;
  /** In all its channels. */
  samples: number;
}

export interface AudioDecoder {
  /**
   * It waits for the result, since kits are loaded by functions that cannot. It gives up, with no result, once that
   * does not fit the room. Throws the reason if it fails.
   */
  decodeAudio(stream: CompressedStream, room: Room): DecodedAudio | undefined;
  /** Gives silence that will be filled in, if this is a file that the host decodes in its own time. */
  decodeLater?(path: string, bytes: Uint8Array): Recording | undefined;
  readonly warn: (problem: Problem) => void;
}

export type AudioReader = AudioDecoder & FileSource;

const MAX_RATE = 2 ** 32;
const LOUDEST = 2 ** 32;

interface DecodedStream extends DecodedAudio {
  readonly length: number;
  readonly gain: number;
  readonly lacksFrames: boolean;
}

function trimmed(stream: PlainStream | CompressedStream, { channelData, sampleRate }: DecodedAudio): DecodedStream {
  const found = channelData[0]?.length ?? 0;
  const { frames = found, gain = 1, format } = "data" in stream ? {} : stream;
  // Opus pads its end, and counts from the start of a broadcast that the file may have joined later.
  const isOpus = format === "Ogg Opus";
  const length = isOpus ? Math.min(found, frames) : found;
  return { channelData, sampleRate, gain, length, lacksFrames: !isOpus && found < frames };
}

/** A file's own word on its length refuses it at once. As that may be false, the decoder keeps count too. */
function decodeStreams(path: string, streams: Container["streams"], decoder: AudioDecoder): DecodedStream[] {
  if (streams.length > MAX_JOINED_STREAMS) fail(problems.tooLarge("sound", MAX_JOINED_STREAMS, "joined files"));
  const room = { frames: MAX_WAVE_FRAMES, samples: MAX_LOADED_SAMPLES };
  const fits = (stream: PlainStream | CompressedStream): boolean =>
    "data" in stream
      ? samplesIn(stream) <= Math.min(room.samples, room.frames * (stream.channels || Infinity))
      : stream.roughFrames <= room.frames;
  return streams.map((stream) => {
    const audio = fits(stream) && ("data" in stream ? decodePlain(stream) : decoder.decodeAudio(stream, room));
    if (!audio) return fail(problems.longAudio(path));
    const part = trimmed(stream, audio);
    room.frames -= audio.channelData[0]?.length ?? 0;
    for (const { length } of audio.channelData) room.samples -= length;
    return part;
  });
}

/** A file of floats can hold any number, and an infinite one would silence all that is mixed with it. */
const finite = (sample = 0): number => (Math.abs(sample) <= LOUDEST ? sample : 0);

function mixed(parts: readonly DecodedStream[], frames: number, rate: number): Recording {
  const samples = new Float32Array(frames);
  let side: Float32Array | undefined;
  let at = 0;
  for (const { channelData: channels, length, gain } of parts) {
    for (const channel of channels) {
      for (let frame = 0; frame < length; frame++) {
        samples[at + frame] = (samples[at + frame] as number) + (gain * finite(channel[frame])) / channels.length;
      }
    }
    const [left, right] = channels;
    for (let frame = 0; left && right && frame < length; frame++) {
      const difference = finite(left[frame]) - finite(right[frame]);
      if (difference !== 0) (side ??= new Float32Array(frames))[at + frame] = (gain * difference) / 2;
    }
    at += length;
  }
  return { rate, samples, ...(side && { side }) };
}

function decoded(path: string, { format, streams, isWhole }: Container, decoder: AudioDecoder): Recording {
  // Kits use a file with no frames for a silent pad.
  if (isWhole && streams.every((stream) => "data" in stream && stream.data.length === 0))
    return { rate: SAMPLE_RATE, samples: new Float32Array(0) };
  const parts = decodeStreams(path, streams, decoder).filter(({ length }) => length > 0);
  const rate = parts[0]?.sampleRate ?? 0;
  if (!(rate > 0 && rate < MAX_RATE)) fail(problems.damagedAudio(path, format));
  if (parts.some(({ sampleRate }) => sampleRate !== rate))
    fail(problems.foreignAudio(path, `${format} whose sample rate changes`));
  const frames = parts.reduce((sum, { length }) => sum + length, 0);
  if (!isWhole || parts.some(({ lacksFrames }) => lacksFrames))
    decoder.warn(problems.partOfAudio(path, format, frames / rate));
  return mixed(parts, frames, rate);
}

function readableIn(path: string, bytes: Uint8Array): Container {
  const container = containerOf(bytes) ?? fail(problems.notAudio(path));
  return "foreign" in container ? fail(problems.foreignAudio(path, container.foreign)) : container;
}

/** Looks as far as an MP3's first frames may lie, which is further still behind a tag. */
export const audioScreening = (path: string): Screening => ({
  bytes: LONGEST_GAP + 2 ** 16,
  check: (start) => void (id3Length(start, 0) > 0 || readableIn(path, start)),
});

export function audioFrom(path: string, bytes: Uint8Array, decoder: AudioDecoder): Recording {
  if (bytes.length === 0) fail(problems.emptyAudio(path));
  const later = decoder.decodeLater?.(path, bytes);
  if (later) return later;
  const container = readableIn(path, bytes);
  try {
    return decoded(path, container, decoder);
  } catch (error) {
    if (error instanceof Error && "diagnostics" in error) throw error;
    const { format, isWhole } = container;
    const fault = isWhole ? problems.undecodableAudio(path, format, error) : problems.damagedAudio(path, format);
    return fail(lackOfMemory(error) ?? fault);
  }
}

export const readAudio = (path: string, reader: AudioReader): Recording =>
  audioFrom(path, bytesOf(path, reader, audioScreening(path)), reader);
