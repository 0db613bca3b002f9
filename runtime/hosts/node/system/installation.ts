/** The engraver and the encoders are too large to copy beside each built module, so they are taken from where smnp is installed. */
import { createRequire } from "node:module";
import { fail } from "../../../errors/script-error.js";
import * as problems from "../messages.js";
import { fs, path, resolvePackage, runtimeUrl, url } from "./builtins.js";
import { ORIGIN_FILE } from "./origin.js";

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
