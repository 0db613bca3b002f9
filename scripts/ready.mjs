// Installs and builds, unless that is done. It uses nothing but Node, so it works in a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { sourcesId } from "./sources.mjs";

function run(command, args) {
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync(command, args, {
    stdio: ["ignore", 2, 2],
    shell: command === "npm" && process.platform === "win32",
  });
  if (status !== 0) process.exit(status ?? 1);
}

const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isPreparing = process.env.npm_lifecycle_event === "prepare";
const isStale = !isPreparing && changed("package-lock.json") > changed("node_modules/.package-lock.json") + 5000;

if (!existsSync("node_modules/antlr-ng") || isStale) {
  // A global install from git runs `prepare` without the build tools, and with `--global` still in force.
  const options = isPreparing ? ["--global=false", "--ignore-scripts", "--prefix", "."] : [];
  run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund", ...options]);
}

if (!existsSync("dist/built-from") || readFileSync("dist/built-from", "utf8") !== sourcesId()) {
  run(process.execPath, ["scripts/build.mjs"]);
}
