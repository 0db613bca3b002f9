import { childProcess, fs, isInside, path, UsageError } from "#process";
import { makeFolder, updateFile } from "../building/writing.js";
import { Failure } from "../terminal/failure.js";
import { say } from "../terminal/say.js";
import { readManifest } from "./manifest.js";
import * as problems from "./messages.js";
import { projectRoot } from "./store.js";

interface CargoMessage {
  readonly target?: { readonly kind: readonly string[] };
  readonly filenames?: readonly string[];
}

/** Builds a package's crate, and gives the libraries that it has put in `lib/`. Cargo's own messages pass through. */
export function buildCrate(name: string, folder: string, crate: string, targetFolder?: string): string[] {
  const source = path.resolve(folder, crate);
  if (!isInside(source, folder)) throw new Failure(problems.reachesOutside(name, `its crate "${crate}"`));
  const args = [
    "build",
    "--release",
    "--message-format=json-render-diagnostics",
    `--manifest-path=${path.join(source, "Cargo.toml")}`,
  ];
  if (targetFolder !== undefined) args.push(`--target-dir=${targetFolder}`);
  const { error, status, stdout } = childProcess().spawnSync("cargo", args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 2 ** 28,
  });
  if (error) throw new Failure(problems.missingProgram("cargo", "Building native code"));
  if (status !== 0) throw new Failure(problems.nativeBuildFailed(name, "cargo failed"));
  const libraries = stdout
    .split("\n")
    .flatMap((line) => (line.startsWith("{") ? (JSON.parse(line) as CargoMessage) : []))
    .flatMap(({ target, filenames = [] }) => (target?.kind.includes("cdylib") ? filenames : []))
    .filter((file) => /\.(so|dylib|dll)$/.test(file));
  if (libraries.length === 0) throw new Failure(problems.nativeBuildFailed(name, 'its crate-type is not "cdylib"'));
  makeFolder(path.join(folder, "lib"));
  return libraries.map((built) => {
    const file = path.join(folder, "lib", path.basename(built));
    updateFile(file, fs.readFileSync(built));
    return file;
  });
}

/** `smnp build` with nothing after it. */
export function buildOwnCrate(): void {
  const root = projectRoot();
  const crate = root === undefined ? undefined : readManifest(root).crate;
  if (root === undefined || crate === undefined) throw new UsageError("Name the scripts or folders to build.");
  for (const library of buildCrate(path.basename(root), root, crate)) say(`${crate} -> ${path.relative(".", library)}`);
}
