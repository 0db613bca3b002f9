import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { node, slow, smnp, succeeded, writeFiles } from "../support/command.js";
import { realTimePlayer, withoutPackages } from "../support/devices.js";
import { projectWithLink } from "../support/installing.js";

const cwd = writeFiles(projectWithLink(), {
  "theme.non": `use "std/instruments" { Kit, Sampler, Synth };
    setbpm(240);
    AudioTrack("low").load_instrument(Synth("sine").envelope(1, 0, 1, 1)).pan(-0.5) << [A3];
    fn start() { PLAY; }
    fn sting() { AudioTrack("kit").load_instrument(Sampler(Kit("basic"))) << [bd sd]; PLAY; }`,
  "scale.non": `use "std/instruments" { Synth };
    AudioTrack("up").load_instrument(Synth("sine")) << <[70 71] [72 73] [74 75]>; fn halt() { PAUSE; }`,
  "effects.mus": `function beep(note pitch = @a5:4) { synth({ overtones -> [0.3], attack -> 0, decay -> 0 }, pitch); }
    function tune() { beep(@c); sleep(60); beep(@e); }
    function long() { beep(@a5:1); println("went on"); }
    function broken() { beep(); println([].get(0)); }`,
});

/** Gives what the program prints, and the left channel that the speakers got. */
function app(code) {
  const imports = `import { Note } from "smnp/runtime"; import { audio, capture } from "smnp/audio"; import { writeFileSync } from "node:fs";
    import { setTimeout as pause } from "node:timers/promises";
    import { start, sting } from "./theme.non"; import { beep, tune, long, broken } from "./effects.mus";
    const show = (...values) => console.log(JSON.stringify(values));
    const nextNote = () => new Promise((resolve) => { const end = audio.onNote((note) => (end(), resolve(note))); });`;
  writeFiles(cwd, { "app.mjs": imports + code });
  const player = realTimePlayer();
  const env = { ...player.env, ...withoutPackages(["speaker", "@audio/speaker"]) };
  const output = succeeded(node(["--import", "smnp/register", "app.mjs"], { cwd, env }));
  const left = () =>
    new Int16Array(Uint8Array.from(readFileSync(player.played)).buffer).filter((_, at) => at % 2 === 0);
  return { printed: output.trim().split("\n").filter(Boolean).map(JSON.parse), left, hasPlayed: player.pid() > 0 };
}

/** For each tenth of a second, the amplitudes of these pitches. */
function levels(frames, ...pitches) {
  return Array.from({ length: Math.floor(frames.length / 4410) }, (_, index) => {
    const part = frames.subarray(4410 * index, 4410 * (index + 1));
    const sum = (wave, hertz) =>
      part.reduce((all, level, at) => all + level * wave((2 * Math.PI * hertz * at) / 44100), 0);
    return pitches.map((hertz) => Math.hypot(sum(Math.sin, hertz), sum(Math.cos, hertz)) / 2205 / 32767);
  });
}

test("a capture neither waits nor sounds, and gives the command's file", () => {
  const { printed, hasPlayed } = app(`
    const [a, b, c] = await Promise.all([capture(tune), capture(sting, { cycles: 2 }), capture(() => { beep(); beep(); })]);
    writeFileSync("a.wav", a.wav());
    show(a.seconds, a.sampleRate, a.channels.length, a.notes);
    show(b.seconds, b.channels.length, b.notes.filter(({ time }) => time > 1));
    const theme = await capture(start);
    show(c.seconds, theme.seconds, theme.notes.length, (await capture(start, { duration: 0.5 })).seconds);
    show(await capture(broken).catch(({ name, diagnostics }) => [name, diagnostics[0].line]), (await capture(() => 0)).seconds);
    show(await capture(beep, { cycle: 1 }).catch(String), await capture(1).catch(({ name }) => name));
    `);
  const note = (time, key) => ({ time, length: 0.5, key, velocity: printed[0][3][0].velocity, track: "1" });
  assert.equal(printed, [
    [61, 44100, 1, [note(0, 60), note(60.5, 64)]],
    [2, 2, [{ time: 1.5, length: 0.5, key: 38, velocity: 100, track: "kit", sample: "sd" }]],
    [1, 4, 4, 0.5],
    [["ScriptError", 4], 0],
    ['TypeError: capture has no option "cycle". It has cycles, duration.', "TypeError"],
  ]);
  assert.not(hasPlayed);
  writeFiles(cwd, { "whole.mus": `${readFileSync(join(cwd, "effects.mus"), "utf8")} tune();` });
  succeeded(smnp(["whole.mus", "-o", "b.wav"], { cwd }));
  assert.ok(readFileSync(join(cwd, "a.wav")).equals(readFileSync(join(cwd, "b.wav"))));
});

test("calls and clips sound over the patterns, which go on through a capture", () => {
  const { printed, left } = app(`
    start();
    show((await nextNote()).track);
    const clip = await capture(() => beep(Note.from("@a6:4")));
    show((await capture(sting, { cycles: 1 })).notes.length);
    await Promise.all([beep(), clip.play().ended]);
    await pause(300);
    audio.stop();`);
  assert.equal(printed, [["low"], [3]]);
  const heard = levels(left(), 220, 880, 1760).slice(0, -1);
  assert.ok(heard.every(([low]) => low > 0.03));
  assert.ok(heard.some(([, call, clip]) => call > 0.25 && clip > 0.25));
});

test("a stop ends what plays and what waits, and sound can start again", () => {
  const { printed, left } = app(`
    const clip = await capture(beep);
    const all = [long(), long(), tune(), clip.play({ loop: true }).ended];
    start();
    await nextNote();
    audio.stop();
    show(await Promise.all(all));
    all.push(long());
    audio.stop();
    audio.volume = 0.5;
    await beep();`);
  assert.equal(printed, [[[null, null, null, null]]]);
  const [low, beep] = levels(left().subarray(-4410 * 3), 220, 880)[1];
  assert.ok(low < 0.001 && Math.abs(beep - 0.15) < 0.005, `${low} ${beep}`);
});

test("JavaScript makes a note from its literal, and no other text", () => {
  const { printed } = app(`
    const [{ key, length }] = (await capture(() => beep(Note.from("@c#5:8d")))).notes;
    const refusal = (text) => { try { Note.from(text); } catch ({ name }) { return name; } };
    show(key, length, ["c5", "@c5 ", "@c:0", "@r"].map(refusal));`);
  assert.equal(printed, [[73, 0.375, Array(4).fill("TypeError")]]);
});

slow(test)("PLAY after PAUSE goes on with the cycle that was sounding, however much was rendered", () => {
  const { printed } = app(`
    const { halt } = await import("./scale.non");
    audio.onNote(({ key }) => key >= 70 && show(key));
    start();
    await new Promise((resolve) => audio.onNote(({ key }) => key === 73 && resolve()));
    halt();
    await pause(300);
    start();
    await new Promise((resolve) => audio.onNote(({ key }) => key === 74 && resolve()));
    audio.stop();`);
  assert.is(printed.join(" "), "70 71 72 73 72 73 74");
});

test.run();
