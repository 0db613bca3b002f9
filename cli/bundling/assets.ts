/** The files that a page carries along, in base64. */
import { findKit, fs, path, readWithin } from "#process";
import { audibleFrames } from "../../runtime/audio/mastering/tail.js";
import { bytesOf, type Screening } from "../../runtime/codecs/bytes.js";
import { containerOf } from "../../runtime/codecs/containers.js";
import type { Container } from "../../runtime/codecs/formats/container.js";
import { audioFrom, audioScreening } from "../../runtime/codecs/reading.js";
import { wavFile } from "../../runtime/codecs/wav.js";
import { MAX_MEDIA_BYTES } from "../../runtime/core/limits.js";
import { decodeAudio } from "../../runtime/hosts/node/sound/decoders.js";
import { describeKit, type KitFolder, settingsFileOf } from "../../runtime/kits/description.js";
import { unreadableSample } from "../../runtime/kits/messages.js";
import type { Diagnostic, Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { BUILT_IN_KITS } from "../../runtime/core/drum-table.js";
import type { EmbeddedFiles, SoundShape } from "../../runtime/run/host.js";
import { isMidi } from "../../runtime/score/midi-parsing.js";
import type { Compiled } from "../../transpiler/internal.js";
import { TOML_REPORTER, Failure, userDiagnostics } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";

export interface Gathered {
  /** The files of each kit, and each other file by itself. */
  readonly assets: EmbeddedFiles[];
  /** Whether the page decodes what it can. */
  readonly staysCompressed: boolean;
  readonly warnings: Diagnostic[];
  /** The absolute paths of the files and folders that were read, or looked for in vain. */
  readonly inputs: string[];
}

type Content = readonly [bytes: Uint8Array, shape?: SoundShape];
type Entry = readonly [key: string, ...Content];

/** What Chromium and Firefox decode to our frames. Opus they resample. */
const DECODED_BY_BROWSERS = ["FLAC", "Ogg Vorbis", "MP3"];
/** Chromium drops so many frames from the end of a short Vorbis file, so those must be too quiet to be missed. */
const DROPPED_FRAMES = 128;
/** The rates at which a browser decodes without resampling. */
const [LOWEST_RATE, HIGHEST_RATE] = [8000, 96_000];

export const DISK = {
  readFile: (file: string, screening?: Screening): Uint8Array => readWithin(file, MAX_MEDIA_BYTES, screening),
};

const warningTo =
  ({ warnings }: Gathered) =>
  (problem: Problem): void =>
    void warnings.push({ severity: "warning", ...problem });

/** Other compressed audio becomes WAV, so that the page needs no decoder and plays the same frames as Node. */
function embeddable(file: string, bytes: Uint8Array, gathered: Gathered): Content {
  const { samples, rate, side } = audioFrom(file, bytes, { decodeAudio, warn: warningTo(gathered) });
  const { streams, isWhole, format } = containerOf(bytes) as Container;
  if (streams.every((stream) => "data" in stream)) return [bytes];
  const isSimple = isWhole && streams.length === 1 && rate >= LOWEST_RATE && rate <= HIGHEST_RATE;
  const end = { mid: samples.subarray(-DROPPED_FRAMES), side: side?.subarray(-DROPPED_FRAMES) };
  const keepsEnd = format !== "Ogg Vorbis" || audibleFrames(end) === 0;
  return gathered.staysCompressed && isSimple && keepsEnd && DECODED_BY_BROWSERS.includes(format)
    ? [bytes, { rate, frames: samples.length, isStereo: side !== undefined }]
    : [wavFile(samples, rate, side)];
}

function plainFile(name: string, scripts: readonly string[], gathered: Gathered): Entry[] {
  const candidates = [name, path.resolve(path.dirname(scripts[0] ?? ""), name)];
  gathered.inputs.push(...candidates.map((candidate) => path.resolve(candidate)));
  const file = candidates.find((candidate) => fs.existsSync(candidate)) ?? name;
  const asAudio = audioScreening(file);
  const bytes = bytesOf(file, DISK, { ...asAudio, check: (start) => void (isMidi(start) || asAudio.check(start)) });
  return [isMidi(bytes) ? [name, bytes] : [name, ...embeddable(file, bytes, gathered)]];
}

function kitSample(folder: KitFolder, file: string, gathered: Gathered): Content {
  const bytes = kitFile(folder, file, gathered);
  try {
    return embeddable(`${folder.path}/${file}`, bytes, gathered);
  } catch (error) {
    for (const problem of userDiagnostics(error))
      warningTo(gathered)(unreadableSample(`${folder.path}/${file}`, problem));
    // It keeps its place, so that the other samples keep their keys.
    return [new Uint8Array(0)];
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
    if (BUILT_IN_KITS.includes(name)) return [];
    throw new Failure(problems.missingKit(name, folder.searched));
  }
  inputs.push(path.resolve(folder.path));
  const [{ samples }] = describeKit(folder, { ...TOML_REPORTER, warn: warningTo(gathered) });
  const settings = settingsFileOf(folder);
  return [...new Set([settings ?? [], samples.flatMap(({ files }) => files)].flat())].map((file) =>
    file === settings
      ? [`${name}\0${file}`, kitFile(folder, file, gathered)]
      : [`${name}\0${file}`, ...kitSample(folder, file, gathered)],
  );
}

export function gatherAssets({ assets, paths }: Compiled, { staysCompressed = false } = {}): Gathered {
  const gathered: Gathered = { assets: [], staysCompressed, warnings: [], inputs: [] };
  const { warnings } = gathered;
  const carried = new Set<string>();
  for (const { kind, name, place } of assets) {
    if (name === undefined) warnings.push({ severity: "warning", ...problems.notEmbeddable(kind), ...place });
    if (name === undefined || carried.has(`${kind} ${name}`)) continue;
    try {
      const entries = (kind === "kit" ? kitFiles : plainFile)(name, paths, gathered);
      const files = entries.map(
        ([key, bytes, ...shape]) => [key, Buffer.from(bytes).toString("base64"), ...shape] as const,
      );
      if (files.length > 0) gathered.assets.push(files);
      carried.add(`${kind} ${name}`);
    } catch (error) {
      for (const problem of userDiagnostics(error))
        warnings.push({ severity: "warning", ...problems.notEmbedded(problem), ...place });
    }
  }
  return gathered;
}
