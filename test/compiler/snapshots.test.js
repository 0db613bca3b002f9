// fixtures/snapshots shows scripts above their JavaScript and what that does, and fixtures/errors above their
// messages. `npm test -- snapshots --update` rewrites the results, so a new snapshot needs only its script.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { transpile } from "smnp";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, node, ROOT, smnp, succeeded } from "../support/command.js";
import { snapshotsIn } from "../support/snapshots.js";
import { midiNotes } from "../support/sound.js";

/** Runs the very text of a snapshot, which imports the package by its name. */
function resultsOf(code) {
  const cwd = folderWith({ "main.mjs": code });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/smnp"));
  const output = succeeded(node(["main.mjs", "--midi", "out.mid", "--cycles", "2"], { cwd }));
  const keys = midiNotes(join(cwd, "out.mid")).map(([, , , key]) => key);
  return { ...(output && { output }), ...(keys.length > 0 && { "MIDI keys": `${keys.join(" ")}\n` }) };
}

for (const { name, entry, scripts, match } of snapshotsIn("snapshots")) {
  test(name, () => {
    const options = { filename: join(folderWith(scripts), entry), readFile: (path) => readFileSync(path, "utf8") };
    const { code, warnings } = transpile(scripts[entry], options);
    assert.equal(warnings, []);
    match({ JavaScript: code, ...resultsOf(code) });
    assert.is(transpile(`\ufeff${scripts[entry].replaceAll("\n", "\r\n")}`, options).code, code);
  });
}

for (const { name, entry, scripts, match } of snapshotsIn("errors")) {
  test(name, () => {
    const result = smnp([entry, "--wav", "out.wav"], { cwd: folderWith(scripts) });
    failed(result);
    match({ message: result.stderr });
  });
}

test.run();
