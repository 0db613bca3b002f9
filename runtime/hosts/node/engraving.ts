/** The files of an SVG score, which has one for each page. */
import { createHash } from "node:crypto";
import { errorCode, fs, path } from "./system/builtins.js";
import { writing } from "./system/files.js";

/** Far more than any page that we engrave. */
const MOST_BYTES = 2 ** 25;

export const pageName = (file: string, page: number): string => file.replace(/\.svg$/i, `-${page}$&`);

/** The last line of a page. By it we know a file that we wrote as this page of a score, and that nobody has changed. */
const sealOf = (svg: string, page: number | undefined): string =>
  `<!-- smnp, ${page ? `page ${page}` : "whole score"}, ${createHash("sha256").update(svg).digest("hex").slice(0, 16)} -->\n`;

export function pageFiles(file: string, pages: readonly string[]): [name: string, content: string][] {
  return pages.map((svg, index) => {
    const page = pages.length > 1 ? index + 1 : undefined;
    return [page ? pageName(file, page) : file, svg + sealOf(svg, page)];
  });
}

/** Gives `otherwise` for what is not there, or is not ours to read. */
function ifReadable<Result>(read: () => Result, otherwise: Result): Result {
  try {
    return read();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return otherwise;
  }
}

function isOurs(name: string, page: number | undefined): boolean {
  const stats = fs.lstatSync(name);
  if (!stats.isFile() || stats.size > MOST_BYTES) return false;
  const content = fs.readFileSync(name, "utf8");
  const svg = content.slice(0, content.lastIndexOf("<!--"));
  return content === svg + sealOf(svg, page);
}

/** Removes what an earlier score of this name had, and one of `count` pages has not replaced. */
export function removeOldPages(file: string, count: number): void {
  const numbers = ifReadable(() => fs.readdirSync(path.dirname(file)), [])
    .map((name) => Number(/-(\d+)\.svg$/i.exec(name)?.[1]))
    .filter((page) => page > (count > 1 ? count : 0));
  for (const page of new Set([...numbers, ...(count > 1 ? [undefined] : [])])) {
    const name = page ? pageName(file, page) : file;
    if (ifReadable(() => isOurs(name, page), false)) writing(name, () => fs.rmSync(name));
  }
}
