import { host } from "#host";
import { DRUMS } from "../../core/drum-table.js";
import { fail, failIn } from "../../errors/script-error.js";
import type { KitFolder } from "../../hosts/host.js";
import { Sound } from "../../values/sound.js";
import { wavFrom } from "../files/reading.js";
import { drumSound } from "../instruments/drums.js";
import * as problems from "../messages.js";
import { SAMPLE_RATE } from "../piece.js";
import { describeKit, type KitDescription, PLAIN_SAMPLE, type SampleSettings } from "./description.js";

export interface KitSample extends SampleSettings {
  /** One for each file. */
  readonly sounds: readonly Sound[];
}

export interface LoadedKit extends KitDescription {
  readonly samples: readonly KitSample[];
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
    sounds: [new Sound(name, SAMPLE_RATE, drumSound(key))],
  }));
  return { name: BUILT_IN_KIT, author: "smnp", mode: "oneshot", samples };
}

function loadFolder(folder: KitFolder): LoadedKit {
  const [kit, toml] = describeKit(folder, {
    warn: host.warn,
    fail: (problem, place) => failIn(problem, { ...place, within: "the kit" }),
  });
  if (kit.samples.length === 0) fail(problems.emptyKit(folder.path));
  const samples = kit.samples.map((sample) => {
    const soundOf = (file: string): Sound => {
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

const kits = new Map<string, LoadedKit>();

export function loadKit(name: string): LoadedKit {
  let kit = kits.get(name);
  if (!kit) {
    const found = host.findKit(name);
    if ("searched" in found && name !== BUILT_IN_KIT) fail(problems.missingKit(name, found.searched));
    kits.set(name, (kit = "searched" in found ? basicKit() : loadFolder(found)));
  }
  return kit;
}
