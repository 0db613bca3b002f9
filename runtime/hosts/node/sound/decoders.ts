import type { CompressedFormat } from "../../../audio/files/containers.js";
import type { DecodedAudio } from "../../../audio/files/reading.js";
import { loadPackage } from "../system/packages.js";

interface Decoder {
  readonly ready: Promise<void>;
  decode(bytes: Uint8Array): DecodedAudio | Promise<DecodedAudio>;
  decodeFile?(bytes: Uint8Array): Promise<DecodedAudio>;
  free(): void;
}

const DECODERS = {
  FLAC: ["@wasm-audio-decoders/flac", "FLACDecoder"],
  "Ogg Vorbis": ["@wasm-audio-decoders/ogg-vorbis", "OggVorbisDecoder"],
  MP3: ["mpg123-decoder", "MPEGDecoder"],
} as const;

export async function openDecoder(format: CompressedFormat): Promise<Decoder> {
  const [name, className] = DECODERS[format];
  const classes = await loadPackage<Record<typeof className, new () => Decoder>>(name, `Reading ${format}`);
  const decoder = new classes[className]();
  await decoder.ready;
  return decoder;
}

let decoding = 0;
let logError = console.error;

export async function decodeAudio(format: CompressedFormat, bytes: Uint8Array): Promise<DecodedAudio> {
  const decoder = await openDecoder(format);
  // The decoders log each frame that they cannot read. Our one message says it better.
  if (decoding++ === 0) [logError, console.error] = [console.error, (): void => undefined];
  try {
    return await (decoder.decodeFile?.(bytes) ?? decoder.decode(bytes));
  } finally {
    if (--decoding === 0) console.error = logError;
    decoder.free();
  }
}
