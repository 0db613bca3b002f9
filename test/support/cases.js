// A case is a script below fixtures/programs. A file or folder whose name starts with `_` is only there to be used by
// one, and so are `lib.non` and all in `lib/` and `kits/`. Beside the script may stand:
//   NAME.out   its exact output, if it has any
//   NAME.json  with any of: stdin, args, exit, error { file, line, has }, wav { frames, probes }, midi [notes],
//              mistakes [lines] for code that is sure to fail but never runs
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import * as assert from "uvu/assert";
import { failed, folderWith, ROOT } from "./command.js";
import { midiNotes, readWav } from "./sound.js";

const PROGRAMS = join(ROOT, "fixtures/programs");

function caseAt(name) {
  const file = join(PROGRAMS, name);
  const beside = (extension) => {
    const other = file.replace(/\w+$/, extension);
    return existsSync(other) ? readFileSync(other, "utf8") : undefined;
  };
  const { stdin = "", args: given = [], ...expected } = JSON.parse(beside("json") ?? "{}");
  const at = given.indexOf("--edition");
  return {
    name,
    cwd: dirname(file),
    script: basename(file),
    edition: at < 0 ? undefined : Number(given[at + 1]),
    args: at < 0 ? given : given.toSpliced(at, 2),
    input: stdin,
    expected: { output: beside("out") ?? "", ...expected },
  };
}

export const programFiles = () =>
  readdirSync(PROGRAMS, { recursive: true })
    .map((name) => name.replaceAll(sep, "/"))
    .filter((name) => !/(^|\/)(_|lib[./]|kits\/)/.test(name))
    .sort();

export const allCases = () =>
  programFiles()
    .filter((name) => /\.(mus|non)$/.test(name))
    .map(caseAt);

/** A number below `count` that stays the same when cases are added, or moved between folders. */
export const lotOf = ({ script }, count) => createHash("sha256").update(script).digest().readUInt32LE() % count;

/** `run` takes the case with all its run options, and gives `{ status, stdout, stderr }`. */
export async function verify(program, run) {
  const { output, exit = 0, error, wav, midi } = program.expected;
  const scratch = folderWith();
  const [wavFile, midiFile] = ["out.wav", "out.mid"].map((file) => join(scratch, file));
  const args = [...program.args, ...(wav ? ["--wav", wavFile] : []), ...(midi ? ["--midi", midiFile] : [])];
  const result = await run({ ...program, args });

  if (error) failed(result, `${error.file ?? program.script}:${error.line}:`, ...(error.has ?? []));
  else assert.is(result.status, exit, result.stderr);
  assert.is(result.stdout, output);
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
