/** `install`, `update` and `remove`. Each says what the manifest should be, and the store is then brought into line. */
import { path } from "#process";
import { Failure } from "../terminal/failure.js";
import { say } from "../terminal/say.js";
import { contentsOf, kindOf, kitLine } from "./contents.js";
import { type Locked, lockText, readLock } from "./lock.js";
import { withDependency } from "./manifest-editing.js";
import { type Manifest, readManifest } from "./manifest.js";
import * as problems from "./messages.js";
import { buildCrate } from "./cargo.js";
import { refuseConflict, requestText, type Resolved, resolvePackages, type Treatment } from "./resolving.js";
import { type Dependency, parseRequest } from "./sources.js";
import { currentStore, installedIn, type Store, Transaction } from "./store.js";

interface Change {
  /** Undefined removes the name. */
  readonly edits?: ReadonlyMap<string, Dependency | undefined>;
  readonly verb: "Installing" | "Updating";
  readonly mayBuild: boolean;
  treatment(dependency: Dependency): Treatment;
}

const lockFileOf = ({ root }: Store): string => path.join(root, "smnp.lock");

function edited(manifest: Manifest, name: string, wanted: Dependency | undefined): Manifest {
  const others = manifest.dependencies.filter((dependency) => dependency.name !== name);
  const isSame =
    JSON.stringify(manifest.dependencies.find((dependency) => dependency.name === name)) === JSON.stringify(wanted);
  return isSame
    ? manifest
    : {
        ...manifest,
        text: withDependency(manifest, name, wanted),
        dependencies: wanted ? [...others, wanted] : others,
      };
}

function announce(
  { name, commit, crate }: Resolved,
  before: Locked | undefined,
  store: Store,
  { verb, mayBuild }: Change,
): void {
  const contents = contentsOf(path.join(store.folder, name));
  if (verb === "Installing" || !before) say(`Installed '${name}' ${kindOf(contents)} to ${store.label}/${name}`);
  else
    say(
      before.commit === commit
        ? `'${name}' is up to date`
        : `Updated '${name}' ${kindOf(contents)} to ${commit.slice(0, 7)}`,
    );
  if (verb === "Installing") {
    if (contents.kits.length > 0) say("  Kits:", ...contents.kits.map((kit) => `    ${kitLine(name, kit)}`));
    for (const library of contents.libraries) say(`  Code: ${library === "lib.mus" ? "import" : "use"} "${name}";`);
  }
  if (crate !== undefined && !mayBuild)
    say(`  Its native code was not built. If you trust it, run: smnp install --allow-build`);
}

/** Gives the packages that are installed afterwards. */
function apply(store: Store, before: Manifest, change: Change): Resolved[] {
  const { edits = new Map<string, undefined>(), verb, mayBuild } = change;
  const manifest = [...edits].reduce((last, [name, wanted]) => edited(last, name, wanted), before);
  const lock = readLock(lockFileOf(store));
  const transaction = new Transaction(store);
  try {
    const onFetch = (dependency: Dependency): void => say(`${verb} ${requestText(dependency)} ...`);
    const packages = resolvePackages(manifest.dependencies, {
      store,
      lock,
      transaction,
      onFetch,
      treatment: (wanted) => change.treatment(wanted),
    });
    const fetched = packages.filter(({ isFetched }) => isFetched);
    for (const { name, folder, crate } of mayBuild ? fetched : []) {
      if (crate !== undefined) buildCrate(name, folder, crate, transaction.staged(".target"));
    }
    const unneeded = [...new Set([...lock.keys(), ...edits.keys()])].filter(
      (name) => !packages.some((kept) => kept.name === name),
    );
    const files = new Map([[lockFileOf(store), lockText(packages)]]);
    if (manifest !== before) files.set(manifest.file, manifest.text);
    transaction.commit([...fetched.map(({ name }) => name), ...unneeded], files);
    for (const done of fetched) announce(done, lock.get(done.name), store, change);
    for (const name of unneeded) say(`Removed '${name}'`);
    return packages;
  } finally {
    transaction.close();
  }
}

export function install(requests: readonly string[], mayBuild: boolean): void {
  const store = currentStore();
  const manifest = readManifest(store.root);
  const edits = new Map<string, Dependency>();
  for (const wanted of requests.map((request) => parseRequest(request, store.root))) {
    const rival = edits.get(wanted.name) ?? manifest.dependencies.find(({ name }) => name === wanted.name);
    if (rival) refuseConflict(rival, wanted, store.root);
    edits.set(wanted.name, wanted);
  }
  const treatment = ({ name }: Dependency): Treatment =>
    edits.size === 0 ? "restore" : edits.has(name) ? "renew" : "keep";
  if (apply(store, manifest, { edits, verb: "Installing", mayBuild, treatment }).length === 0)
    say("There is nothing to install.");
}

export function update(names: readonly string[], mayBuild: boolean): void {
  const store = currentStore();
  const manifest = readManifest(store.root);
  const known = [...new Set([...manifest.dependencies.map(({ name }) => name), ...readLock(lockFileOf(store)).keys()])];
  for (const name of names) if (!known.includes(name)) throw new Failure(problems.notInstalled(name, known));
  const treatment = ({ name, version }: Dependency): Treatment =>
    names.length > 0 && !names.includes(name) ? "keep" : version === undefined ? "renew" : "restore";
  if (apply(store, manifest, { verb: "Updating", mayBuild, treatment }).length === 0)
    say("There is nothing to update.");
}

export function remove(names: readonly string[]): void {
  const store = currentStore();
  const manifest = readManifest(store.root);
  const direct = manifest.dependencies.map(({ name }) => name);
  const lock = readLock(lockFileOf(store));
  for (const name of names.filter((given) => !direct.includes(given))) {
    if (lock.has(name)) throw new Failure(problems.stillNeeded(name));
    if (!installedIn(store).includes(name)) throw new Failure(problems.notInstalled(name, installedIn(store)));
  }
  const edits = new Map(names.map((name) => [name, undefined]));
  const left = apply(store, manifest, { edits, verb: "Installing", mayBuild: false, treatment: () => "keep" });
  for (const { name } of left) if (edits.has(name)) say(`'${name}' stays installed, since another package needs it`);
}
