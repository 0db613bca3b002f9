/** `smnp.toml`, or Resonon's file of the same form. */
import { isDeepStrictEqual } from "node:util";
import { parse } from "smol-toml";
import { plainText } from "../../runtime/decoding.js";
import * as problems from "../../runtime/errors/catalogue/index.js";
import { fs, path } from "../../runtime/hosts/node/builtins.js";
import { MANIFEST_NAMES } from "../../runtime/search-paths.js";
import { type Table, TomlFile } from "../../runtime/toml.js";
import { COMPLAINTS, Failure } from "../failure.js";
import { type Dependency, isPackageName, isSource, isTag } from "./sources.js";

export interface Manifest {
  readonly file: string;
  readonly text: string;
  readonly dependencies: readonly Dependency[];
  /** The folder of its Rust crate, from the package's own. */
  readonly crate: string | undefined;
}

export function manifestIn(folder: string): string | undefined {
  return MANIFEST_NAMES.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file));
}

/** A file that does not exist is empty. */
export function readToml(file: string, shownAs = path.relative(".", file)): TomlFile {
  let bytes: Uint8Array;
  try {
    bytes = fs.existsSync(file) ? fs.readFileSync(file) : new Uint8Array(0);
  } catch (error) {
    throw new Failure(problems.cannotRead(shownAs, error));
  }
  return new TomlFile(shownAs, bytes, COMPLAINTS);
}

/** The entry under `table.name`, in a manifest or a lock file. */
export function dependencyIn(toml: TomlFile, table: string, name: string): Dependency {
  const at = [table, name];
  if (!isPackageName(name)) toml.fail(at, problems.badPackageName(name));
  const source = toml.string([...at, "source"]) ?? toml.fail(at, problems.missingKeyIn(name, "source"));
  const version = toml.string([...at, "version"]);
  if (!isSource(source)) toml.fail([...at, "source"], problems.badSource(source));
  if (version !== undefined && !isTag(version)) toml.fail([...at, "version"], problems.badTag(version));
  return { name, source, version };
}

export function manifestFrom(toml: TomlFile, file: string): Manifest {
  const dependencies = toml.keys(["dependencies"]).map((name) => {
    toml.keys(["dependencies", name], ["source", "version"]);
    return dependencyIn(toml, "dependencies", name);
  });
  return { file, text: toml.text, dependencies, crate: toml.string(["native", "crate"]) };
}

/** `label` stands for the folder in messages. */
export function readManifest(folder: string, label?: string): Manifest {
  const file = manifestIn(folder) ?? path.join(folder, "smnp.toml");
  return manifestFrom(readToml(file, label && `${label}/${path.basename(file)}`), file);
}

export const tomlKey = (name: string): string => (/^[\w-]+$/.test(name) ? name : JSON.stringify(name));

const STRING = /"(?:[^"\\]|\\.)*"|'[^']*'/g;

function commentOf(line: string): string {
  const start = line.replace(STRING, (text) => "-".repeat(text.length)).search(/\s*#/);
  return start < 0 ? "" : line.slice(start);
}

/** The table and the key that each line belongs to, as far as one line can show them. */
function keysOf(lines: readonly string[]): string[][] {
  const partsOf = (dotted = ""): string[] =>
    (dotted.match(/"[^"]*"|'[^']*'|[\w-]+/g) ?? []).map((part) => part.replace(/^["']|["']$/g, ""));
  let table: string[] = [];
  return lines.map((line) => {
    const header = /^\s*\[+([^\]]*)\]/.exec(line);
    if (header) return (table = partsOf(header[1]));
    return /^\s*(#|$)/.test(line) ? [] : [...table, ...partsOf(/^([^=]*)=/.exec(line)?.[1])];
  });
}

/** The manifest's text with one dependency set or removed. Only that one's lines change, and their comments stay. */
export function withDependency({ file, text }: Manifest, name: string, wanted: Dependency | undefined): string {
  const lines = plainText(text).replace(/\n$/, "").split("\n");
  const keys = keysOf(lines);
  const isOwn = (index: number): boolean => keys[index]?.[0] === "dependencies" && keys[index][1] === name;
  const fields = wanted && { source: wanted.source, ...(wanted.version !== undefined && { version: wanted.version }) };
  const entry =
    fields &&
    `${tomlKey(name)} = { ${Object.entries(fields)
      .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
      .join(", ")} }`;
  const header = keys.findIndex((key, index) => key.join() === "dependencies" && /^\s*\[/.test(lines[index] ?? ""));
  const sectionEnd = lines.findIndex((line, index) => index > header && /^\s*\[/.test(line));
  const inSection = (index: number): boolean =>
    header >= 0 && index >= header && (sectionEnd < 0 || index < sectionEnd);
  const own = lines.findIndex((_, index) => inSection(index) && isOwn(index));
  const last = keys.findLastIndex((key, index) => inSection(index) && key.length > 0);
  const edited = lines.flatMap((line, index) => {
    const kept = !isOwn(index)
      ? [line]
      : index === own && entry
        ? [entry + commentOf(line)]
        : commentOf(line)
          ? [commentOf(line).trim()]
          : [];
    return own < 0 && index === last && entry ? [...kept, entry] : kept;
  });
  if (header < 0 && entry) edited.push("", "[dependencies]", entry);
  const result = `${edited.join("\n").replace(/^\n+/, "")}\n`;
  if (!meansTheSame(text, result, name, fields)) throw new Failure(problems.uneditableManifest(file, name));
  return text.includes("\r\n") ? result.replaceAll("\n", "\r\n") : result;
}

function meansTheSame(before: string, after: string, name: string, fields: Table | undefined): boolean {
  const read = (text: string, change: Table = {}): unknown => {
    const table = parse(plainText(text).replace(/[\u00a0\u202f]/g, " "));
    return JSON.parse(JSON.stringify({ ...table, dependencies: { ...(table.dependencies as Table), ...change } }));
  };
  try {
    return isDeepStrictEqual(read(before, { [name]: fields }), read(after));
  } catch {
    return false;
  }
}
