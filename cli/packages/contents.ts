/** What a package's folder holds. */
import { fs, isInside, isKit, namesIn, path } from "#process";
import { Failure } from "../terminal/failure.js";
import * as problems from "./messages.js";

export interface Contents {
  readonly libraries: readonly string[];
  readonly kits: readonly PackagedKit[];
}

export interface PackagedKit {
  /** Empty if the whole package is the kit. */
  readonly name: string;
  readonly folder: string;
}

function kitsIn(parent: string): PackagedKit[] {
  const names = namesIn(parent).filter((name) => !name.startsWith("."));
  return names.map((name) => ({ name, folder: path.join(parent, name) })).filter(({ folder }) => isKit(folder));
}

export function contentsOf(folder: string): Contents {
  const libraries = ["lib.mus", "lib.non"].filter((name) => fs.existsSync(path.join(folder, name)));
  const kits = kitsIn(path.join(folder, "kits"));
  if (libraries.length + kits.length > 0) return { libraries, kits };
  // A sample pack that was not made for smnp.
  return { libraries, kits: isKit(folder) ? [{ name: "", folder }] : kitsIn(folder) };
}

export function kindOf({ libraries, kits }: Contents): string {
  return `[${[libraries.length > 0 && "code", kits.length > 0 && "kits"].filter(Boolean).join("+")}]`;
}

export const usageOf = (owner: string, { name }: PackagedKit): string =>
  `Sampler(Kit("${name ? `${owner}/${name}` : owner}"))`;

export const kitLine = (owner: string, kit: PackagedKit): string => `${kit.name || owner} — ${usageOf(owner, kit)}`;

function leadsOutside(link: string, root: string): boolean {
  const written = fs.readlinkSync(link);
  // Judged by its text too, since the folder is about to be moved.
  const climbsOut =
    path.isAbsolute(written) || path.join(path.relative(root, path.dirname(link)), written).split(path.sep)[0] === "..";
  return climbsOut || !fs.existsSync(link) || !isInside(fs.realpathSync(link), root);
}

export function refuseEscapingLinks(name: string, folder: string): void {
  const root = fs.realpathSync(folder);
  const visit = (inner: string): void => {
    for (const entry of fs.readdirSync(inner, { withFileTypes: true })) {
      const file = path.join(inner, entry.name);
      if (entry.isDirectory()) visit(file);
      if (entry.isSymbolicLink() && leadsOutside(file, root)) {
        throw new Failure(problems.reachesOutside(name, `the symbolic link ${path.relative(root, file)}`));
      }
    }
  };
  visit(root);
}
