import { BUILT_IN_BREAK, DRUMS } from "../core/drum-table.js";
import { MAX_LOADED_SAMPLES } from "../core/limits.js";
import { fail, failIn, ScriptError } from "../errors/script-error.js";
import { type AudioDecoder, audioFrom, audioScreening } from "../codecs/reading.js";
import { drumSound } from "../audio/instruments/drums.js";
import { type Recording, SAMPLE_RATE } from "../audio/piece.js";
import { describeKit, type KitDescription, type KitFolder, PLAIN_SAMPLE, type SampleSettings } from "./description.js";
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

function basicKit(): LoadedKit {
  const samples = DRUMS.map(([key, name]) => ({
    ...PLAIN_SAMPLE,
    name,
    key,
    files: [`${name}.wav`],
    velocity: 0.7,
    chokeGroup: name.startsWith("hh") ? 1 : undefined,
    sounds: [{ rate: SAMPLE_RATE, samples: drumSound(key) }],
  }));
  return { name: "basic", author: "smnp", mode: "oneshot", samples };
}

/** By key, the loudness of each sixteenth. */
const BREAK = { 36: "9.7.......87....", 38: "....9..3.4..9..4", 42: "5.3.5.3.5.3.5.3." };

function breaksKit(): LoadedKit {
  const bar = new Float32Array(2 * SAMPLE_RATE);
  for (const [key, steps] of Object.entries(BREAK)) {
    const sound = drumSound(Number(key));
    [...steps].forEach((loudness, step) => {
      const rest = bar.subarray(Math.round((step * bar.length) / steps.length));
      for (let frame = 0; frame < Math.min(sound.length, rest.length); frame++)
        rest[frame] = (rest[frame] as number) + ((sound[frame] as number) * (Number(loudness) || 0)) / 15;
    });
  }
  const sounds = [{ rate: SAMPLE_RATE, samples: bar }];
  const sample = { ...PLAIN_SAMPLE, name: BUILT_IN_BREAK, key: 60, files: [`${BUILT_IN_BREAK}.wav`], sounds };
  return { name: "breaks", author: "smnp", mode: "oneshot", samples: [sample] };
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

export function loadKit(name: string, finder: KitFinder): LoadedKit {
  const found = finder.findKit(name);
  if (!("searched" in found)) return loadFolder(found, finder);
  return name === "basic"
    ? basicKit()
    : name === "breaks"
      ? breaksKit()
      : fail(problems.missingKit(name, found.searched));
}
