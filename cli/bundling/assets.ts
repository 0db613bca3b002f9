/** The files that a page carries along, in base64. */
import { findKit, fs, path, readWithin } from "#process";
import { bytesOf, type Screening } from "../../runtime/codecs/bytes.js";
import { containerOf } from "../../runtime/codecs/containers.js";
import { audioFrom, audioScreening } from "../../runtime/codecs/reading.js";
import { wavFile } from "../../runtime/codecs/wav.js";
import { MAX_MEDIA_BYTES } from "../../runtime/core/limits.js";
import { decodeAudio } from "../../runtime/hosts/node/sound/decoders.js";
import { describeKit, type KitFolder, settingsFileOf } from "../../runtime/kits/description.js";
import { unreadableSample } from "../../runtime/kits/messages.js";
import type { Diagnostic, Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { BUILT_IN_KIT } from "../../runtime/core/drum-table.js";
import { isMidi } from "../../runtime/score/midi-parsing.js";
import type { Compiled } from "../../transpiler/internal.js";
import { TOML_REPORTER, Failure, userDiagnostics } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";

export interface Gathered {
  readonly files: [key: string, base64: string][];
  readonly warnings: Diagnostic[];
  /** The absolute paths of the files and folders that were read, or looked for in vain. */
  readonly inputs: string[];
}

type Entry = readonly [key: string, bytes: Uint8Array];

export const DISK = {
  readFile: (file: string, screening?: Screening): Uint8Array => readWithin(file, MAX_MEDIA_BYTES, screening),
};

const warningTo =
  ({ warnings }: Gathered) =>
  (problem: Problem): void =>
    void warnings.push({ severity: "warning", ...problem });

/** Compressed audio becomes WAV, so that the page needs no decoder and plays the same frames as Node. */
function embeddable(file: string, bytes: Uint8Array, gathered: Gathered): Uint8Array {
  const container = containerOf(bytes);
  const { samples, rate, side } = audioFrom(file, bytes, { decodeAudio, warn: warningTo(gathered) });
  const isPlain = container && "streams" in container && container.streams.every((stream) => "data" in stream);
  return isPlain ? bytes : wavFile(samples, rate, side);
}

function plainFile(name: string, scripts: readonly string[], gathered: Gathered): Entry[] {
  const candidates = [name, path.resolve(path.dirname(scripts[0] ?? ""), name)];
  gathered.inputs.push(...candidates.map((candidate) => path.resolve(candidate)));
  const file = candidates.find((candidate) => fs.existsSync(candidate)) ?? name;
  const asAudio = audioScreening(file);
  const bytes = bytesOf(file, DISK, { ...asAudio, check: (start) => void (isMidi(start) || asAudio.check(start)) });
  return [[name, isMidi(bytes) ? bytes : embeddable(file, bytes, gathered)]];
}

function kitSample(folder: KitFolder, file: string, gathered: Gathered): Uint8Array {
  const bytes = kitFile(folder, file, gathered);
  try {
    return embeddable(`${folder.path}/${file}`, bytes, gathered);
  } catch (error) {
    for (const problem of userDiagnostics(error))
      warningTo(gathered)(unreadableSample(`${folder.path}/${file}`, problem));
    // It keeps its place, so that the other samples keep their keys.
    return new Uint8Array(0);
  }
}

function kitFile(folder: KitFolder, file: string, { inputs }: Gathered): Uint8Array {
  inputs.push(path.resolve(folder.path, file));
  try {
    return folder.read(file);
  } catch (error) {
    throw new Failure(problems.cannotRead(path.join(folder.path, file), error));
  }
}

/** The files that the kit uses, by the keys that the browser's host looks them up by. */
function kitFiles(name: string, scripts: readonly string[], gathered: Gathered): Entry[] {
  const { inputs } = gathered;
  const folder = findKit(name, [...scripts]);
  if ("searched" in folder) {
    inputs.push(...folder.searched);
    if (name === BUILT_IN_KIT) return [];
    throw new Failure(problems.missingKit(name, folder.searched));
  }
  inputs.push(path.resolve(folder.path));
  const [{ samples }] = describeKit(folder, { ...TOML_REPORTER, warn: warningTo(gathered) });
  const settings = settingsFileOf(folder);
  return [...new Set([settings ?? [], samples.flatMap(({ files }) => files)].flat())].map((file) => [
    `${name}\0${file}`,
    (file === settings ? kitFile : kitSample)(folder, file, gathered),
  ]);
}

export function gatherAssets({ assets, paths }: Compiled): Gathered {
  const gathered: Gathered = { files: [], warnings: [], inputs: [] };
  const { files, warnings } = gathered;
  const carried = new Set<string>();
  for (const { kind, name, place } of assets) {
    if (name === undefined) warnings.push({ severity: "warning", ...problems.notEmbeddable(kind), ...place });
    if (name === undefined || carried.has(`${kind} ${name}`)) continue;
    try {
      const entries = (kind === "kit" ? kitFiles : plainFile)(name, paths, gathered);
      for (const [key, bytes] of entries) files.push([key, Buffer.from(bytes).toString("base64")]);
      carried.add(`${kind} ${name}`);
    } catch (error) {
      for (const problem of userDiagnostics(error))
        warnings.push({ severity: "warning", ...problems.notEmbedded(problem), ...place });
    }
  }
  return gathered;
}
