// A case is a script in fixtures/programs, its exact output in NAME.out, and NAME.json with any of:
// stdin, args, exit, error { file, line, has }, wav { frames, probes }, midi [notes].
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, node, ROOT, smnp } from "./command.js";
import { midiNotes, readWav } from "./sound.js";

/** Building first takes twice as long, and differs only in how the program starts. */
const BUILT_EVERY = 5;

function check(cwd, name, isBuilt) {
  const read = (extension) => readFileSync(join(cwd, name.replace(/\w+$/, extension)), "utf8");
  const { stdin: input = "", args: given = [], exit = 0, error, wav, midi } = JSON.parse(read("json"));
  const scratch = folderWith();
  const [wavFile, midiFile, module] = ["out.wav", "out.mid", "main.js"].map((file) => join(scratch, file));
  const args = [...given, ...(wav ? ["--wav", wavFile] : []), ...(midi ? ["--midi", midiFile] : [])];
  const edition = args.includes("--edition") ? args.splice(args.indexOf("--edition"), 2) : [];
  let result = smnp(isBuilt ? ["build", name, ...edition, "-o", module] : [name, ...edition, ...args], { cwd, input });
  if (isBuilt && result.status === 0) result = node([module, ...args], { cwd, input });

  if (error) failed(result, `${error.file ?? name}:${error.line}:`, ...(error.has ?? []));
  else assert.is(result.status, exit, result.stderr);
  assert.is(result.stdout, read("out"));
  if (wav) {
    const frames = readWav(wavFile);
    assert.is(frames.length, wav.frames);
    for (const [frame, value] of wav.probes) assert.ok(Math.abs(frames[frame] - value) <= 0.001, `frame ${frame}`);
  }
  if (midi) {
    const notes = midiNotes(midiFile);
    const isNear = (expected) => (note) => note.every((value, index) => Math.abs(value - expected[index]) <= 0.005);
    assert.is(notes.length, midi.length);
    for (const expected of midi) assert.ok(notes.some(isNear(expected)), `no note ${expected}`);
  }
}

export function testCases(suite) {
  const folder = join(ROOT, "fixtures/programs", suite);
  readdirSync(folder)
    .filter((name) => /^[^_].*\.(mus|non)$/.test(name))
    .forEach((name, index) => {
      test(`${suite}/${name}`, () => check(folder, name, false));
      if (index % BUILT_EVERY === 0) test(`${suite}/${name}, built`, () => check(folder, name, true));
    });
}
