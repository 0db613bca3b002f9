/** The files that a page carries along, in base64. */
import { host } from "#host";
import { findKit, fs, path } from "#process";
import { bytesOf } from "../../runtime/audio/files/bytes.js";
import { containerOf } from "../../runtime/audio/files/containers.js";
import { readAudio } from "../../runtime/audio/files/reading.js";
import { wavFile } from "../../runtime/audio/files/wav.js";
import { describeKit, settingsFileOf } from "../../runtime/audio/kits/description.js";
import { BUILT_IN_KIT } from "../../runtime/audio/kits/loading.js";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Compiled } from "../../transpiler/internal.js";
import { COMPLAINTS, Failure, mendable } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";

export interface Gathered {
  readonly files: [key: string, base64: string][];
  readonly warnings: Diagnostic[];
  /** The absolute paths of the files and folders that were read, or looked for in vain. */
  readonly inputs: string[];
}

type Entry = readonly [key: string, bytes: Uint8Array];

/** Compressed audio becomes WAV, so that the page needs no decoder and plays the same frames as Node. */
async function embeddable(file: string): Promise<Uint8Array> {
  const bytes = bytesOf(file, host);
  if ((containerOf(bytes)?.format ?? "WAV") === "WAV") return bytes;
  const { samples, rate } = await readAudio(file, host);
  return wavFile(samples, rate);
}

async function plainFile(name: string, scripts: readonly string[], { inputs }: Gathered): Promise<Entry[]> {
  const candidates = [name, path.resolve(path.dirname(scripts[0] ?? ""), name)];
  inputs.push(...candidates.map((candidate) => path.resolve(candidate)));
  return [[name, await embeddable(candidates.find((candidate) => fs.existsSync(candidate)) ?? name)]];
}

/** The files that the kit uses, by the keys that the browser's host looks them up by. */
function kitFiles(name: string, scripts: readonly string[], { inputs, warnings }: Gathered): Entry[] {
  const folder = findKit(name, [...scripts]);
  if ("searched" in folder) {
    inputs.push(...folder.searched);
    if (name === BUILT_IN_KIT) return [];
    throw new Failure(problems.missingKit(name, []));
  }
  inputs.push(path.resolve(folder.path));
  const [{ samples }] = describeKit(folder, {
    ...COMPLAINTS,
    warn: (problem) => void warnings.push({ severity: "warning", ...problem }),
  });
  return [settingsFileOf(folder) ?? [], samples.flatMap(({ files }) => files)].flat().map((file) => {
    inputs.push(path.resolve(folder.path, file));
    try {
      return [`${name}\0${file}`, folder.read(file)];
    } catch (error) {
      throw new Failure(problems.cannotRead(path.join(folder.path, file), error));
    }
  });
}

export async function gatherAssets({ assets, paths }: Compiled): Promise<Gathered> {
  const gathered: Gathered = { files: [], warnings: [], inputs: [] };
  const { files, warnings } = gathered;
  const carried = new Set<string>();
  for (const { kind, name, place } of assets) {
    if (name === undefined) warnings.push({ severity: "warning", ...problems.notEmbeddable(kind), ...place });
    if (name === undefined || carried.has(`${kind} ${name}`)) continue;
    try {
      const entries = await (kind === "kit" ? kitFiles : plainFile)(name, paths, gathered);
      for (const [key, bytes] of new Map(entries)) files.push([key, Buffer.from(bytes).toString("base64")]);
      carried.add(`${kind} ${name}`);
    } catch (error) {
      for (const { message } of mendable(error))
        warnings.push({ severity: "warning", ...problems.notEmbedded(message), ...place });
    }
  }
  return gathered;
}
