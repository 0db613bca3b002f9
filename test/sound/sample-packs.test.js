import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, node, run, slow, smnp, succeeded, testWith } from "../support/command.js";
import { assertClose, peak, readWav, sine, strength, wavBytes } from "../support/sound.js";
import { commit } from "../support/installing.js";

const USE = 'use "std/instruments" { Sampler, Kit };';
const tone = (hertz) => wavBytes(sine(hertz, 0.2));
const samplesOf = (kit, cwd) => smnp(["-e", `${USE} PRINT Kit("${kit}").samples();`], { cwd });
const playing = (kit, pattern) => `${USE} AudioTrack().load_instrument(Sampler(Kit("${kit}"))) << [${pattern}]; PLAY;`;
const RENDER = ["--cycles", "1", "--wav", "out.wav"];
const PACK = { "bd/1.wav": tone(100), "bd/2.wav": tone(200), "sn/a.wav": tone(300), "README.md": "" };
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${folder}/${name}`, bytes]));

slow(test)("a subfolder is a sample whose files take turns, and any path leads to a kit", () => {
  const cwd = folderWith({ ...inFolder("kits/pack", PACK), ...inFolder("my/own/drums", PACK) });
  for (const kit of ["pack", "./kits/pack", "my/own/drums", join(cwd, "my/own/drums").replaceAll("\\", "/")])
    assert.match(succeeded(samplesOf(kit, cwd)), /bd.*sn/);
  assert.match(succeeded(samplesOf("pack/bd", cwd)), /1.*2/);
  succeeded(smnp(["-e", playing("pack", "bd bd"), ...RENDER], { cwd }));
  const frames = readWav(join(cwd, "out.wav"));
  assert.ok(strength(frames.slice(0, 4410), 100) > 0.1 && strength(frames.slice(44100, 48510), 200) > 0.1);
});

test("a drum that the kit lacks does not play the file that got its key", () => {
  const cwd = folderWith(inFolder("kits/k", { "kick.wav": tone(60), "vox1.wav": tone(500), "vox2.wav": tone(900) }));
  assert.match(smnp(["-e", playing("k", "sd"), ...RENDER], { cwd }).stderr, /`sd` is skipped/);
  assert.is(peak(readWav(join(cwd, "out.wav"))), 0);
});

test("each file that is left out is named", () => {
  const strays = { "bd.aif": "", "hat.m4a": "\0\0\0\0ftypM4A ", "tom.rex": "", "sn/soft/1.wav": tone(100) };
  const { stdout, stderr } = samplesOf("k", folderWith(inFolder("kits/k", { ...PACK, ...strays, "bd.wav": tone(50) })));
  for (const name of ["bd.aif", "bd/1.wav", "hat.m4a", "tom.rex", "sn/soft/"])
    assert.match(stderr, `${name}" is left out`);
  assert.match(stderr, "ffmpeg -i");
  assert.not.match(stdout + stderr, /README|hat"/);
});

testWith("sox")("a kit of FLAC plays as one of WAV, also when built", () => {
  const cwd = folderWith({ "kits/wav/bd.wav": tone(100), "kits/flac/.keep": "", "a.non": playing("flac", "bd") });
  succeeded(run("sox", ["kits/wav/bd.wav", "kits/flac/bd.flac"], { cwd }));
  succeeded(smnp(["build", "a.non"], { cwd }));
  succeeded(node(["a.js", ...RENDER], { cwd }));
  const built = readWav(join(cwd, "out.wav"));
  succeeded(smnp(["-e", playing("wav", "bd"), ...RENDER], { cwd }));
  assertClose(built, readWav(join(cwd, "out.wav")), 1e-4);
});

testWith("git")("a repository of samples is installed as a kit", () => {
  const cwd = folderWith({ ...inFolder("dirt", PACK), "song/smnp.toml": "" });
  commit(join(cwd, "dirt"));
  assert.match(succeeded(smnp(["install", "../dirt"], { cwd: join(cwd, "song") })), 'Sampler(Kit("dirt"))');
  assert.match(succeeded(samplesOf("dirt", join(cwd, "song"))), /bd.*sn/);
});

test.run();
