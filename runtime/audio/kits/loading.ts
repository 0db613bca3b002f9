import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { DRUMS } from "../../core/drum-table.js";
import { fail, failIn } from "../../errors/script-error.js";
import { wavFrom } from "../files/reading.js";
import { drumSound } from "../instruments/drums.js";
import * as problems from "../messages.js";
import { type Recording, SAMPLE_RATE } from "../piece.js";
import { describeKit, type KitDescription, type KitFolder, PLAIN_SAMPLE, type SampleSettings } from "./description.js";

export interface KitSample extends SampleSettings {
  /** One for each file. */
  readonly sounds: readonly Recording[];
}

export interface LoadedKit extends KitDescription {
  readonly samples: readonly KitSample[];
}

export type KitSearch = KitFolder | { readonly searched: readonly string[] };

export interface KitFinder {
  findKit(name: string): KitSearch;
  readonly warn: (problem: Problem) => void;
}

export const BUILT_IN_KIT = "basic";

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
  return { name: BUILT_IN_KIT, author: "smnp", mode: "oneshot", samples };
}

function loadFolder(folder: KitFolder, warn: KitFinder["warn"]): LoadedKit {
  const [kit, toml] = describeKit(folder, {
    warn,
    fail: (problem, place) => failIn(problem, { ...place, within: "the kit" }),
  });
  if (kit.samples.length === 0) fail(problems.emptyKit(folder.path));
  const samples = kit.samples.map((sample) => {
    const soundOf = (file: string): Recording => {
      const path = `${folder.path}/${file}`;
      let bytes: Uint8Array;
      try {
        bytes = folder.read(file);
      } catch (error) {
        const problem = problems.cannotRead(path, error);
        return "samples" in toml.root ? toml.fail(["samples", sample.name, "files"], problem) : fail(problem);
      }
      return wavFrom(path, bytes);
    };
    return { ...sample, sounds: sample.files.map(soundOf) };
  });
  return { ...kit, samples };
}

export function loadKit(name: string, finder: KitFinder): LoadedKit {
  const found = finder.findKit(name);
  if (!("searched" in found)) return loadFolder(found, finder.warn);
  return name === BUILT_IN_KIT ? basicKit() : fail(problems.missingKit(name, found.searched));
}
