/** For each compressed format: the package that reads it, its class, and the method that takes the next part of a stream. */
export const DECODERS = {
  FLAC: ["@wasm-audio-decoders/flac", "FLACDecoder", "decode"],
  "Ogg Vorbis": ["@wasm-audio-decoders/ogg-vorbis", "OggVorbisDecoder", "decode"],
  "Ogg Opus": ["opus-decoder", "OpusDecoder", "decodeFrames"],
  MP3: ["mpg123-decoder", "MPEGDecoder", "decode"],
} as const;

export type CompressedFormat = keyof typeof DECODERS;

export const decoderPackages = (): string[] => Object.values(DECODERS).map(([name]) => name);
