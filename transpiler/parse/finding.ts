/** The files that an `import` or a `use` may mean, in the order in which they are tried. */
import { basename, dirname, isAbsolute, join, normalize, relative, resolve } from "pathe";
import { foldersAbove, MANIFEST_NAMES, rootsOf } from "../../runtime/core/search-paths.js";

export interface SearchEnvironment {
  /** Absolute. Without it, no folder above the one that paths start from is searched. */
  readonly cwd?: string | undefined;
  readonly home?: string | undefined;
  exists(path: string): boolean;
}

/** Inside the packages, which come after the places that a path itself names. */
function* inPackages(
  path: string,
  folder: string,
  inside: (path: string) => string[],
  environment: SearchEnvironment,
): Generator<string> {
  const { cwd, home } = environment;
  const above =
    cwd === undefined
      ? foldersAbove(folder)
      : foldersAbove(absolute(folder, cwd)).map((found) => relativePath(cwd, found) || ".");
  const projects = above.filter((candidate) =>
    MANIFEST_NAMES.some((name) => environment.exists(join(candidate, name))),
  );
  for (const root of rootsOf({ folder, cwd: ".", home, projects })) yield* inside(join(root, path));
  const [name, ...rest] = path.split("/");
  if (cwd !== undefined && name === basename(cwd)) yield* inside(rest.length > 0 ? rest.join("/") : "lib");
}

export function* musCandidates(path: string, importer: string, environment: SearchEnvironment): Generator<string> {
  yield* isAbsolute(path) ? [path] : [join(dirname(importer), path), join(path)];
  const inside = (place: string): string[] =>
    /\.mus$/i.test(place) ? [place] : [place === "lib" ? "lib.mus" : join(place, "lib.mus")];
  if (!isAbsolute(path) && /^[^.]/.test(path)) yield* inPackages(path, dirname(importer), inside, environment);
}

export function* nonCandidates(path: string, importer: string, environment: SearchEnvironment): Generator<string> {
  const inside = (place: string): string[] =>
    /\.(non|mus)$/i.test(place) ? [place] : [`${place}.non`, join(place, "lib.non")];
  if (isAbsolute(path)) yield* inside(path);
  else if (/^\.\.?([\\/]|$)/.test(path)) yield* inside(join(dirname(importer), path));
  else yield* inPackages(path, dirname(importer), inside, environment);
}

/** pathe takes a Windows share for a folder of this disk, so its `resolve` and `relative` will not do. */
const shareOf = (path: string): string | undefined => /^\/\/[^/]+\/[^/]+/.exec(path)?.[0].toLowerCase();

const absolute = (path: string, cwd = resolve()): string => (isAbsolute(path) ? normalize(path) : join(cwd, path));

/** Absolute if the two lie on different shares. */
export function relativePath(from: string, to: string, cwd?: string): string {
  const start = absolute(from, cwd);
  const end = absolute(to, cwd);
  return shareOf(start) === shareOf(end) ? relative(start, end) : end;
}
