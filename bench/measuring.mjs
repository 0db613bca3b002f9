// Whole processes, timed in pairs: on a shared machine only neighbouring runs can be compared.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const CLI = resolve(import.meta.dirname, "../dist/cli/main.js");
export const scratch = mkdtempSync(join(tmpdir(), "smnp-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const env = { PATH: process.env.PATH, HOME: scratch };

export function timed(command, args, input = "") {
  const started = performance.now();
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd: scratch, env, input, encoding: "utf8" });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")}\n${stderr}`);
  return { milliseconds: performance.now() - started, stdout };
}

export const node = (args, input) => timed(process.execPath, args, input);

export function saved(name, text) {
  writeFileSync(join(scratch, name), text);
  return name;
}

export function built(script) {
  node([CLI, "build", script, "-o", "built.js"]);
  return "built.js";
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function compared(ours, theirs, rounds = 5) {
  const pairs = Array.from({ length: rounds }, () => [ours().milliseconds, theirs().milliseconds]);
  const [a, b] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])).toFixed(0));
  return { ratio: median(pairs.map(([one, other]) => one / other)), detail: `${a} ms against ${b} ms` };
}

export function report(what, figure, detail = "") {
  console.log(
    `  ${what.padEnd(34)} ${(typeof figure === "number" ? figure.toFixed(2) : figure).padStart(8)}  ${detail}`,
  );
}

export function isInstalled(command) {
  try {
    return Boolean(timed(command, ["--version"]));
  } catch {
    return false;
  }
}
