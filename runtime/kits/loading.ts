import { MAX_LOADED_SAMPLES } from "../core/limits.js";
import { fail, failIn, ScriptError } from "../errors/script-error.js";
import { type AudioDecoder, audioFrom, audioScreening } from "../codecs/reading.js";
import type { Recording } from "../audio/piece.js";
import { describeKit, type KitDescription, type KitFolder, type SampleSettings } from "./description.js";
import * as problems from "./messages.js";

export interface KitSample extends SampleSettings {
  /** One for each file. */
  readonly sounds: readonly Recording[];
}

export interface LoadedKit extends KitDescription {
  readonly samples: readonly KitSample[];
}

export type KitSearch = KitFolder | { readonly searched: readonly string[] };

export interface KitFinder extends AudioDecoder {
  findKit(name: string): KitSearch;
}

export function loadFolder(folder: KitFolder, decoder: AudioDecoder, mostSamples = MAX_LOADED_SAMPLES): LoadedKit {
  const [kit, toml] = describeKit(folder, {
    warn: decoder.warn,
    fail: (problem, place) => (place ? failIn(problem, { ...place, within: "the kit" }) : fail(problem)),
  });
  const isListed = toml.keys(["samples"]).length > 0;
  const soundOf = (sample: string, file: string): Recording | undefined => {
    const path = `${folder.path}/${file}`;
    try {
      return audioFrom(path, folder.read(file, undefined, audioScreening(path)), decoder);
    } catch (error) {
      const [problem = problems.cannotRead(path, error)] = error instanceof ScriptError ? error.diagnostics : [];
      if (!isListed) return void decoder.warn(problems.unreadableSample(path, problem));
      if (error instanceof ScriptError) throw error;
      return toml.fail(["samples", sample, "files"], problem);
    }
  };
  let size = 0;
  const counted = (sound: Recording | undefined): Recording | undefined => {
    size += (sound?.samples.length ?? 0) + (sound?.side?.length ?? 0);
    return size > mostSamples ? fail(problems.tooLarge("kit", mostSamples, "samples")) : sound;
  };
  const samples = kit.samples.flatMap((sample) => {
    const all = sample.files.map((file) => counted(soundOf(sample.name, file)));
    const sounds = all.filter((sound) => sound !== undefined);
    return sounds.length > 0 ? { ...sample, files: sample.files.filter((_, index) => all[index]), sounds } : [];
  });
  return samples.length > 0 ? { ...kit, samples } : fail(problems.emptyKit(folder.path));
}
