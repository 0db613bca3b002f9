/** The kits that need no files. One in a folder goes before them. */
import { BUILT_IN_BREAK, DRUMS } from "../core/drum-table.js";
import { fail } from "../errors/script-error.js";
import { drumSound } from "../audio/instruments/drums.js";
import { SAMPLE_RATE } from "../audio/piece.js";
import { PLAIN_SAMPLE } from "./description.js";
import { type KitFinder, type LoadedKit, loadFolder } from "./loading.js";
import * as problems from "./messages.js";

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

export function loadKit(name: string, finder: KitFinder): LoadedKit {
  const found = finder.findKit(name);
  if (!("searched" in found)) return loadFolder(found, finder);
  if (name === "basic") return basicKit();
  return name === "breaks" ? breaksKit() : fail(problems.missingKit(name, found.searched));
}
