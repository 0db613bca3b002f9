import { host } from "#host";
import * as problems from "../../errors/catalogue/index.js";
import { fail } from "../../errors/script-error.js";

export function bytesOf(path: string): Uint8Array {
  try {
    return host.readFile(path);
  } catch (error) {
    return fail(problems.cannotRead(path, error));
  }
}
