import type * as Spessa from "spessasynth_core";
import { bytesOf, soundFontScreening } from "../../../codecs/bytes.js";
import type { MidiInstruments } from "../../../audio/instruments/instruments.js";
import type { Render } from "../../../audio/piece.js";
import { MAX_SOUNDFONT_BYTES } from "../../../core/limits.js";
import { ScriptError } from "../../../errors/script-error.js";
import { currentRun, perRun } from "../../../run/run.js";
import { homeFolder } from "../finding.js";
import { fs, path, v8 } from "../system/builtins.js";
import { loadPackage } from "../system/packages.js";
import { readWithin } from "../system/reading.js";

const SYSTEM_FOLDERS = [
  "/usr/share/sounds/sf2",
  "/usr/share/sounds/sf3",
  "/usr/share/soundfonts",
  "/usr/local/share/soundfonts",
];
const HOME_FOLDERS = [".local/share/soundfonts", "Library/Audio/Sounds/Banks", "soundfonts"];

function fontsIn(folder: string): string[] {
  try {
    const names = fs.readdirSync(folder).filter((name) => /\.sf[23]$/i.test(name));
    const isDefault = (name: string): number => Number(name.startsWith("default"));
    return names
      .sort()
      .sort((a, b) => isDefault(b) - isDefault(a))
      .map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

export function installedSoundFonts(): string[] {
  const folders = [...HOME_FOLDERS.map((folder) => path.join(homeFolder(), folder)), ...SYSTEM_FOLDERS];
  return folders.flatMap(fontsIn).filter((file) => fs.existsSync(file));
}

async function load(chosen: string | undefined): Promise<(() => Promise<MidiInstruments>) | undefined> {
  for (const file of chosen === undefined ? installedSoundFonts() : chosen === "none" ? [] : [chosen]) {
    try {
      const bytes = bytesOf(file, { readFile: () => readWithin(file, MAX_SOUNDFONT_BYTES, soundFontScreening(file)) });
      const spessa = await loadPackage<typeof Spessa>("spessasynth_core", "Playing a SoundFont");
      return (await import("../../../audio/instruments/soundfont.js")).soundFontPlayer(spessa, file, bytes);
    } catch (error) {
      // One that nobody asked for is no reason to stop.
      if (chosen !== undefined || !(error instanceof ScriptError)) throw error;
    }
  }
  return undefined;
}

const soundFont = perRun(() => load(currentRun().options.soundfont), { isCarriedOver: true });

/**
 * Once Node 20 has optimised a loop of the synthesiser from within (on-stack replacement), it never optimises the function
 * around that, which halves the speed. A script's own loops need the feature, so it is off only while sound is rendered.
 */
function withoutLoopReplacement(render: Render): Render {
  return (mid, side) => {
    v8().setFlagsFromString("--no-use-osr");
    try {
      render(mid, side);
    } finally {
      v8().setFlagsFromString("--use-osr");
    }
  };
}

export async function openSoundFont(): Promise<MidiInstruments | undefined> {
  const open = await soundFont();
  const instruments = await open?.();
  const isAffected = instruments && process.versions.node.startsWith("20.");
  return isAffected ? { ...instruments, render: withoutLoopReplacement(instruments.render) } : instruments;
}
