/**
 * Packages that are loaded only when a script needs them. They stay out of our bundle for their
 * size, their native code or their licence, and `smnp build` copies them beside the runtime.
 * The engraver and the encoders are too large for that, so they are taken from where smnp is installed.
 */
import { createRequire } from "node:module";
import { lackOfMemory } from "../../../errors/reporting.js";
import { fail } from "../../../errors/script-error.js";
import * as problems from "../messages.js";
import { fs, path, resolvePackage, runtimeUrl, url } from "./builtins.js";

export async function loadPackage<Exports>(name: string, purpose: string): Promise<Exports> {
  try {
    return (await import(/* @vite-ignore */ name)) as Exports;
  } catch (error) {
    return fail(lackOfMemory(error) ?? problems.missingPackage(name, purpose));
  }
}

/** In a copy of the runtime, the file that names the `dist` folder it came from. Git commonly ignores this folder. */
export const ORIGIN_FILE = "node_modules/.smnp-origin";

/** The build puts it in `dist`, with the parts of pdfkit that we use. */
export const PDF_KIT = "./pdfkit.cjs";

/** Where `dist` is if this runtime is the installed one, a copy of that, or part of someone's bundle. */
function candidates(): string[] {
  const here = path.dirname(runtimeUrl ? url.fileURLToPath(runtimeUrl) : process.execPath);
  const origin = path.join(here, ORIGIN_FILE);
  const manifest = resolvePackage("smnp/package.json");
  return [
    fs.existsSync(origin) ? fs.readFileSync(origin, "utf8") : path.dirname(here),
    ...(manifest ? [path.join(manifest, "../dist")] : []),
  ];
}

/** The `require` of the installed smnp. */
export function installed(): NodeJS.Require {
  const kit = candidates()
    .map((dist) => path.resolve(dist, PDF_KIT))
    .find((file) => fs.existsSync(file));
  return createRequire(kit ?? fail(problems.noInstallation()));
}

export function installedFile(name: string, purpose = "Engraving a score"): string {
  const { resolve } = installed();
  try {
    return resolve(name);
  } catch {
    return fail(problems.missingPackage(name, purpose));
  }
}
