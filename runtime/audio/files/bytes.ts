import { fail, ScriptError } from "../../errors/script-error.js";
import * as problems from "./messages.js";

export interface FileSource {
  /** Throws the system's error. */
  readFile(path: string): Uint8Array;
}

export function bytesOf(path: string, files: FileSource): Uint8Array {
  try {
    return files.readFile(path);
  } catch (error) {
    if (error instanceof ScriptError) throw error;
    return fail(problems.cannotRead(path, error));
  }
}
