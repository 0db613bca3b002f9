/** What a package's folder holds. */
import { fs, isInside, namesIn, path } from "#process";
import { Failure } from "../terminal/failure.js";
import * as problems from "./messages.js";

export interface Contents {
  readonly libraries: readonly string[];
  readonly kits: readonly string[];
}

export function contentsOf(folder: string): Contents {
  const isKit = (name: string): boolean =>
    namesIn(path.join(folder, "kits", name)).some((file) => /\.wav$|^kit\.toml$/i.test(file));
  return {
    libraries: ["lib.mus", "lib.non"].filter((name) => fs.existsSync(path.join(folder, name))),
    kits: namesIn(path.join(folder, "kits")).filter(isKit),
  };
}

export function kindOf({ libraries, kits }: Contents): string {
  return `[${[libraries.length > 0 && "code", kits.length > 0 && "kits"].filter(Boolean).join("+")}]`;
}

export const usageOf = (name: string, kit: string): string => `Sampler(Kit("${name}/${kit}"))`;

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
