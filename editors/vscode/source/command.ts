/** Finds the `smnp` command in a form that can be started without a shell. */
import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join, resolve } from "node:path";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
}

const MAIN = "smnp/dist/cli/main.js";

function isFile(path: string, mode = constants.R_OK): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A relative folder on the PATH would find a program in whatever project is open. */
function placesOf(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, name));
}

function underNode(script: string | undefined): Command | undefined {
  const program = placesOf(process.platform === "win32" ? "node.exe" : "node").find((path) => isFile(path));
  return program && script ? { program, args: [script] } : undefined;
}

function commandAt(path: string): Command | undefined {
  if (/\.[cm]?js$/.test(path)) return isFile(path) ? underNode(path) : undefined;
  if (process.platform !== "win32") return isFile(path, constants.X_OK) ? { program: path, args: [] } : undefined;
  const stem = path.replace(/\.(cmd|exe)$/i, "");
  if (isFile(`${stem}.exe`)) return { program: `${stem}.exe`, args: [] };
  // Only a shell can run npm's `smnp.cmd`, so the script behind it is started: a global one, or a project's.
  const scripts = [join(dirname(path), "node_modules", MAIN), join(dirname(path), "..", MAIN)];
  return isFile(`${stem}.cmd`) ? underNode(scripts.find((script) => isFile(script))) : undefined;
}

/** `setting` is a name on the PATH, or a path from `folder`. */
export function findCommand(setting: string, folder: string): Command | undefined {
  const places = basename(setting) === setting ? placesOf(setting) : [resolve(folder, setting)];
  return places.map(commandAt).find(Boolean);
}
