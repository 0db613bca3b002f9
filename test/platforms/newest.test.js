// The archive under the newest Node and npm, with no install script run, no compiler and no player on the PATH.
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, ROOT, run, succeeded, testWith } from "../support/command.js";
import { alsaFiles, soundingFrames } from "../support/devices.js";
import { env, packedArchive } from "../support/installing.js";

const NODE = join(ROOT, ".ci/tools/node_modules/newest-node/bin/node");
const NPM = join(ROOT, ".ci/tools/node_modules/npm/bin/npm-cli.js");
const newest = testWith(NODE, NPM);
const [prefix, PATH] = [folderWith(), folderWith()];
const cwd = folderWith({ "tune.mus": "synth(@c:16) synth([@e:16], [@g:16])" });
const smnp = (args, variables) => run(join(prefix, "bin/smnp"), args, { cwd, env: { PATH, ...variables } });

newest("it installs, and compiles nothing", () => {
  symlinkSync(NODE, join(PATH, "node"));
  const options = ["--global", "--prefix", prefix, "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];
  succeeded(run(NODE, [NPM, "install", ...options, packedArchive()], { env, timeout: 600_000 }));
  assert.not(existsSync(join(prefix, "lib/node_modules/smnp/node_modules/speaker/build")));
});

newest("the command and a built module play every frame", () => {
  succeeded(smnp(["tune.mus", "--wav", "tune.wav", "--channels", "2"]));
  succeeded(smnp(["build", "tune.mus"]));
  const expected = soundingFrames(readFileSync(join(cwd, "tune.wav")).subarray(44));
  for (const play of [(alsa) => smnp(["tune.mus"], alsa), (alsa) => run(NODE, ["tune.js"], { cwd, env: alsa })]) {
    const alsa = alsaFiles();
    const result = play({ PATH, ...alsa.env });
    assert.equal([succeeded(result), result.stderr], ["", ""]);
    assert.equal(soundingFrames(readFileSync(alsa.played)), expected);
  }
});

newest("a missing device is noticed", () => {
  assert.match(smnp(["tune.mus"]).stderr, /^warning: No sound device works \(@audio.speaker: it finds no sound device/);
  assert.match(succeeded(smnp(["doctor"])), /no +speaker: not compiled.*\n +no +@audio.speaker: it finds no/);
});

newest("pages, which need esbuild, and pictures, which need a font, are made", () => {
  succeeded(smnp(["bundle", "tune.mus"]));
  succeeded(
    smnp(["-c", 'import smnp.dsp; plot({ title -> "Żółć ♯", output -> "plot.png" }, { name -> "a", y -> [1, 2] })']),
  );
  assert.equal(readFileSync(join(cwd, "plot.png")).subarray(1, 4).toString(), "PNG");
});

test.run();
