import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { choices, problem } from "../../runtime/core/diagnostics/phrases.js";

export * from "../terminal/messages.js";
export { missingKeyIn } from "../../runtime/formats/messages.js";

export const badSource = (source: string): Problem =>
  problem(
    "bad-source",
    `"${source}" is not the source of a package.`,
    "It can be gh:user/repo, a git URL or a local repository, with @TAG after it if you like.",
  );

export const badTag = (tag: string): Problem => problem("bad-tag", `"${tag}" cannot be the name of a tag.`);

export const noRepository = (source: string, details: string): Problem =>
  problem("no-repository", `Cannot fetch "${source}": there is no such repository, or no access to it.`, details);

export const noRevision = (source: string, revision: string): Problem =>
  problem("no-revision", `"${source}" has no ${revision}.`);

export const notAPackage = (source: string): Problem =>
  problem(
    "not-a-package",
    `No lib.mus, lib.non or kits/ found in "${source}".`,
    "A package has its code at the top, or audio files in kits/NAME/, at the top or in folders there.",
  );

export const twoSources = (name: string, first: string, second: string): Problem =>
  problem("two-sources", `Two sources are asked for under the one name \`${name}\`.`, `${first}\n${second}`);

export const reachesOutside = (name: string, way: string): Problem =>
  problem("reaches-outside", `The package \`${name}\` reaches outside its folder, through ${way}.`);

export const notInstalled = (name: string, known: readonly string[]): Problem =>
  problem("not-installed", `The package \`${name}\` is not installed.`, choices(name, known));

export const storeInUse = (folder: string): Problem =>
  problem(
    "store-in-use",
    "Another smnp is changing these packages.",
    `Wait for it to end. If there is none, delete ${folder}.`,
  );

export const stillNeeded = (name: string): Problem =>
  problem("still-needed", `\`${name}\` is installed because another package needs it.`);

export const newerLock = (version: number): Problem =>
  problem("newer-lock", `This lock file has format ${version}, which is newer than this smnp.`, "Update smnp.");

export const uneditableManifest = (file: string, name: string): Problem =>
  problem(
    "uneditable-manifest",
    `Cannot change \`${name}\` in "${file}" without disturbing the rest.`,
    "Edit its [dependencies] yourself, then run `smnp install`.",
  );

export const nativeBuildFailed = (name: string, reason: string): Problem =>
  problem("native-build-failed", `The native code of \`${name}\` was not built: ${reason}.`);
