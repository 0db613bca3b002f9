import { path } from "#process";

/** A path as a relative URL. Only the characters that a URL would misread are escaped. */
export function relativeUrl(from: string, to: string): string {
  const parts = path.relative(from, to).split(path.sep);
  return parts.map((part) => part.replace(/[%#?\\:\s]/g, encodeURIComponent)).join("/");
}
