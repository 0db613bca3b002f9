/** Tries what this machine offers, for `smnp doctor`. */
import { SAMPLE_RATE } from "../../audio/piece.js";
import { type CompressedFormat, DECODERS } from "../../core/decoders.js";
import { decodeAudio } from "./sound/decoders.js";
import { record, RECORDER } from "./sound/microphone.js";
import { backendChoices } from "./speakers/choosing.js";

export { listPorts } from "./ports/finding.js";
export { installedSoundFonts } from "./sound/soundfont-search.js";

export interface Finding {
  readonly name: string;
  /** Undefined if it works. */
  readonly fault: string | undefined;
}

async function tried(name: string, attempt: () => Promise<string | undefined | void>): Promise<Finding> {
  try {
    return { name, fault: (await attempt()) ?? undefined };
  } catch (error) {
    return { name, fault: (error as Error).message };
  }
}

export async function checkBackends(): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const choice of backendChoices()) {
    const playSilence = async (): Promise<void> => {
      const backend = await choice.open();
      await backend.write(new Int16Array(SAMPLE_RATE / 10));
      await backend.end();
    };
    findings.push(await tried(choice.name, playSilence));
  }
  return findings;
}

export async function checkRecorder(): Promise<Finding[]> {
  return [await tried(RECORDER, () => record(() => true))];
}

export async function checkDecoders(): Promise<Finding[]> {
  const formats = Object.keys(DECODERS) as CompressedFormat[];
  const loaded = formats.map((format) => tried(format, () => Promise.resolve(void decodeAudio({ format }))));
  return [{ name: "WAV", fault: undefined }, ...(await Promise.all(loaded))];
}
