/** From a manifest to every package that it needs, each fetched or left as it is. */
import { fs, path } from "#process";
import { Failure } from "../terminal/failure.js";
import { contentsOf, refuseEscapingLinks } from "./contents.js";
import type { Locked } from "./files/lock.js";
import { readManifest } from "./files/manifest.js";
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

interface Wish extends Dependency {
  /** The package that needs it, unless the project itself does. */
  readonly wantedBy?: string;
}

export const requestText = ({ source, version }: Dependency): string =>
  version === undefined ? source : `${source}@${version}`;

const wishText = (wish: Wish): string => `${requestText(wish)}, by ${wish.wantedBy ?? "this project"}`;

export function refuseRival(first: Wish, second: Wish, root: string): void {
  if (isSameAddress(addressOf(first.source, root), addressOf(second.source, root))) return;
  throw new Failure(problems.twoSources(first.name, wishText(first), wishText(second)));
}

function obtain(wish: Wish, resolution: Resolution): Omit<Resolved, "crate"> {
  const { store, lock, transaction } = resolution;
  const [entry, treatment] = [lock.get(wish.name), resolution.treatment(wish)];
  const locked =
    entry?.source === wish.source && entry.version === wish.version && treatment !== "renew" ? entry.commit : undefined;
  const installed = path.join(store.folder, wish.name);
  if (locked && treatment === "keep" && fs.existsSync(installed))
    return { ...wish, commit: locked, folder: installed, isFetched: false };

  resolution.onFetch(wish);
  const folder = transaction.staged(wish.name);
  const commit = fetchPackage(addressOf(wish.source, store.root), wish, locked, folder);
  refuseEscapingLinks(wish.name, folder);
  const { libraries, kits } = contentsOf(folder);
  if (libraries.length + kits.length === 0) throw new Failure(problems.notAPackage(wish.source));
  return { ...wish, commit, folder, isFetched: true };
}

/** A path in a package's manifest starts from that package's own repository, and only a local one may have such. */
function inherited(dependency: Dependency, parent: Dependency): Wish {
  const { source } = dependency;
  if (isLocal(source) && !isLocal(parent.source))
    throw new Failure(problems.reachesOutside(parent.name, `its dependency on "${source}"`));
  const isRelative = isLocal(source) && !path.isAbsolute(source) && !/^(file:|~)/i.test(source);
  const joined = /^file:/i.test(parent.source) ? `${parent.source}/${source}` : path.posix.join(parent.source, source);
  return { ...dependency, source: isRelative ? joined : source, wantedBy: parent.name };
}

export function resolvePackages(dependencies: readonly Dependency[], resolution: Resolution): Resolved[] {
  const wishes: Wish[] = [...dependencies];
  const resolved = new Map<string, Resolved & Wish>();
  for (const wish of wishes) {
    const earlier = resolved.get(wish.name);
    if (earlier) {
      refuseRival(earlier, wish, resolution.store.root);
      // The project's own choice of tag settles it. Between two packages there is no choosing.
      const isAtOdds = earlier.wantedBy !== undefined && wish.version !== undefined && wish.version !== earlier.version;
      if (isAtOdds) throw new Failure(problems.twoSources(wish.name, wishText(earlier), wishText(wish)));
      continue;
    }
    const obtained = obtain(wish, resolution);
    const { dependencies: inner, crate } = readManifest(obtained.folder, wish.name);
    resolved.set(wish.name, { ...obtained, crate });
    wishes.push(...inner.map((dependency) => inherited(dependency, wish)));
  }
  return [...resolved.values()];
}
