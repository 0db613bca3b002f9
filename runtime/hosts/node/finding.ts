/** Kits and native libraries on disk. */
import type { KitFolder } from "../../audio/kits/description.js";
import type { KitSearch } from "../../audio/kits/loading.js";
import { foldersAbove, MANIFEST_NAMES, rootsOf } from "../../core/search-paths.js";
import { perRun } from "../../run/run.js";
import { fs, os, path } from "./system/builtins.js";

const scriptLists = perRun((): (() => readonly string[])[] => []);

/** Says where running scripts lie, since what they ask for may be beside them. */
export function noteScripts(files: () => readonly string[]): void {
  scriptLists().push(files);
}

function surroundings(scripts: readonly string[]): { folders: string[]; roots: string[] } {
  const [cwd, home] = [process.cwd(), os().homedir()];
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

/** `boundaries` are the real paths that its files must stay inside. */
export function kitFolder(folder: string, boundaries: readonly string[]): KitFolder {
  return {
    path: isInside(folder, process.cwd()) ? path.relative(".", folder) : folder,
    files: namesIn(folder),
    read(name) {
      const wanted = path.resolve(fs.realpathSync(folder), name.replaceAll("\\", "/"));
      const file = fs.existsSync(wanted) ? fs.realpathSync(wanted) : wanted;
      if (!boundaries.some((boundary) => isInside(file, boundary)))
        throw new Error("it lies outside the kit's own folders");
      return fs.readFileSync(file);
    },
  };
}

export function findKit(name: string, scripts = runningScripts()): KitSearch {
  const [kit = "", owner, ...excess] = name.split("/").reverse();
  if (excess.length > 0 || name.split("/").some((part) => /^\.*$|\\/.test(part))) return { searched: [] };
  const { folders, roots } = surroundings(scripts);
  const homes =
    owner === undefined
      ? [
          process.cwd(),
          ...folders,
          ...["smnp", "resonon"].map((program) => path.join(os().homedir(), ".config", program)),
        ]
      : [
          ...roots.map((root) => path.join(root, owner)),
          ...folders.filter((folder) => path.basename(folder) === owner),
        ];
  const searched = [...new Set(homes.map((home) => path.join(home, "kits", kit)))];
  const found = searched.find((folder) => fs.existsSync(`${folder}${path.sep}`));
  if (found === undefined) return { searched };
  // Users may link their own kits to anywhere. A package stays within itself.
  const boundaries = owner === undefined ? [found, path.dirname(found)] : [path.dirname(path.dirname(found))];
  return kitFolder(
    found,
    boundaries.map((folder) => fs.realpathSync(folder)),
  );
}

/** What cargo calls the library of a crate. */
function libraryFileName(crate: string): string {
  const stem = crate.replaceAll("-", "_");
  return process.platform === "win32" ? `${stem}.dll` : `lib${stem}.${process.platform === "darwin" ? "dylib" : "so"}`;
}

/** In `lib/` of the package that is running, or of any installed one, whatever name that was given. */
export function findLibrary(crate: string): string | undefined {
  const { folders, roots } = surroundings(runningScripts());
  const installed = roots.filter((root) => /^(dependencies|lib)$/.test(path.basename(root)));
  const packages = [
    ...folders,
    ...roots.map((root) => path.join(root, crate)),
    ...installed.flatMap((root) => namesIn(root).map((name) => path.join(root, name))),
  ];
  return packages.map((folder) => path.join(folder, "lib", libraryFileName(crate))).find((file) => fs.existsSync(file));
}
