/** Where a package comes from. Whatever passes these checks can be neither a path of ours nor an option of git. */
import { fs, os, path } from "#process";
import { Failure } from "../terminal/failure.js";
import * as problems from "./messages.js";

export interface Dependency {
  readonly name: string;
  /** `gh:user/repo`, a git URL, or a path from the manifest's folder. */
  readonly source: string;
  /** A tag. */
  readonly version: string | undefined;
}

export const isPackageName = (name: string): boolean =>
  /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_.-]*$/u.test(name) && !name.endsWith(".");
export const isTag = (tag: string): boolean => /^[\p{L}\p{N}_][\p{L}\p{N}_.+/-]*$/u.test(tag) && !tag.includes("..");

/** `host:path` is ssh to git, unless the host is a drive's letter. */
const isUrl = (source: string): boolean => /^[^/\\]{2,}:/.test(source);

export const isLocal = (source: string): boolean => !isUrl(source) || /^file:/i.test(source);

export function isSource(source: string): boolean {
  if (source.startsWith("gh:")) return /^gh:\w[\w-]*\/(?!\.+$)[\w.-]+$/.test(source);
  // `name::address` would make git run a helper program of that name.
  return source !== "" && !/^-|^[\w+.-]+::|^\w+:\/\/(?:[^/@]*@)?-|\p{Cc}/u.test(source);
}

/** What git is given. `base` is the folder that a path starts from. */
export function addressOf(source: string, base: string): string {
  if (source.startsWith("gh:")) return `https://github.com/${source.slice("gh:".length).replace(/\.git$/, "")}.git`;
  const expanded = source.replace(/^~(?=\/)/, () => os().homedir());
  return isUrl(source) ? source : path.resolve(base, expanded);
}

export const isSameAddress = (a: string, b: string): boolean =>
  a.replace(/(\.git)?\/*$/, "") === b.replace(/(\.git)?\/*$/, "");

/** `SOURCE[@TAG]`, as typed in the working directory, for a manifest in the folder `root`. */
export function parseRequest(text: string, root: string): Dependency {
  // The `@` of `git@host:path` and of `https://user@host/` comes before the path.
  const pathStart = /^(?:\w+:\/\/[^/]*|[^/\\:]+:)?/.exec(text)?.[0].length ?? 0;
  const split = !isUrl(text) && fs.existsSync(text) ? -1 : text.lastIndexOf("@");
  const [written, version] = split > pathStart ? [text.slice(0, split), text.slice(split + 1)] : [text, undefined];
  if (!isSource(written)) throw new Failure(problems.badSource(text));
  if (version !== undefined && !isTag(version)) throw new Failure(problems.badTag(version));
  const address = addressOf(written, ".");
  const name = address.replace(/[\\/]?\.git[\\/]*$|[\\/]+$/, "").replace(/^.*[\\/:]/, "");
  if (!isPackageName(name)) throw new Failure(problems.badPackageName(name));
  const way = path.relative(root, address).replaceAll(path.sep, "/");
  const staysAsWritten = isUrl(written) || path.isAbsolute(written);
  return {
    name,
    source: staysAsWritten ? written : way.startsWith("../") || path.isAbsolute(way) ? way : `./${way}`,
    version,
  };
}
