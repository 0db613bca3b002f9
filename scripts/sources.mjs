import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDERS = ["grammar", "transpiler", "runtime", "stdlib", "cli", "editors", "examples", "scripts"];

/** A digest of everything that the build reads. */
export function sourcesId() {
  const files = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
  const hash = createHash("sha256");
  for (const file of [
    "package.json",
    ...files.filter((name) => /\.\w+$/.test(name) && !name.includes("generated")).sort(),
  ]) {
    hash.update(readFileSync(file));
  }
  return hash.digest("hex").slice(0, 16);
}
