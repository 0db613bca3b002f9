/** The place where packages are installed: the project around the working directory, or else the user's own. */
import { errorCode, fs, isFolder, namesIn, os, path, replaceFile, SIGNALS, writing } from "#process";
import { foldersAbove } from "../../runtime/core/search-paths.js";
import { makeFolder } from "../building/writing.js";
import { Failure } from "../terminal/failure.js";
import { manifestIn } from "./manifest.js";
import * as problems from "./messages.js";

export interface Store {
  /** Holds the manifest and the lock file. */
  readonly root: string;
  /** Holds the packages. */
  readonly folder: string;
  /** That folder, for people. */
  readonly label: string;
}

export function userStore(program = "smnp"): Store {
  const root = path.join(os().homedir(), ".config", program);
  return { root, folder: path.join(root, "lib"), label: `~/.config/${program}/lib` };
}

export const projectRoot = (): string | undefined =>
  foldersAbove(process.cwd())
    .map((folder) => path.resolve(folder))
    .find((folder) => folder !== userStore().root && manifestIn(folder));

export function currentStore(): Store {
  const root = projectRoot();
  return root === undefined ? userStore() : { root, folder: path.join(root, "dependencies"), label: "dependencies" };
}

export function installedIn({ folder }: Store): string[] {
  return namesIn(folder).filter((name) => !name.startsWith(".") && isFolder(path.join(folder, name)));
}

const WORK_PREFIX = ".smnp-work-";

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** All that can fail or take long is done in a folder aside. Only renames put it in place, and those can be undone. */
export class Transaction {
  private readonly work: string;

  constructor(private readonly store: Store) {
    this.work = path.join(store.folder, WORK_PREFIX + process.pid);
    for (const name of namesIn(store.folder).filter((entry) => entry.startsWith(WORK_PREFIX))) {
      if (isRunning(Number(name.slice(WORK_PREFIX.length))))
        throw new Failure(problems.storeInUse(path.join(store.label, name)));
      this.restoreFrom(path.join(store.folder, name));
    }
    makeFolder(path.join(this.work, "old"));
  }

  /** Where a package is to be put together. */
  staged(name: string): string {
    return path.join(this.work, "new", name);
  }

  /** Replaces these packages with their staged versions, or removes those that have none, and writes the files. */
  commit(names: readonly string[], files: ReadonlyMap<string, string>): void {
    // With a handler a signal waits until this code, which never yields, is through.
    for (const signal of SIGNALS) process.on(signal, () => undefined);
    const undo: (() => void)[] = [];
    const move = (from: string, to: string): void => {
      if (!fs.lstatSync(from, { throwIfNoEntry: false })) return;
      writing(to, () => fs.renameSync(from, to));
      undo.push(() => fs.renameSync(to, from));
    };
    try {
      for (const name of names) {
        move(path.join(this.store.folder, name), path.join(this.work, "old", name));
        move(this.staged(name), path.join(this.store.folder, name));
      }
      for (const [file, text] of files) {
        const before = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
        replaceFile(file, text);
        undo.push(() => (before ? replaceFile(file, before) : fs.rmSync(file)));
      }
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error;
    }
    fs.renameSync(path.join(this.work, "old"), path.join(this.work, "replaced"));
  }

  close(): void {
    this.restoreFrom(this.work);
    if (namesIn(this.store.folder).length === 0) fs.rmdirSync(this.store.folder);
  }

  /** Clears a work folder away. If its process was killed between two renames, the old package goes back. */
  private restoreFrom(work: string): void {
    for (const name of namesIn(path.join(work, "old"))) {
      if (!fs.existsSync(path.join(this.store.folder, name)))
        fs.renameSync(path.join(work, "old", name), path.join(this.store.folder, name));
    }
    fs.rmSync(work, { recursive: true, force: true });
  }
}
