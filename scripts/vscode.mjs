// Packs editors/vscode into smnp.vsix.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";

// It is fetched only here, since a part of it has a licence that is not free.
const VSCE = "@vscode/vsce@3.9.2";

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const folder = mkdtempSync(join(tmpdir(), "smnp-vscode-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

const manifest = { ...manifestIn("editors/vscode"), version: manifestIn(".").version };
writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, undefined, 2));
for (const name of ["languages", "README.md"])
  cpSync(`editors/vscode/${name}`, join(folder, name), { recursive: true });
cpSync("LICENSE", join(folder, "LICENSE"));
buildSync({
  entryPoints: ["editors/vscode/source/extension.ts"],
  outfile: join(folder, manifest.main),
  bundle: true,
  minify: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

// npm is started by its script, since Windows would need a shell for `npx`.
const npx = [process.env.npm_execpath, "exec", "--yes", "--ignore-scripts", `--package=${VSCE}`, "--"];
const vsce = ["vsce", "package", "--no-dependencies", "--allow-missing-repository", "--out", resolve("smnp.vsix")];
process.exitCode = spawnSync(process.execPath, [...npx, ...vsce], { cwd: folder, stdio: "inherit" }).status ?? 1;
