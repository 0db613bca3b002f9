import { path, url } from "#process";

/** A path as a relative URL. Only the characters that a URL would misread are escaped. */
export function relativeUrl(from: string, to: string): string {
  const way = path.relative(from, to);
  // No relative path leads to another drive or share.
  if (path.isAbsolute(way)) return url.pathToFileURL(way).href;
  const parts = way.split(path.sep);
  return parts.map((part) => part.replace(/[%#?\\:\s]/g, encodeURIComponent)).join("/");
}
