/** Where modules, packages and kits are looked for. The compiler and the Node host follow the same order. */
import { dirname, join } from "pathe";

export const MANIFEST_NAMES = ["smnp.toml", "resonon.toml"];

/** `C:\` or `\\host\share`. */
const WINDOWS_ROOT = /^([a-z]:|[\\/]{2}[^\\/]+[\\/][^\\/]+)[\\/]?$/i;

export interface SearchContext {
  /** The folder of the script that asks. */
  readonly folder: string;
  readonly cwd: string;
  readonly home: string | undefined;
  /** The folders that hold a manifest, from `folder` upwards. */
  readonly projects: readonly string[];
}

export function rootsOf({ folder, cwd, home, projects }: SearchContext): string[] {
  const installed =
    home === undefined ? [] : ["smnp", "resonon"].map((program) => join(home, ".config", program, "lib"));
  // An installed package finds its own dependencies beside it.
  const dependencies = projects.map((project) => join(project, "dependencies"));
  return [...new Set([folder, ...dependencies, cwd, join(cwd, "lib"), ...installed])];
}

/** `folder` and those above it. It must be absolute to get beyond where it starts. */
export function foldersAbove(folder: string): string[] {
  const parent = dirname(folder);
  const isTop = parent === folder || folder.endsWith("..") || WINDOWS_ROOT.test(folder);
  return isTop ? [folder] : [folder, ...foldersAbove(parent)];
}
