/** `smnp.lock`: the commit of every installed package. */
import * as problems from "./messages.js";
import type { Dependency } from "./sources.js";
import { tomlKey } from "./manifest-editing.js";
import { dependencyIn, readToml } from "./manifest.js";

const FORMAT = 1;

export interface Locked extends Dependency {
  readonly commit: string;
}

export function readLock(file: string): Map<string, Locked> {
  const toml = readToml(file);
  const format = toml.get(["version"], "a whole number", (value) => typeof value === "number" && value) ?? FORMAT;
  if (format > FORMAT) toml.fail(["version"], problems.newerLock(format));
  const locked = toml.keys(["packages"]).map((name): Locked => {
    const commit = toml.get(
      ["packages", name, "commit"],
      "the hash of a commit",
      (value) => typeof value === "string" && /^[\da-f]{40,64}$/.test(value) && value,
    );
    return {
      ...dependencyIn(toml, "packages", name),
      commit: commit ?? toml.fail(["packages", name], problems.missingKeyIn(name, "commit")),
    };
  });
  return new Map(locked.map((entry) => [entry.name, entry]));
}

export function lockText(packages: readonly Locked[]): string {
  const tables = packages
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, source, version, commit }) => {
      const fields = Object.entries({ source, version, commit }).flatMap(([key, value]) =>
        value ? `${key} = ${JSON.stringify(value)}\n` : [],
      );
      return `\n[packages.${tomlKey(name)}]\n${fields.join("")}`;
    });
  return `# Written by smnp. Commit it, so that \`smnp install\` restores these very commits.\nversion = ${FORMAT}\n${tables.join("")}`;
}
