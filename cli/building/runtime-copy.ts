/** The runtime beside a built module, for a folder from which `smnp` cannot be imported. */
import { fs, path } from "#process";
import { foldersAbove } from "../../runtime/core/search-paths.js";
import { ORIGIN_FILE } from "../../runtime/hosts/node/system/packages.js";
import { distFolder, runtimeFolder } from "../compiling/installation.js";
import { makeFolder, protectUserFile, updateFile } from "./writing.js";

/** Sources, tests and the like stay behind. */
const NEEDED_FILE = /(\.([cm]?js|json|node|wasm)|-400-normal\.woff2?)$|^(licen[cs]e|copying)/i;
const UNNEEDED_FOLDER = /^(node_modules|tests?|examples?|demo|docs?|deps|obj\.target)$/;
/** Such names change from version to version. */
const HASHED_FILE = /-[A-Z\d]{8}\.js$/;

/** What stands in for `speaker` where that is not compiled. Away from Linux it needs koffi, to find a device. */
const STAND_INS = ["@audio/speaker", ...(process.platform === "linux" ? [] : ["koffi"])];

export function copyRuntime(folder: string, packages: readonly string[]): void {
  protectUserFile(path.join(folder, "package.json"));
  copyFiles(runtimeFolder, folder);
  for (const name of fs.readdirSync(folder)) {
    const isOutdated = HASHED_FILE.test(name) && !fs.existsSync(path.join(runtimeFolder, name));
    if (isOutdated) fs.rmSync(path.join(folder, name));
  }
  const origin = path.join(folder, ORIGIN_FILE);
  makeFolder(path.dirname(origin));
  updateFile(origin, distFolder);
  const copied = new Set<string>();
  const copyPackage = (name: string, user: string): void => {
    const source = packageFolder(name, user);
    if (source === undefined || copied.has(name)) return;
    copied.add(name);
    copyFiles(source, path.join(folder, "node_modules", name));
    const manifest = JSON.parse(fs.readFileSync(path.join(source, "package.json"), "utf8")) as Record<string, object>;
    for (const inner of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
      copyPackage(inner, source);
    }
  };
  for (const name of packages.includes("speaker") ? [...packages, ...STAND_INS] : packages)
    copyPackage(name, distFolder);
}

/** Undefined for an optional package that is not installed. */
function packageFolder(name: string, user: string): string | undefined {
  const found = foldersAbove(user)
    .map((folder) => path.join(folder, "node_modules", name))
    .find((folder) => fs.existsSync(path.join(folder, "package.json")));
  return found && fs.realpathSync(found);
}

function copyFiles(from: string, to: string): void {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const source = path.join(from, entry.name);
    const target = path.join(to, entry.name);
    if (entry.isDirectory() && !UNNEEDED_FOLDER.test(entry.name)) copyFiles(source, target);
    if (!entry.isFile() || !NEEDED_FILE.test(entry.name)) continue;
    makeFolder(to);
    updateFile(target, fs.readFileSync(source));
  }
}
