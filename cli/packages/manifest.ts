/** `smnp.toml`, or Resonon's file of the same form. */
import { fs, path, readWithin } from "#process";
import { MAX_TOML_BYTES } from "../../runtime/core/limits.js";
import { MANIFEST_NAMES } from "../../runtime/core/search-paths.js";
import { TomlFile } from "../../runtime/formats/toml.js";
import { TOML_REPORTER, Failure } from "../terminal/failure.js";
import * as problems from "./messages.js";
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
    bytes = fs.existsSync(file) ? readWithin(file, MAX_TOML_BYTES) : new Uint8Array(0);
  } catch (error) {
    throw new Failure(problems.cannotRead(shownAs, error));
  }
  return new TomlFile(shownAs, bytes, TOML_REPORTER);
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
