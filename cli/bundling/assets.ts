/** The files that a page carries along, in base64. */
import { warn } from "#host";
import { containerOf } from "../../runtime/audio/files/containers.js";
import { bytesOf } from "../../runtime/audio/files/bytes.js";
import { readAudio } from "../../runtime/audio/files/reading.js";
import { toPcm, wavHeader } from "../../runtime/audio/wav.js";
import * as problems from "../../runtime/errors/catalogue/index.js";
import { fs, path } from "../../runtime/hosts/node/builtins.js";
import type { Asset } from "../../transpiler/internal.js";
import { diagnosticsOf } from "../failure.js";

/** Compressed audio becomes WAV, so that the page needs no decoder and plays the same frames as Node. */
async function embeddable(file: string): Promise<Uint8Array> {
  const bytes = bytesOf(file);
  if ((containerOf(bytes)?.format ?? "WAV") === "WAV") return bytes;
  const { samples, rate } = await readAudio(file);
  const pcm = new Int16Array(samples.length);
  toPcm(samples, pcm);
  return Buffer.concat([wavHeader(pcm.length, rate), new Uint8Array(pcm.buffer)]);
}

export async function embeddedFiles(assets: readonly Asset[], script: string): Promise<[string, string][]> {
  const files = new Map<string, string>();
  for (const { kind, name, place } of assets) {
    if (name === undefined) warn({ ...problems.notEmbeddable(kind), ...place });
    if (name === undefined || files.has(name)) continue;
    try {
      const file =
        [name, path.resolve(path.dirname(script), name)].find((candidate) => fs.existsSync(candidate)) ?? name;
      files.set(name, Buffer.from(await embeddable(file)).toString("base64"));
    } catch (error) {
      for (const { message } of diagnosticsOf(error)) warn({ ...problems.notEmbedded(message), ...place });
    }
  }
  return [...files];
}
