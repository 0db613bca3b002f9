import { fail, ScriptError } from "../errors/script-error.js";
import { notSoundFont } from "../audio/messages.js";
import * as problems from "./messages.js";

/** Spares reading all of a large file that is of no use. */
export interface Screening {
  /** A file with more bytes is first read only so far. */
  readonly bytes: number;
  /** Throws to refuse it. */
  check(start: Uint8Array): void;
}

export interface FileSource {
  /** Throws the system's error. */
  readFile(path: string, screening?: Screening): Uint8Array;
}

/** SF2, SF3 and DLS are all kinds of RIFF, or of its 64-bit form. */
export const soundFontScreening = (path: string): Screening => ({
  bytes: 16,
  check: (start) =>
    void (
      /^(RIFF.{4}|RIFS.{8})(sf|DLS )/is.test(String.fromCharCode(...start.subarray(0, 16))) || fail(notSoundFont(path))
    ),
});

export function bytesOf(path: string, files: FileSource, screening?: Screening): Uint8Array {
  try {
    return files.readFile(path, screening);
  } catch (error) {
    if (error instanceof ScriptError) throw error;
    return fail(problems.cannotRead(path, error));
  }
}
