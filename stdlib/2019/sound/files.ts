import { host } from "#host";
import { decoderPackages } from "../../../runtime/core/decoders.js";
import { Sound } from "../../../runtime/values/sound.js";
import { define, property } from "../../declare.js";
import { play } from "../../../runtime/sequencer/playing.js";
import { PLAYS } from "../../shared/traits.js";

export const loadSound = define(
  "Sound(path: string) -> sound",
  "Loads a WAV, AIFF, FLAC, Ogg Vorbis, Ogg Opus or MP3 file. The path is taken from the working directory.",
  async (path: string) => {
    const { readAudio } = await import("../../../runtime/codecs/reading.js");
    const { rate, samples, side } = readAudio(path, host);
    return new Sound(path, rate, samples, side);
  },
  {
    waits: true,
    loadsAsset: "file",
    needs: /* @__PURE__ */ decoderPackages(),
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
