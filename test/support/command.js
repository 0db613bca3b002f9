// The built command, run as a user runs it, with a home folder of its own and no sound card.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";

export const ROOT = resolve(import.meta.dirname, "../..");
export const CLI = join(ROOT, "dist/cli/main.js");

const base = realpathSync(mkdtempSync(join(tmpdir(), "smnp-test-")));
process.on("exit", () => rmSync(base, { recursive: true, force: true }));

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A new folder with these files in it. */
export const folderWith = (files = {}) => writeFiles(mkdtempSync(join(base, "case-")), files);

const home = folderWith({ "no-device.conf": "" });
export const ENV = {
  PATH: process.env.PATH,
  HOME: home,
  TMPDIR: home,
  // With a cache of its own, each home folder would pay for compiling the compiler.
  XDG_CACHE_HOME: process.env.SHARED_TEST_CACHE ?? join(home, ".cache"),
  ALSA_CONFIG_PATH: join(home, "no-device.conf"),
  NO_COLOR: "1",
};

export function run(command, args, { env, ...options } = {}) {
  const settings = { encoding: "utf8", input: "", timeout: 120_000, maxBuffer: 2 ** 28, cwd: home };
  return spawnSync(command, args, { ...settings, env: { ...ENV, ...env }, ...options });
}

export const node = (args, options) => run(process.execPath, args, options);
export const smnp = (args, options) => node([CLI, ...args], options);

export function succeeded(result) {
  assert.is(result.status, 0, `exit ${result.status ?? result.signal}: ${result.stderr}${result.stdout}`);
  return result.stdout;
}

/** Checks that it ended with a message of ours that holds all the parts. */
export function failed(result, ...parts) {
  assert.is(result.status, 1, `exit ${result.status ?? result.signal}: ${result.stderr}`);
  for (const part of parts) assert.ok(result.stderr.includes(part), `"${part}" is missing from:\n${result.stderr}`);
  assert.not.match(result.stderr, /node:internal|\bat .*\.[cm]?[jt]s:\d+|bug in smnp/);
}

/** Runs a script from a file of its own. The result also has the `folder`. */
export function script(source, { name = "main.mus", args = [], files, ...options } = {}) {
  const folder = folderWith({ ...files, [name]: source });
  return { ...smnp([name, ...args], { cwd: folder, ...options }), folder };
}

export const printed = (source, options) => succeeded(script(source, options));

export async function until(condition, what = "the condition") {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 3000) throw new Error(`Waited in vain for ${what}`);
    await new Promise((done) => setTimeout(done, 20));
  }
}

/** Starts Node in the background. `stdout` and `stderr` grow, and `ended` gives the status or signal. */
export function start(args, { env, ...options } = {}) {
  const child = spawn(process.execPath, args, { cwd: home, env: { ...ENV, ...env }, timeout: 120_000, ...options });
  const running = { child, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (running[name] += text));
  running.ended = new Promise((done) => child.on("close", (status, signal) => done(status ?? signal)));
  return running;
}

export const which = (program) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);

/** `test`, or a skipping one if a program or an absolute path is missing. CI counts that as a failure. */
export function testWith(...needs) {
  const missing = needs.filter((need) => !(need.includes("/") ? existsSync(need) : which(need)));
  if (missing.length === 0) return test;
  console.log(`Skipping the tests that need ${missing.join(", ")}.`);
  return test.skip;
}

export const IS_FULL_RUN = Boolean(process.env.ALL_TESTS);

/** Leaves a slow test to `npm test -- --all`: `slow(test)(name, run)`, or `slow(browserTest)(…)`. */
export const slow = (register, { unless = false } = {}) => (IS_FULL_RUN || unless ? register : () => undefined);
