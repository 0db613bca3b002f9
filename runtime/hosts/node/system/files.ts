import type { Stats } from "node:fs";
import { fail } from "../../../errors/script-error.js";
import * as problems from "../messages.js";
import { errorCode, fs, os, path } from "./builtins.js";
import { uninterrupted, whileDrafting } from "./interruption.js";

export const isSeekable = (file: string): boolean =>
  writing(file, () => fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? true);

/** Writes all the bytes, also to a pipe that takes them a few at a time. */
export function writeFully(descriptor: number, bytes: Uint8Array, position: number | null = null): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position === null ? null : position + done);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Both are known to be writable. So if Windows denies permission, it means that a program has the target open. */
function moveOver(draft: string, target: string): void {
  try {
    fs.renameSync(draft, target);
  } catch (error) {
    const isHeld = process.platform === "win32" && errorCode(error) === "EPERM";
    throw isHeld ? Object.assign(error as Error, { code: "EBUSY" }) : error;
  }
}

interface Opened {
  readonly descriptor: number;
  /** Its name until it is moved over the target. */
  readonly draft?: string;
  readonly target: string;
}

let drafts = 0;

/** Opens a new file beside the one that it is to replace. */
function openDraft(file: string, old: Stats | undefined): Required<Opened> {
  const target = old ? fs.realpathSync(file) : file;
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const draft = path.join(path.dirname(target), `.smnp-${process.pid}-${drafts++}.tmp`);
  const descriptor = fs.openSync(draft, "w+", old ? old.mode & 0o777 : 0o666);
  try {
    if (old) fs.fchmodSync(descriptor, old.mode & 0o777);
    if (old) fs.fchownSync(descriptor, old.uid, old.gid);
  } catch {
    // Not every disk has permissions, and not every user may give a file away.
  }
  return { descriptor, draft, target };
}

/**
 * Opens `file` with its first bytes in it. An older file stays whole until those are safely
 * written; a link keeps pointing at it; a device or pipe is written as it is.
 */
export function openReplacing(file: string, start: Iterable<Uint8Array>): number {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (old && !old.isFile()) return filled({ descriptor: fs.openSync(file, "w"), target: file }, start);
  return whileDrafting(() => filled(openDraft(file, old), start));
}

function filled({ descriptor, draft, target }: Opened, start: Iterable<Uint8Array>): number {
  try {
    for (const bytes of start) writeFully(descriptor, bytes);
    if (draft) moveOver(draft, target);
    return descriptor;
  } catch (error) {
    fs.closeSync(descriptor);
    if (draft) fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** A file with no name, in which to gather what will replace `file`. However the process ends, nothing is left of it. */
export function openNameless(file: string): number {
  return whileDrafting(() => {
    const { descriptor, draft } = openDraft(file, fs.statSync(file));
    fs.rmSync(draft);
    return descriptor;
  });
}

/** Runs a write, and reports its failure as a problem with `file`. */
export function writing<Outcome>(file: string, write: () => Outcome): Outcome {
  try {
    return write();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return fail(problems.cannotWrite(file, error));
  }
}

export function replaceFile(file: string, content: Uint8Array | string): void {
  writing(file, () =>
    fs.closeSync(openReplacing(file, [typeof content === "string" ? Buffer.from(content) : content])),
  );
}

/** As `writing`, for a write that may make a draft, which no signal then leaves behind. One to a pipe may never end. */
export async function drafting<Outcome>(file: string, write: () => Outcome): Promise<Outcome> {
  return isSeekable(file) ? await uninterrupted(() => writing(file, write)) : writing(file, write);
}

export const saveFile = (file: string, content: Uint8Array | string): Promise<void> =>
  drafting(file, () => replaceFile(file, content));

function isSameFile(one: string, other: string): boolean {
  try {
    const [a, b] = [fs.statSync(one, { bigint: true }), fs.statSync(other, { bigint: true })];
    return a.isFile() && a.ino === b.ino && a.dev === b.dev;
  } catch {
    return false;
  }
}

/** Refuses an output that is one of the program's own files, or any other script. */
export function protectSources(output: string, sources: readonly string[]): void {
  const isScript = /\.(mus|non)$/i.test(output) && fs.existsSync(output);
  if (isScript || sources.some((source) => isSameFile(source, output))) fail(problems.wouldOverwriteSource(output));
}

/** A path in a new folder that only this user can enter. */
export function temporaryFile(name: string): string {
  const base = os().tmpdir();
  return path.join(
    writing(base, () => fs.mkdtempSync(path.join(base, "smnp-"))),
    name,
  );
}
