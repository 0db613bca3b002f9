import { host } from "#host";
import { Sound } from "../../../runtime/values/sound.js";
import { define, property } from "../../declare.js";
import { play } from "../../shared/playing.js";
import { PLAYS } from "../../shared/traits.js";

export const loadSound = define(
  "Sound(path: string) -> sound",
  "Loads a WAV, FLAC, Ogg Vorbis or MP3 file, and mixes it to one channel. The path is taken from the working directory.",
  async (path: string) => {
    const { readAudio } = await import("../../../runtime/audio/files/reading.js");
    const { rate, samples } = await readAudio(path, host);
    return new Sound(path, rate, samples);
  },
  {
    waits: true,
    opens: "file",
    needs: ["@wasm-audio-decoders/flac", "@wasm-audio-decoders/ogg-vorbis", "mpg123-decoder"],
  },
);

export const playSound = define(
  ".play(this: sound)",
  "Plays the sound to its end.",
  async (sound: Sound) => await play((await import("../../../runtime/audio/resampling.js")).soundPiece(sound)),
  PLAYS,
);

export const file = property(
  ".file(this: sound) -> string",
  "The path that it was loaded from.",
  (sound: Sound) => sound.file,
  {
    field: "file",
  },
);

export const fs = property(".fs(this: sound) -> integer", "The file's sample rate.", (sound: Sound) => sound.rate, {
  field: "rate",
});
