import { host } from "#host";
import { fail, ScriptError } from "../../errors/script-error.js";
import * as problems from "../messages.js";

export function bytesOf(path: string): Uint8Array {
  try {
    return host.readFile(path);
  } catch (error) {
    if (error instanceof ScriptError) throw error;
    return fail(problems.cannotRead(path, error));
  }
}
