/** Audio files as mono frames. */
import decodeWav from "@audio/decode-wav";
import { MAX_WAVE_FRAMES } from "../../core/limits.js";
import { fail } from "../../errors/script-error.js";
import * as problems from "../messages.js";
import { type Recording, SAMPLE_RATE } from "../piece.js";
import { bytesOf, type FileSource } from "./bytes.js";
import { type CompressedFormat, type Container, containerOf } from "./containers.js";

export interface DecodedAudio {
  readonly channelData: readonly Float32Array[];
  readonly sampleRate: number;
}

export interface AudioReader extends FileSource {
  decodeAudio(format: CompressedFormat, bytes: Uint8Array): Promise<DecodedAudio>;
}

function opened(path: string, bytes: Uint8Array): Container {
  if (bytes.length === 0) fail(problems.emptyAudio(path));
  const container = containerOf(bytes) ?? fail(problems.notAudio(path));
  return container.isWhole ? container : fail(problems.damagedAudio(path, container.format));
}

function mixedDown(path: string, { format, frames = 0 }: Container, decoded: DecodedAudio): Recording {
  const { channelData: channels, sampleRate } = decoded;
  const length = channels[0]?.length ?? 0;
  const isComplete = sampleRate > 0 && length >= frames && length > 0;
  if (!isComplete) fail(problems.damagedAudio(path, format));
  if (length > MAX_WAVE_FRAMES) fail(problems.tooLarge("sound", MAX_WAVE_FRAMES, "frames"));
  const samples = new Float32Array(length);
  for (const channel of channels) {
    for (let frame = 0; frame < length; frame++) {
      samples[frame] = (samples[frame] as number) + (channel[frame] || 0) / channels.length;
    }
  }
  return { rate: sampleRate, samples };
}

function undecodable(path: string, { format }: Container, error: unknown): never {
  if (error instanceof Error && "diagnostics" in error) throw error;
  return fail(problems.undecodableAudio(path, format, error));
}

function wavSound(path: string, container: Container): Recording {
  if (container.isEmpty) return { rate: SAMPLE_RATE, samples: new Float32Array(0) };
  try {
    return mixedDown(path, container, decodeWav(container.bytes));
  } catch (error) {
    return undecodable(path, container, error);
  }
}

/** For callers that cannot wait for a decoder to load. */
export function wavFrom(path: string, bytes: Uint8Array): Recording {
  const container = opened(path, bytes);
  return container.format === "WAV" ? wavSound(path, container) : fail(problems.notWav(path, container.format));
}

export async function readAudio(path: string, reader: AudioReader): Promise<Recording> {
  const container = opened(path, bytesOf(path, reader));
  if (container.format === "WAV") return wavSound(path, container);
  try {
    return mixedDown(path, container, await reader.decodeAudio(container.format, container.bytes));
  } catch (error) {
    return undecodable(path, container, error);
  }
}
