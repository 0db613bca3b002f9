/** What a kit's folder holds: `kit.toml` if it has one, and else its audio files. No audio is read here. */
import { DRUM_KEYS } from "../core/drum-table.js";
import { MAX_KIT_FILES, MAX_TOML_BYTES } from "../core/limits.js";
import { type MidiKey, namedKey } from "../core/spelling.js";
import { type Reporter, TomlFile } from "../formats/toml.js";
import { foundSamples } from "./found-samples.js";
import type { Screening } from "../codecs/bytes.js";
import * as problems from "./messages.js";

export interface KitFolder {
  /** For messages. */
  readonly path: string;
  /** The files in it and in its subfolders, as `hat.wav` or `bd/1.wav`. A deeper folder ends in `/`. */
  readonly files: readonly string[];
  /** Throws the reason if it cannot, or may not, or if the file has more bytes than `limit`. */
  read(name: string, limit?: number, screening?: Screening): Uint8Array;
}

export interface SampleSettings {
  readonly name: string;
  readonly files: readonly string[];
  readonly key: MidiKey;
  /** The key, if it was only the next free one. No drum's name leads to it. */
  readonly spareKey?: MidiKey;
  readonly root: MidiKey;
  readonly velocity: number;
  readonly chokeGroup: number | undefined;
  /** As parts of the file's length. */
  readonly loop: readonly [start: number, end: number] | undefined;
}

export interface KitDescription {
  readonly name: string;
  readonly author: string;
  readonly mode: "oneshot" | "melodic";
  readonly samples: readonly SampleSettings[];
}

type Draft = Omit<SampleSettings, "key"> & { key: MidiKey | undefined };

export const PLAIN_SAMPLE = { root: 60, velocity: 1, chokeGroup: undefined, loop: undefined };

const SAMPLE_KEYS = ["files", "note", "root", "choke_group", "velocity", "loop_start", "loop_end"];
const FIRST_FREE_KEY = 36;

function keyIn(toml: TomlFile, keys: readonly string[]): MidiKey | undefined {
  return toml.get(keys, 'a note such as "F#2", or a key from 0 to 127', (value) => {
    const key = typeof value === "string" ? (namedKey(value) ?? (/^\d+$/.test(value) && Number(value))) : value;
    return typeof key === "number" && Number.isInteger(key) && key >= 0 && key <= 127 && key;
  });
}

function listedSample(toml: TomlFile, name: string): Draft {
  const at = (key: string): string[] => ["samples", name, key];
  const part = (key: string): number | undefined =>
    toml.get(
      at(key),
      "a number from 0 to 1",
      (value) => typeof value === "number" && value >= 0 && value <= 1 && value,
    );
  toml.keys(["samples", name], SAMPLE_KEYS);
  const files = toml.get(at("files"), "a list of one or more file names", (value) => {
    const names: unknown[] = [value].flat();
    return names.length > 0 && names.every((file) => typeof file === "string") && names;
  });
  const [start, end] = [part("loop_start"), part("loop_end")];
  if ((start ?? 0) >= (end ?? 1))
    toml.fail(at("loop_end"), problems.badSetting("loop_end", "above `loop_start`", String(end ?? 1)));
  return {
    name,
    files: files ?? toml.fail(["samples", name], problems.missingKeyIn(name, "files")),
    key: keyIn(toml, at("note")),
    root: keyIn(toml, at("root")) ?? PLAIN_SAMPLE.root,
    velocity: part("velocity") ?? PLAIN_SAMPLE.velocity,
    chokeGroup: toml.get(at("choke_group"), "a number", (value) => typeof value === "number" && value),
    loop: (start ?? end) === undefined ? undefined : [start ?? 0, end ?? 1],
  };
}

function withKeys(drafts: readonly Draft[]): SampleSettings[] {
  const taken = new Set(drafts.map(({ key }) => key));
  let free = FIRST_FREE_KEY;
  return drafts.map((draft) => {
    while (taken.has(free)) free++;
    return draft.key === undefined ? { ...draft, spareKey: free, key: free++ } : { ...draft, key: draft.key };
  });
}

function foundDrafts({ path, files }: KitFolder, complaints: Reporter): Draft[] {
  const found = foundSamples(path, files, (problem) => complaints.warn(problem));
  return found.map(([name, files]) => ({ ...PLAIN_SAMPLE, name, files, key: undefined }));
}

export const settingsFileOf = ({ files }: KitFolder): string | undefined =>
  files.find((file) => file.toLowerCase() === "kit.toml");

function settingsOf(folder: KitFolder, complaints: Reporter): TomlFile {
  const name = settingsFileOf(folder);
  const path = `${folder.path}/${name ?? "kit.toml"}`;
  let bytes: Uint8Array;
  try {
    bytes = name ? folder.read(name, MAX_TOML_BYTES) : new Uint8Array(0);
  } catch (error) {
    return complaints.fail(problems.cannotRead(path, error));
  }
  return new TomlFile(path, bytes, complaints);
}

export function describeKit(folder: KitFolder, complaints: Reporter): [KitDescription, TomlFile] {
  if (folder.files.length > MAX_KIT_FILES) complaints.fail(problems.tooLarge("kit", MAX_KIT_FILES, "files"));
  const toml = settingsOf(folder, complaints);
  toml.keys([], ["kit", "defaults", "samples"]);
  toml.keys(["kit"], ["name", "author", "mode"]);
  const defaults = new Map(toml.keys(["defaults"]).map((name) => [name, keyIn(toml, ["defaults", name])]));
  const listed = toml.keys(["samples"]).map((name) => listedSample(toml, name));
  const drafts = listed.length > 0 ? listed : foundDrafts(folder, complaints);
  for (const draft of drafts) draft.key ??= defaults.get(draft.name) ?? DRUM_KEYS.get(draft.name.toLowerCase());
  const samples = withKeys(drafts);
  const mode = toml.get(
    ["kit", "mode"],
    '"oneshot" or "melodic"',
    (value) => (value === "oneshot" || value === "melodic") && value,
  );
  const name = toml.string(["kit", "name"]) ?? folder.path.replace(/^.*[\\/]/, "");
  return [{ name, author: toml.string(["kit", "author"]) ?? "", mode: mode ?? "oneshot", samples }, toml];
}
