/** Kits and native libraries on disk. */
import type { KitFolder } from "../../kits/description.js";
import { isAudioName } from "../../kits/found-samples.js";
import type { KitSearch } from "../../kits/loading.js";
import { BUILT_IN_KITS } from "../../core/drum-table.js";
import { MAX_KIT_FILES, MAX_MEDIA_BYTES } from "../../core/limits.js";
import { foldersAbove, MANIFEST_NAMES, rootsOf } from "../../core/search-paths.js";
import type { NativeCode } from "../../run/host.js";
import { host, perRun } from "../../run/run.js";
import { fs, os, path, requirePackage } from "./system/builtins.js";
import { isSpecial, readWithin } from "./system/reading.js";

export const homeFolder = (): string => host.home ?? os().homedir();

const scriptLists = perRun((): (() => readonly string[])[] => []);

/** Says where running scripts lie, since what they ask for may be beside them. */
export function noteScripts(files: () => readonly string[]): void {
  scriptLists().push(files);
}

interface Surroundings {
  readonly folders: readonly string[];
  readonly roots: readonly string[];
}

function surroundings(scripts: readonly string[]): Surroundings {
  const cwd = process.cwd();
  const home = homeFolder();
  const folders = [...new Set([...scripts.map((file) => path.dirname(path.resolve(file))), cwd])];
  const isProject = (folder: string): boolean => MANIFEST_NAMES.some((name) => fs.existsSync(path.join(folder, name)));
  const projects = folders.flatMap((folder) => foldersAbove(folder)).filter(isProject);
  const roots = [...folders.slice(0, -1), ...rootsOf({ folder: folders[0] ?? cwd, cwd, home, projects })];
  return {
    folders: [...new Set([...folders, ...projects])],
    roots: [...new Set(roots.map((root) => path.resolve(root)))],
  };
}

export const runningScripts = (): string[] => scriptLists().flatMap((files) => files());

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export function isInside(file: string, folder: string): boolean {
  const way = path.relative(folder, file);
  return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

export function isFolder(name: string): boolean {
  try {
    return fs.statSync(name, { throwIfNoEntry: false })?.isDirectory() ?? false;
  } catch {
    return false;
  }
}

/** As `KitFolder.files`. It stops once there are more than a kit may have. */
function kitFilesIn(folder: string, inner = "", files: string[] = []): string[] {
  for (const name of namesIn(path.join(folder, inner))) {
    if (files.length > MAX_KIT_FILES) break;
    if (name.startsWith(".") || name === "__MACOSX") continue;
    if (!isFolder(path.join(folder, inner, name))) files.push(inner + name);
    else if (inner) files.push(`${inner}${name}/`);
    else kitFilesIn(folder, `${name}/`, files);
  }
  return files;
}

export const isKit = (folder: string): boolean =>
  kitFilesIn(folder).some((file) => isAudioName(file) || file.toLowerCase() === "kit.toml");

/** `boundaries` are the real paths that its files must stay inside. */
export function kitFolder(folder: string, boundaries: readonly string[]): KitFolder {
  return {
    path: isInside(folder, process.cwd()) ? path.relative(".", folder) || "." : folder,
    files: kitFilesIn(folder),
    read(name, limit = MAX_MEDIA_BYTES, screening) {
      const wanted = path.resolve(fs.realpathSync(folder), name.replaceAll("\\", "/"));
      const file = fs.existsSync(wanted) ? fs.realpathSync(wanted) : wanted;
      if (!boundaries.some((boundary) => isInside(file, boundary)))
        throw new Error("it lies outside the kit's own folders");
      if (isSpecial(file)) throw new Error("it is a pipe or a device");
      return readWithin(file, limit, screening);
    },
  };
}

/** A kit's folder, and the folders that its files may lie in. */
type Candidate = readonly [folder: string, ...boundaries: string[]];

/** Where `kit` or `package/kit` would be in a folder `kits`. */
function amongKits(name: string, { folders, roots }: Surroundings): Candidate[] {
  const [kit = "", owner, ...excess] = name.split("/").reverse();
  if (excess.length > 0) return [];
  if (owner === undefined) {
    const settings = ["smnp", "resonon"].map((program) => path.join(homeFolder(), ".config", program));
    // Users may link their own kits to anywhere. A package stays within itself.
    return [process.cwd(), ...folders, ...settings].map((home) => ownKit(path.join(home, "kits", kit)));
  }
  return [
    ...roots.map((root) => path.join(root, owner)),
    ...folders.filter((folder) => path.basename(folder) === owner),
  ].map((home) => [path.join(home, "kits", kit), home]);
}

function ownKit(folder: string): Candidate {
  const parent = path.dirname(folder);
  return path.basename(parent) === "kits" ? [folder, folder, parent] : [folder, folder];
}

export function findKit(name: string, scripts = runningScripts()): KitSearch {
  const around = surroundings(scripts);
  const isPath = path.isAbsolute(name) || name.split("/").some((part) => /^(\.*|~)$|\\/.test(part));
  const way = name.replaceAll("\\", "/").replace(/^~(?=\/|$)/, () => homeFolder());
  const from = (homes: readonly string[]): Candidate[] => homes.map((home) => ownKit(path.resolve(home, way)));
  const starts = [process.cwd(), ...around.folders];
  const usual = name === "" ? [] : isPath ? from(starts) : amongKits(name, around);
  // Any other folder of that name must hold sounds to count.
  const others =
    isPath || BUILT_IN_KITS.includes(name)
      ? []
      : from([...starts.map((start) => path.join(start, "kits")), ...starts, ...around.roots]);
  const found = usual.find(([folder]) => isFolder(folder)) ?? others.find(([folder]) => isKit(folder));
  if (!found) return { searched: [...new Set(usual.map(([folder]) => folder))] };
  const [folder, ...boundaries] = found;
  return kitFolder(
    folder,
    boundaries.map((boundary) => fs.realpathSync(boundary)),
  );
}

/** What cargo calls the library of a crate. */
function libraryFileName(crate: string): string {
  const stem = crate.replaceAll("-", "_");
  return process.platform === "win32" ? `${stem}.dll` : `lib${stem}.${process.platform === "darwin" ? "dylib" : "so"}`;
}

/** In `lib/` of the package that is running, or of any installed one, whatever name that was given. */
function findLibrary(crate: string): string | undefined {
  const { folders, roots } = surroundings(runningScripts());
  const installed = roots.filter((root) => /^(dependencies|lib)$/.test(path.basename(root)));
  const packages = [
    ...folders,
    ...roots.map((root) => path.join(root, crate)),
    ...installed.flatMap((root) => namesIn(root).map((name) => path.join(root, name))),
  ];
  return packages.map((folder) => path.join(folder, "lib", libraryFileName(crate))).find((file) => fs.existsSync(file));
}

interface Koffi {
  load(file: string): { func(name: string, result: string, parameters: readonly string[]): NativeCode };
}

/** Throws the reason if it cannot. */
export function openNative(crate: string, name: string, result: string, parameters: readonly string[]): NativeCode {
  const file = findLibrary(crate);
  if (file === undefined) throw new Error("it is not built");
  const koffi = requirePackage("koffi") as Koffi | undefined;
  if (!koffi) throw new Error("the optional package koffi is not installed");
  return koffi.load(file).func(name, result, parameters);
}
