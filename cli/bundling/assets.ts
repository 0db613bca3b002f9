/** The files that a page carries along, in base64. */
import { host } from "#host";
import { findKit, fs, path, warn } from "#process";
import { bytesOf } from "../../runtime/audio/files/bytes.js";
import { containerOf } from "../../runtime/audio/files/containers.js";
import { readAudio } from "../../runtime/audio/files/reading.js";
import { wavFile } from "../../runtime/audio/files/wav.js";
import { describeKit, settingsFileOf } from "../../runtime/audio/kits/description.js";
import { BUILT_IN_KIT } from "../../runtime/audio/kits/loading.js";
import type { Asset } from "../../transpiler/internal.js";
import { COMPLAINTS, Failure, mendable } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";

/** Compressed audio becomes WAV, so that the page needs no decoder and plays the same frames as Node. */
async function embeddable(file: string): Promise<Uint8Array> {
  const bytes = bytesOf(file, host);
  if ((containerOf(bytes)?.format ?? "WAV") === "WAV") return bytes;
  const { samples, rate } = await readAudio(file, host);
  return wavFile(samples, rate);
}

/** The files that the kit uses, by the keys that the browser's host looks them up by. */
function kitFiles(name: string, scripts: readonly string[]): [string, Uint8Array][] {
  const folder = findKit(name, [...scripts]);
  if ("searched" in folder && name === BUILT_IN_KIT) return [];
  if ("searched" in folder) throw new Failure(problems.missingKit(name, []));
  const [{ samples }] = describeKit(folder, COMPLAINTS);
  return [settingsFileOf(folder) ?? [], samples.flatMap(({ files }) => files)].flat().map((file) => {
    try {
      return [`${name}\0${file}`, folder.read(file)];
    } catch (error) {
      throw new Failure(problems.cannotRead(path.join(folder.path, file), error));
    }
  });
}

export async function embeddedFiles(assets: readonly Asset[], scripts: readonly string[]): Promise<[string, string][]> {
  const files = new Map<string, Uint8Array>();
  for (const { kind, name, place } of assets) {
    if (name === undefined) warn({ ...problems.notEmbeddable(kind), ...place });
    if (name === undefined || files.has(name)) continue;
    try {
      const file =
        [name, path.resolve(path.dirname(scripts[0] ?? ""), name)].find((candidate) => fs.existsSync(candidate)) ??
        name;
      for (const [key, bytes] of kind === "kit" ? kitFiles(name, scripts) : [[name, await embeddable(file)] as const])
        files.set(key, bytes);
    } catch (error) {
      for (const { message } of mendable(error)) warn({ ...problems.notEmbedded(message), ...place });
    }
  }
  return [...files].map(([key, bytes]) => [key, Buffer.from(bytes).toString("base64")]);
}
