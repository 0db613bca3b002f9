import { path, UsageError } from "#process";
import { say } from "../../terminal/say.js";
import { readManifest } from "../files/manifest.js";
import { projectRoot } from "../store.js";
import { buildCrate } from "./cargo.js";

/** `smnp build` with nothing after it. */
export function buildOwnCrate(): void {
  const root = projectRoot();
  const crate = root === undefined ? undefined : readManifest(root).crate;
  if (root === undefined || crate === undefined) throw new UsageError("Name the scripts or folders to build.");
  for (const library of buildCrate(path.basename(root), root, crate)) say(`${crate} -> ${path.relative(".", library)}`);
}
