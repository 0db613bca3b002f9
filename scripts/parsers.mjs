import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";

export function generateParsers() {
  rmSync("grammar/generated", { recursive: true, force: true });
  const grammars = readdirSync("grammar").filter((name) => name.endsWith(".g4"));
  const args = [
    "../node_modules/antlr-ng/dist/cli/runner.js",
    "-Dlanguage=TypeScript",
    "-o",
    "generated",
    "-l",
    "false",
    "--",
    ...grammars,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: "grammar", encoding: "utf8" });
  // antlr-ng exits with 0 even when a grammar is wrong.
  if (status !== 0 || /(error|warning)\(/.test(stdout + stderr))
    throw new Error(`antlr-ng failed:\n${stdout}${stderr}`);
}
