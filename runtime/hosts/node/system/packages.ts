/**
 * Packages that are loaded only when a script needs them. They stay out of our bundle for their
 * size, their native code or their licence, and `smnp build` copies them beside the runtime.
 */
import { lackOfMemory } from "../../../errors/reporting.js";
import { fail } from "../../../errors/script-error.js";
import * as problems from "../messages.js";

export async function loadPackage<Exports>(name: string, purpose: string): Promise<Exports> {
  try {
    return (await import(/* @vite-ignore */ name)) as Exports;
  } catch (error) {
    return fail(lackOfMemory(error) ?? problems.missingPackage(name, purpose));
  }
}
