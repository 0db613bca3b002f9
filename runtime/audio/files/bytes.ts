import { host } from "#host";
import * as problems from "../../errors/catalogue/index.js";
import { fail, ScriptError } from "../../errors/script-error.js";

export function bytesOf(path: string): Uint8Array {
  try {
    return host.readFile(path);
  } catch (error) {
    if (error instanceof ScriptError) throw error;
    return fail(problems.cannotRead(path, error));
  }
}
