// dist/modules: the runtime and the libraries file by file, for the browser, and the types of the whole package.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix, sep } from "node:path";

export function buildModules() {
  const args = ["node_modules/typescript/bin/tsc", "--noEmit", "false", "--noCheck"];
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) throw new Error("tsc failed");

  for (const name of readdirSync("dist/modules", { recursive: true }).map((file) => file.replaceAll(sep, "/"))) {
    const file = `dist/modules/${name}`;
    if (!name.endsWith(".js")) continue;
    if (/^(cli|editors|transpiler|grammar|runtime\/hosts\/node|stdlib\/generated)\/|^stdlib\/catalogue/.test(name)) {
      rmSync(file);
      continue;
    }
    const host = `./${posix.relative(posix.dirname(name), "runtime/hosts/browser/index.js")}`;
    // The annotation lets any bundler drop the library functions that a program does not use.
    const code = readFileSync(file, "utf8")
      .replace('"#host"', JSON.stringify(host))
      .replace(/^(export const [\w$]+ = )(define|property|helper|chooser)\(/gm, "$1/* @__PURE__ */ $2(")
      .replace(/ = perRun\(/g, " = /* @__PURE__ */ perRun(");
    writeFileSync(file, code);
  }
}
