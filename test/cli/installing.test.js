import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, node, run, succeeded, testWith, writeFiles } from "../support/command.js";
import { freshRepository, npm, projectWithArchive } from "../support/installing.js";
import { readWav } from "../support/sound.js";

function buildAndRun(command, cwd) {
  writeFiles(cwd, { "song.mus": "synth([@c, @e], [@g:2])" });
  succeeded(run(command, ["build", "song.mus"], { cwd }));
  succeeded(node(["song.js", "--wav", "song.wav"], { cwd }));
  assert.is(readWav(join(cwd, "song.wav")).length, 44100);
  return readFileSync(join(cwd, "song.js"), "utf8");
}

test("installed from the archive, it builds a module that imports the package", () => {
  const project = projectWithArchive();
  assert.match(buildAndRun(join(project, "node_modules/.bin/smnp"), project), 'from "smnp/runtime"');
});

testWith("git")("installed globally from a git URL, it builds a module with its runtime beside it", () => {
  const prefix = folderWith();
  npm(
    ["install", "--global", "--install-links", "--prefix", prefix, `git+${pathToFileURL(freshRepository())}`],
    prefix,
  );
  assert.match(buildAndRun(join(prefix, "bin/smnp"), folderWith()), 'from "./smnp-runtime/runtime.js"');
});

test.run();
