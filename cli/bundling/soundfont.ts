/** The part of a SoundFont that a page needs. */
import { type BasicPreset, BasicMIDI, type BasicSoundBank, SoundBankLoader, SpessaLog } from "spessasynth_core";
import { warn } from "#process";
import { bytesOf, soundFontScreening } from "../../runtime/codecs/bytes.js";
import { notSoundFont } from "../../runtime/audio/messages.js";
import type { Job } from "../../runtime/hosts/browser/worker/messages.js";
import { Failure } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";
import { DISK } from "./assets.js";
import { dryRun } from "./dry-run.js";

/** How often a script with no seed is run, to see whether chance picks its instruments. */
const DRY_RUNS = 8;

/** Undefined if there is no telling. */
async function usedPresets(bank: BasicSoundBank, code: string, job: Job): Promise<Set<BasicPreset> | undefined> {
  let used: Set<BasicPreset> | undefined;
  for (let count = job.options.seed === undefined ? DRY_RUNS : 1; count > 0; count--) {
    const midi = await dryRun(code, job);
    if (!midi) return undefined;
    const presets = new Set(BasicMIDI.fromArrayBuffer(midi).getUsedProgramsAndKeys(bank).keys());
    used ??= presets;
    if (presets.size !== used.size || new Set([...used, ...presets]).size > used.size) return undefined;
  }
  return used;
}

function bankIn(file: string): BasicSoundBank {
  const bytes = bytesOf(file, DISK, soundFontScreening(file));
  SpessaLog.setLogLevel(false, false, false);
  try {
    return SoundBankLoader.fromArrayBuffer(new Uint8Array(bytes).buffer);
  } catch {
    throw new Failure(notSoundFont(file));
  }
}

/** In base64. An instrument keeps all its keys, since the notes may differ from run to run. */
export async function soundFontFor(
  file: string,
  packages: readonly string[],
  workerCode: string,
  job: Job,
): Promise<string | undefined> {
  const bank = bankIn(file);
  const mayPlayMidi = packages.includes("spessasynth_core");
  const used = mayPlayMidi ? await usedPresets(bank, workerCode, job) : new Set();
  if (used?.size === 0) return void warn(problems.unusedSoundFont(file));
  if (!used) warn(problems.wholeSoundFont(file));
  for (const preset of bank.presets.filter((preset) => used?.has(preset) === false)) bank.deletePreset(preset);
  bank.removeUnusedElements();
  return Buffer.from(bank.writeSF2()).toString("base64");
}
