/** Finding and reading scripts on disk. */
import type { Dirent } from "node:fs";
import { fs, isFolder, isSpecial, os, path, readWithin } from "#process";
import { decodeText } from "../../runtime/core/decoding.js";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import { MAX_SCRIPT_BYTES, MAX_SEARCHED_FILES } from "../../runtime/core/limits.js";
import type { CompileOptions } from "../../transpiler/internal.js";
import { Failure } from "../terminal/failure.js";
import * as problems from "../terminal/messages.js";
import { SCORE_EXTENSION, scriptFrom } from "./importing.js";

export const SCRIPT_EXTENSION = /\.(mus|non)$/i;

export const stemOf = (file: string): string =>
  file.replace(SCRIPT_EXTENSION.test(file) ? SCRIPT_EXTENSION : SCORE_EXTENSION, "");

export const RUNTIME_FOLDER_NAME = "smnp-runtime";

const SKIPPED_FOLDERS = ["node_modules", "dependencies", RUNTIME_FOLDER_NAME];

export function canonicalPath(file: string): string {
  try {
    // Only the system's own call gives a name in the letter case that it has on disk.
    return fs.realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}

/** Reads the files of one compilation, and remembers what it was asked for and what it noticed. */
export class ScriptReader {
  /** Undefined for a file that was looked for in vain. */
  readonly files = new Map<string, string | undefined>();
  readonly warnings: Diagnostic[] = [];

  constructor(
    private readonly edition: CompileOptions["edition"],
    private readonly beforeReading?: (file: string) => void,
  ) {}

  /** A score comes as a script, which `plays` it if it is the entry. */
  readonly read = (file: string, plays = false): string => {
    this.beforeReading?.(file);
    this.files.set(file, undefined);
    const text = SCORE_EXTENSION.test(file) ? scriptFrom({ filename: file, plays }, this.warnings) : this.textOf(file);
    this.files.set(file, text);
    return text;
  };

  private textOf(file: string): string {
    const bytes = readWithin(file, MAX_SCRIPT_BYTES);
    return decodeText(bytes, () => {
      if (!bytes.includes(0)) this.warnings.push({ severity: "warning", ...problems.notUtf8(file), file });
    });
  }

  readEntry(file: string): string {
    try {
      return this.read(file, true);
    } catch (error) {
      throw error instanceof Failure ? error : new Failure(problems.cannotRead(file, error));
    }
  }

  options(filename: string): CompileOptions {
    return {
      filename,
      edition: this.edition,
      readFile: this.read,
      canonicalPath,
      cwd: process.cwd(),
      home: os().homedir(),
    };
  }
}

export interface FoundScript {
  readonly file: string;
  /** The folder that was named, or the file's own. Outputs mirror the path from there. */
  readonly root: string;
}

/** `unreadable` is told of each folder that cannot be listed. */
function scriptsBelow(root: string, unreadable: (folder: string, error: unknown) => void, depth = Infinity): string[] {
  let seen = 0;
  function entriesIn(folder: string): Dirent[] {
    try {
      return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      unreadable(folder, error);
      return [];
    }
  }
  const search = (folder: string, levels: number): string[] =>
    entriesIn(folder).flatMap((entry) => {
      if (++seen > MAX_SEARCHED_FILES) throw new Failure(problems.tooManyFiles(root));
      if (entry.name.startsWith(".")) return [];
      const inner = path.join(folder, entry.name);
      if (entry.isDirectory())
        return levels === 0 || SKIPPED_FOLDERS.includes(entry.name) ? [] : search(inner, levels - 1);
      return SCRIPT_EXTENSION.test(entry.name) && !isSpecial(inner) ? [inner] : [];
    });
  return search(root, depth);
}

export function findScripts(names: readonly string[]): FoundScript[] {
  const found = names.flatMap((name): FoundScript[] => {
    if (!isFolder(name)) return [{ file: name, root: path.dirname(name) }];
    const files = scriptsBelow(name, (folder, error) => {
      throw new Failure(problems.cannotRead(folder, error));
    });
    if (files.length === 0) throw new Failure(problems.noScripts(name));
    return files.map((file) => ({ file, root: name }));
  });
  return [...new Map(found.map((script) => [path.resolve(script.file), script])).values()];
}

/** Those of the file's project, or else of its folder and the one above. */
export function scriptsAround(file: string): string[] {
  const folder = path.dirname(file);
  const passOver = (): void => undefined;
  for (let root = folder; root !== path.dirname(root); root = path.dirname(root)) {
    if (fs.existsSync(path.join(root, "smnp.toml"))) return scriptsBelow(root, passOver);
  }
  const folders = path.isAbsolute(file) && isFolder(folder) ? [folder, path.dirname(folder)] : [];
  return folders.flatMap((near) => scriptsBelow(near, passOver, 0));
}
