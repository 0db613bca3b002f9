/** `resolve` and `relative` for paths that may lie on a Windows share, which pathe takes for a folder of this disk. */
import { isAbsolute, join, normalize, relative, resolve } from "pathe";

const shareOf = (path: string): string | undefined => /^\/\/[^/]+\/[^/]+/.exec(path)?.[0].toLowerCase();

export const absolute = (path: string, cwd = resolve()): string =>
  isAbsolute(path) ? normalize(path) : join(cwd, path);

/** Relative, if there is such a way. */
export function relativePath(from: string, to: string, cwd?: string): string {
  const [start, end] = [absolute(from, cwd), absolute(to, cwd)];
  return shareOf(start) === shareOf(end) ? relative(start, end) : end;
}
