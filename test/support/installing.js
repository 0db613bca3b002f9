// The package as a user gets it. npm runs with the real environment, for its cache and settings.
import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { folderWith, node, ROOT, run, succeeded, writeFiles } from "./command.js";
import { readWav } from "./sound.js";

export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(lifecycle|package|config_local)/.test(name)),
);

export const npm = (args, cwd) =>
  succeeded(run("npm", [...args, "--no-audit", "--no-fund", "--prefer-offline"], { cwd, env, timeout: 600_000 }));

export const git = (args, cwd) =>
  succeeded(run("git", ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", ...args], { cwd })).trim();

/** Commits all that the folder holds, in a new repository if it is none yet. */
export function commit(folder) {
  git(["init", "-q"], folder);
  git(["add", "-A"], folder);
  git(["commit", "-qm", "Change"], folder);
  return folder;
}

/** A repository with the working tree's sources as its one commit. */
export function freshRepository() {
  const folder = folderWith();
  for (const file of git(["ls-files", "--cached", "--others", "--exclude-standard"], ROOT).split("\n")) {
    if (!file.startsWith("fixtures/") && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  return commit(folder);
}

/** What `npm run archive` makes. */
export function packedArchive() {
  const folder = folderWith();
  return join(folder, npm(["pack", "--ignore-scripts", "--pack-destination", folder], ROOT).trim().split("\n").at(-1));
}

/** A project that has installed that archive. */
export function projectWithArchive() {
  const folder = folderWith({ "package.json": '{ "type": "module" }' });
  npm(["install", packedArchive()], folder);
  return folder;
}

/** The same for the quick tier, which installs nothing. */
export function projectWithLink() {
  const folder = folderWith({ "package.json": '{ "type": "module" }', "node_modules/.keep": "" });
  for (const [name, target] of [
    ["smnp", ROOT],
    ["esbuild", join(ROOT, "node_modules/esbuild")],
  ])
    symlinkSync(target, join(folder, "node_modules", name));
  return folder;
}

/** Builds a song with an installed command and plays the module. Gives its code. */
export function buildAndRun(command, cwd) {
  writeFiles(cwd, { "song.mus": "synth([@c, @e], [@g:2])" });
  succeeded(run(command, ["build", "song.mus"], { cwd }));
  succeeded(node(["song.js", "--wav", "song.wav"], { cwd }));
  assert.is(readWav(join(cwd, "song.wav")).length, 44100);
  return readFileSync(join(cwd, "song.js"), "utf8");
}
