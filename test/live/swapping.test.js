import { existsSync, readFileSync, statSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Handover, Version } from "../../runtime/sequencer/handover.ts";
import { Rendering } from "../../runtime/sequencer/rendering.ts";
import { CLI, folderWith, node, slow, smnp, start, succeeded, until, writeFiles } from "../support/command.js";
import { realTimePlayer } from "../support/devices.js";
import { pcmFrames, wavBytes } from "../support/sound.js";

const CYCLE = 22050;

/** Each cycle is a steady level on the left that counts from 1 to 4, and a click on the right that rings into the next. */
const piece = (scale) => `use "std/instruments" { Kit, Sampler }; use "./tempo";
  let kit = Sampler(Kit("k")); setbpm(tempo.bpm);
  AudioTrack().load_instrument(kit).pan(-1).volume(${scale}) << <level^30 level^60 level^90 level^120>;
  AudioTrack().load_instrument(kit).pan(1).velocity(127).load_effect(Delay(0.2, 0.5)) << [~ ~ ~ click];
  PLAY;`;

slow(test)(
  "a save takes over on a boundary with no gap and no restart, and mistakes leave the music playing",
  async () => {
    const cwd = folderWith({
      "a.non": piece(0),
      "tempo.non": "let bpm = 480;",
      "kits/k/level.wav": wavBytes(Array(CYCLE).fill(0.127)),
      "kits/k/click.wav": wavBytes([0.5]),
    });
    const player = realTimePlayer();
    const running = start([CLI, "a.non", "--watch"], { cwd, env: player.env });
    const cycles = () => Math.floor((statSync(player.played, { throwIfNoEntry: false })?.size ?? 0) / 4 / CYCLE);
    /** Saves, and waits until that has been dealt with and has had time to be heard. */
    async function save(files) {
      const before = running.stderr.split("Waiting").length;
      writeFiles(cwd, files);
      await until(() => running.stderr.split("Waiting").length > before, "the save to be noticed");
      const then = cycles();
      await until(() => cycles() > then + 2, "more music");
    }
    await until(() => cycles() > 1);
    await save({ "a.non": piece(6.0206) });
    await save({ "a.non": "let = ;" });
    await save({ "a.non": "#[][1]; PLAY;" });
    await save({
      "a.non": "class Late { fn query(cycle) { #[][cycle] } } AudioTrack(); MidiTrack(1) << Late(); PLAY;",
    });
    await save({ "a.non": piece(0), "tempo.non": "let bpm = 480.0;" });
    await save({ "kits/k/level.wav": wavBytes(Array(CYCLE).fill(0.381)) });
    running.child.kill("SIGINT");
    assert.is(await running.ended, "SIGINT");

    assert.is(running.stderr.match(/^error/gm).length, 3, running.stderr);
    const frames = pcmFrames(readFileSync(player.played));
    const scales = Array.from({ length: Math.floor(frames.length / 2 / CYCLE) }, (_, cycle) => {
      const scaleAt = (frame) => Math.round(frames[2 * (cycle * CYCLE + frame)] / (0.03 * ((cycle % 4) + 1)));
      assert.equal([scaleAt(0), scaleAt(CYCLE - 1)], [scaleAt(CYCLE / 2), scaleAt(CYCLE / 2)], `cycle ${cycle}`);
      // The first echo of the last cycle's click.
      if (cycle > 0) assert.ok(frames[2 * (cycle * CYCLE + 3308) + 1] > 0.24, `the echo in cycle ${cycle}`);
      return scaleAt(0);
    });
    assert.equal(
      scales.filter((scale, cycle) => scale !== scales[cycle - 1]),
      [1, 2, 1, 3],
    );
    assert.equal([player.gaps(), player.starts()], [0, 1]);
  },
);

