import { fail } from "../../../errors/script-error.js";
import * as problems from "../messages.js";
import { errorCode, fs, os, path } from "./builtins.js";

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

/**
 * Opens `file` with its first bytes in it. An older file stays whole until those are safely
 * written; a link keeps pointing at it; a device or pipe is written as it is.
 */
export function openReplacing(file: string, start: Uint8Array): number {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  const isSpecial = old !== undefined && !old.isFile();
  const target = old?.isFile() ? fs.realpathSync(file) : file;
  const draft = isSpecial ? file : path.join(path.dirname(target), `.smnp-${process.pid}.tmp`);
  if (old?.isFile()) fs.accessSync(target, fs.constants.W_OK);
  const descriptor = fs.openSync(draft, "w", old ? old.mode & 0o777 : 0o666);
  try {
    writeFully(descriptor, start);
    if (!isSpecial) moveOver(draft, target);
    return descriptor;
  } catch (error) {
    fs.closeSync(descriptor);
    if (!isSpecial) fs.rmSync(draft, { force: true });
    throw error;
  }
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
  writing(file, () => fs.closeSync(openReplacing(file, typeof content === "string" ? Buffer.from(content) : content)));
}

export function isSameFile(one: string, other: string): boolean {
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
