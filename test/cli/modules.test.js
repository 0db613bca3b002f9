// Built modules that meet JavaScript, or each other.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, node, smnp, succeeded } from "../support/command.js";

function runApp(scripts, app) {
  const cwd = folderWith({ ...scripts, "package.json": '{ "type": "module" }', "app.js": app });
  succeeded(smnp(["build", ...Object.keys(scripts)], { cwd }));
  return succeeded(node(["app.js"], { cwd }));
}

test("JavaScript's numbers enter a .non module as its own", () => {
  const lib = "fn zeros(all) { all.filter(fn(n) { n == 0 }).length }\nfn middle_c(d) { d[C4] }";
  const app = `import { middle_c, zeros } from "./lib.js";
    console.log(zeros([0, 0.5]), zeros(new Float32Array([0, 0.5, 0])), middle_c(new Map([[60, "c"]])));`;
  assert.is(runApp({ "lib.non": lib }, app), "1 2 c\n");
});

test("a module exports what its loops set, but not their own names", () => {
  const app = 'console.log({ ...(await import("./a.js")) });';
  assert.is(runApp({ "a.mus": "3 as i ^ last = i;" }, app), "{ last: 2 }\n");
});

test("an exported variable that no round has set is undefined", () => {
  const app = 'console.log({ ...(await import("./a.js")) });';
  const script = "[] as item ^ { level = 0.5; count = 1; }";
  assert.is(runApp({ "a.mus": script }, app), "{ count: undefined, level: undefined }\n");
});

test("a function that waits is refused before it starts, where another module would not wait for it", () => {
  const scripts = { "a.mus": "function twice(f) { f(); f(); }", "b.mus": "function step() { print(1); sleep(0); }" };
  const app = `import { twice } from "./a.js"; import { step } from "./b.js";
    try { twice(step); } catch (error) { console.log(error.diagnostics[0].code); }`;
  assert.is(runApp(scripts, app), "cannot-wait\n");
});

test("each file of one command is a run of its own", () => {
  const cwd = folderWith({
    "a.non": 'setbpm(60); let t = MidiTrack(1); t << [C4]; midi_export(t, 1, "a.mid");',
    "b.non": "let t = MidiTrack(2); t << [G4]; PLAY;",
  });
  const written = (...files) => {
    succeeded(smnp([...files, "--midi", "out.mid", "--cycles", "1"], { cwd }));
    return readFileSync(join(cwd, "out.mid"));
  };
  assert.equal(written("a.non", "b.non"), written("b.non"));
});

test("a kit plays although the script never spells its key", () => {
  const cwd = folderWith({ "a.mus": "import smnp.io synth(__param__, [@c2]);" });
  const written = (...args) => {
    succeeded(smnp(["a.mus", ...args, "--wav", "out.wav"], { cwd }));
    return readFileSync(join(cwd, "out.wav"));
  };
  assert.not.equal(written("-P", "kit=basic"), written());
});

test.run();
