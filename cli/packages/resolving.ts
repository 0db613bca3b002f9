/** From a manifest to every package that it needs, each fetched or left as it is. */
import { fs, path } from "#process";
import { Failure } from "../terminal/failure.js";
import { contentsOf, refuseEscapingLinks } from "./contents.js";
import type { Locked } from "./lock.js";
import { readManifest } from "./manifest.js";
import { fetchPackage } from "./git.js";
import * as problems from "./messages.js";
import { addressOf, type Dependency, isLocal, isSameAddress } from "./sources.js";
import type { Store, Transaction } from "./store.js";

/** Leave it if it is there; fetch its locked commit again; or fetch what its source has now. */
export type Treatment = "keep" | "restore" | "renew";

export interface Resolved extends Locked {
  readonly folder: string;
  readonly isFetched: boolean;
  readonly crate: string | undefined;
}

export interface Resolution {
  readonly store: Store;
  readonly lock: ReadonlyMap<string, Locked>;
  readonly transaction: Transaction;
  treatment(dependency: Dependency): Treatment;
  onFetch(dependency: Dependency): void;
}

interface Requirement extends Dependency {
  /** The package that needs it, unless the project itself does. */
  readonly wantedBy?: string;
}

export const requestText = ({ source, version }: Dependency): string =>
  version === undefined ? source : `${source}@${version}`;

const wantedText = (wanted: Requirement): string => `${requestText(wanted)}, by ${wanted.wantedBy ?? "this project"}`;

export function refuseConflict(first: Requirement, second: Requirement, root: string): void {
  if (isSameAddress(addressOf(first.source, root), addressOf(second.source, root))) return;
  throw new Failure(problems.twoSources(first.name, wantedText(first), wantedText(second)));
}

function obtain(wanted: Requirement, resolution: Resolution): Omit<Resolved, "crate"> {
  const { store, lock, transaction } = resolution;
  const entry = lock.get(wanted.name);
  const treatment = resolution.treatment(wanted);
  const locked =
    entry?.source === wanted.source && entry.version === wanted.version && treatment !== "renew"
      ? entry.commit
      : undefined;
  const installed = path.join(store.folder, wanted.name);
  if (locked && treatment === "keep" && fs.existsSync(installed))
    return { ...wanted, commit: locked, folder: installed, isFetched: false };

  resolution.onFetch(wanted);
  const folder = transaction.staged(wanted.name);
  const commit = fetchPackage(addressOf(wanted.source, store.root), wanted, locked, folder);
  refuseEscapingLinks(wanted.name, folder);
  const { libraries, kits } = contentsOf(folder);
  if (libraries.length + kits.length === 0) throw new Failure(problems.notAPackage(wanted.source));
  return { ...wanted, commit, folder, isFetched: true };
}

/** A path in a package's manifest starts from that package's own repository, and only a local one may have such. */
function inherited(dependency: Dependency, parent: Dependency): Requirement {
  const { source } = dependency;
  if (isLocal(source) && !isLocal(parent.source))
    throw new Failure(problems.reachesOutside(parent.name, `its dependency on "${source}"`));
  const isRelative = isLocal(source) && !path.isAbsolute(source) && !/^(file:|~)/i.test(source);
  const joined = /^file:/i.test(parent.source) ? `${parent.source}/${source}` : path.posix.join(parent.source, source);
  return { ...dependency, source: isRelative ? joined : source, wantedBy: parent.name };
}

export function resolvePackages(dependencies: readonly Dependency[], resolution: Resolution): Resolved[] {
  const requirements: Requirement[] = [...dependencies];
  const resolved = new Map<string, Resolved & Requirement>();
  for (const wanted of requirements) {
    const earlier = resolved.get(wanted.name);
    if (earlier) {
      refuseConflict(earlier, wanted, resolution.store.root);
      // The project's own choice of tag settles it. Between two packages there is no choosing.
      const isConflict =
        earlier.wantedBy !== undefined && wanted.version !== undefined && wanted.version !== earlier.version;
      if (isConflict) throw new Failure(problems.twoSources(wanted.name, wantedText(earlier), wantedText(wanted)));
      continue;
    }
    const obtained = obtain(wanted, resolution);
    const { dependencies: inner, crate } = readManifest(obtained.folder, wanted.name);
    resolved.set(wanted.name, { ...obtained, crate });
    requirements.push(...inner.map((dependency) => inherited(dependency, wanted)));
  }
  return [...resolved.values()];
}
