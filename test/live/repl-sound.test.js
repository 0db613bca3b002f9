import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, slow, until } from "../support/command.js";
import { heardIn, testEachPlayer } from "../support/devices.js";
import { wavBytes } from "../support/sound.js";
import { onTerminal } from "../support/terminal.js";

const CYCLE = 22050;

slow(testEachPlayer)(
  "PLAY returns at once, and a later input changes the music on a cycle's start",
  async (device) => {
    const { played, env } = device();
    // Steady levels have no silent frame, so the cycles can be counted whatever silence a player adds.
    const level = (value) => wavBytes(Array(CYCLE).fill(value));
    const cwd = folderWith({ "kits/k/soft.wav": level(0.1), "kits/k/loud.wav": level(0.5) });
    const { type, ended } = onTerminal("--non", env, cwd);
    const change = () => heardIn(played).findIndex((sample, _, all) => sample > 2 * all[0]);
    await type("", /> /);
    await type('use "std/instruments" { Kit, Sampler }; setbpm(480);\r', /\n[^]*> /);
    await type('let t = AudioTrack().load_instrument(Sampler(Kit("k"))); t << [soft]; PLAY;\r', /\n[^]*> /);
    await until(() => heardIn(played).length > 0, "the music");
    await type("t << [loud];\r", /\n[^]*> /);
    await until(() => change() > 0, "the change");
    assert.is(change() % (2 * CYCLE), 0);
    await type("\x03", /\^C[^]*> /);
    await type("t\r", /<AudioTrack[^]*> /);
    await type("\x04", /\n/);
    assert.is(await ended, 0);
  },
  ["script", "stty"],
);

test.run();