slow(test)("a player that runs dry stays open, and one whose music has stopped is closed", async () => {
  const cwd = folderWith({ "a.non": "setbpm(480); MidiTrack(10) << [hh*4]; PLAY;" });
  const player = realTimePlayer();
  const running = start([CLI, "a.non", "--watch", "--soundfont", "none"], { cwd, env: player.env });
  try {
    await until(() => existsSync(player.played), "the music");
    running.child.kill("SIGSTOP");
    await until(player.isDry, "the player to run dry");
    running.child.kill("SIGCONT");
    await until(player.gaps, "the music to go on");
    writeFiles(cwd, { "a.non": "" });
    await until(player.hasEnded, "the player to end");
    assert.is(player.starts(), 1);
  } finally {
    running.child.kill("SIGKILL");
  }
});

/** A version in this thread. `run` stands for its program, and its errors go to `reported`. */
function versionOf(run, reported = []) {
  const rendering = new Rendering({ run: () => run(rendering.takeCycles), errorsOf: (thrown) => [thrown.message] });
  const postMessage = async (request) => version.receive(await rendering.reply(request));
  const version = new Version({ postMessage, terminate() {} }, (errors) => reported.push(...errors));
  return version;
}

const cyclesOf = (renderer, seek) => ({
  seek,
  prepare() {},
  start: () => (count) => ({ frames: 1, renderer: () => renderer(count) }),
});

test("a new SEEK jumps to its cycle, and keeping it or taking it out goes on from there", async () => {
  const heard = [];
  const handover = new Handover(async () => {});
  for (const seek of [undefined, 30, 30, undefined, 0]) {
    const renderer = (count) => () => heard.push((seek ?? 0) + count);
    await handover.load(versionOf((take) => take(cyclesOf(renderer, seek))));
    await handover.playCycle();
    await handover.playCycle();
  }
  assert.equal(heard, [0, 1, 30, 31, 32, 33, 34, 35, 0, 1]);
});

slow(test)("a version that fails or never answers gives way, and the music goes on", async () => {
  const heard = [];
  const reported = [];
  const handover = new Handover(async () => {});
  const playing = (name) => versionOf((take) => take(cyclesOf(() => () => heard.push(name))));
  const never = () => new Promise(() => {});

  const endless = handover.load(versionOf(never));
  assert.is(await handover.load(playing("first")), "loaded");
  assert.is(await endless, "superseded");
  assert.is(await handover.load(versionOf(() => Promise.reject(new Error("a slip")), reported)), "failed");
  await handover.playCycle();

  await handover.load(versionOf((take) => take(cyclesOf(never))));
  const stuck = handover.playCycle();
  await handover.load(playing("second"));
  await stuck;
  assert.equal([heard, reported], [["first", "second"], ["a slip"]]);
});

slow(test)("a .mus script is cut short only by one that compiles", async () => {
  const cwd = folderWith({ "a.mus": 'n = 0; true ^ { println("old ", n = n + 1); sleep(1); }' });
  const running = start([CLI, "a.mus", "--watch"], { cwd });
  await until(() => running.stdout.includes("old 1"));
  writeFiles(cwd, { "a.mus": "x = [" });
  await until(() => running.stderr.includes("never closed"));
  const { length } = running.stdout;
  await until(() => running.stdout.length > length);
  writeFiles(cwd, { "a.mus": 'println("new")' });
  await until(() => running.stdout.endsWith("new\n"));
  running.child.kill();
  await running.ended;
});

slow(test)("importing a module that plays for ever resolves, and its functions stop and start the music", () => {
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "a.non": "MidiTrack(10) << [hh*8]; PLAY; fn quiet() { STOP; } fn again() { PLAY; }",
    "app.js": `import { statSync } from "node:fs";
      import { setTimeout as pause } from "node:timers/promises";
      import { again, quiet } from "./a.js";
      const size = () => statSync(process.argv[2], { throwIfNoEntry: false })?.size ?? 0;
      while (size() === 0) await pause(20);
      quiet();
      await pause(50);
      again();
      for (const before = size(); size() < before + 100000; ) await pause(20);
      quiet();`,
  });
  const { played, env } = realTimePlayer();
  succeeded(smnp(["build", "a.non"], { cwd }));
  assert.is(succeeded(node(["app.js", played], { cwd, env })), "");
});

test.run();
