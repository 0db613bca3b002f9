/** PCM, G.711 and ADPCM. The library reads only the commonest layout of WAV, so each is put into that. */
import decodeWav from "@audio/decode-wav";
import { joined, viewOf } from "../../core/bytes.js";
import type { PlainStream } from "./container.js";

export interface DecodedAudio {
  readonly channelData: readonly Float32Array[];
  readonly sampleRate: number;
}

export const CODEC = { integer: 1, microsoftAdpcm: 2, float: 3, aLaw: 6, muLaw: 7, imaAdpcm: 0x11 } as const;

const isAdpcm = (codec: number): boolean => codec === CODEC.microsoftAdpcm || codec === CODEC.imaAdpcm;

export const isPlainCodec = ({ codec, bits, channels }: PlainStream): boolean =>
  isAdpcm(codec) ? bits === 4 && channels <= 2 : Object.values<number>(CODEC).includes(codec);

/** The bytes that a sample takes. */
function widthOf({ codec, channels, bits, blockBytes }: PlainStream): number {
  if (isAdpcm(codec)) return 0.5;
  const room = blockBytes / channels;
  return Number.isInteger(room) && room <= 8 && 8 * room >= bits ? room : Math.ceil(bits / 8);
}

/** In all its channels. ADPCM has a few less. */
export const samplesIn = (stream: PlainStream): number => stream.data.length / (widthOf(stream) || Infinity);

/** The library makes room for as many frames in each block as the header says, whether or not they can be there. */
const overstatesBlocks = ({ codec, channels, blockBytes, extension: [, frames = 0] = [] }: PlainStream): boolean =>
  isAdpcm(codec) && frames * channels > 2 * blockBytes;

/** With samples that are little-endian, fill their bytes, and if integers have at most 32 bits. */
function repacked(stream: PlainStream): PlainStream {
  const { codec, channels, isBigEndian, data } = stream;
  const width = widthOf(stream);
  const kept = codec === CODEC.integer ? Math.min(width, 4) : width;
  const sizes = { bits: 8 * kept, blockBytes: channels * kept };
  if (!isBigEndian && kept === width) return { ...stream, ...sizes };
  const bytes = new Uint8Array(Math.floor(data.length / width) * kept);
  for (let from = 0, to = 0; to < bytes.length; from += width) {
    for (let place = width - kept; place < width; place++)
      bytes[to++] = data[from + (isBigEndian ? width - 1 - place : place)] as number;
  }
  return { ...stream, ...sizes, data: bytes };
}

function asWav({ codec, channels, rate, bits, blockBytes, extension = [], data }: PlainStream): Uint8Array {
  const words = [codec, channels, rate & 0xffff, rate >>> 16, 0, 0, blockBytes, bits, ...extension, 0];
  const header = new TextEncoder().encode(`RIFF....WAVEfmt ....${"..".repeat(words.length)}data....`);
  const view = viewOf(header);
  view.setUint32(16, 2 * words.length, true);
  words.forEach((word, index) => view.setUint16(20 + 2 * index, word, true));
  view.setUint32(header.length - 4, data.length, true);
  return joined([header, data]);
}

/** The library would divide the upper half by 127, which bends the wave audibly. */
function fromBytes({ channels, rate, data, hasSignedBytes }: PlainStream): DecodedAudio {
  const flip = hasSignedBytes ? 128 : 0;
  const channelData = Array.from({ length: channels }, (_, channel) =>
    new Float32Array(Math.floor(data.length / channels)).map(
      (_, frame) => (((data[frame * channels + channel] as number) ^ flip) - 128) / 128,
    ),
  );
  return { channelData, sampleRate: rate };
}

export function decodePlain(stream: PlainStream): DecodedAudio {
  if (stream.channels === 0 || widthOf(stream) === 0 || overstatesBlocks(stream))
    return { channelData: [], sampleRate: 0 };
  const usual = isAdpcm(stream.codec) ? stream : repacked(stream);
  return usual.codec === CODEC.integer && usual.bits === 8 ? fromBytes(usual) : decodeWav(asWav(usual));
}
