import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  watch,
} from "node:fs";
import { join } from "node:path";
import { writeMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  CLI,
  failed,
  folderWith,
  node,
  ROOT,
  run,
  script,
  slow,
  smnp,
  start,
  succeeded,
  testWith,
  until,
  writeFiles,
} from "../support/command.js";
import { midiNotes, readWav, wavBytes } from "../support/sound.js";

const shell = (line, cwd) =>
  run("bash", ["-o", "pipefail", "-c", line.replace("smnp", `"${process.execPath}" "${CLI}"`)], { cwd });
const textOf = (cwd, name) => readFileSync(join(cwd, name), "latin1");

slow(test)("a failed build or run leaves the old output", () => {
  const cwd = folderWith({ "a.mus": "synth(@c)" });
  const commands = [["build"], ["bundle"], ["run", "--wav", "a.wav", "--midi", "a.mid"]].map(([verb, ...rest]) => [
    verb,
    "a.mus",
    ...rest,
  ]);
  for (const args of commands) succeeded(smnp(args, { cwd }));
  const outputs = () => ["a.js", "a.js.map", "a.html", "a.wav", "a.mid"].map((name) => textOf(cwd, name));
  const before = outputs();
  writeFiles(cwd, { "a.mus": "synth(" });
  for (const args of commands) failed(smnp(args, { cwd }));
  assert.equal(outputs(), before);
});

slow(test)("an output never overwrites a source, by any name", () => {
  const take = wavBytes([0.5, 0.25]);
  const cwd = folderWith({ "a.mus": 'import "part.txt" Sound("take.wav").play()', "part.txt": "1", "take.wav": take });
  linkSync(join(cwd, "a.mus"), join(cwd, "same.js"));
  for (const args of [
    ["build", "-o", "a.mus"],
    ["build", "-o", "same.js"],
    ["bundle", "-o", "same.js"],
    ["--wav", "a.mus"],
    ["--midi", "part.txt"],
    ["--wav", "take.wav"],
  ]) {
    failed(smnp(args[0].startsWith("-") ? ["a.mus", ...args] : [...args, "a.mus"], { cwd }), "overwrite");
  }
  assert.equal(
    [textOf(cwd, "a.mus").length, textOf(cwd, "part.txt"), textOf(cwd, "take.wav")],
    [42, "1", take.toString("latin1")],
  );
  writeFiles(cwd, { "b.mus": 'synth(@c) Sound("take.wav")' });
  succeeded(smnp(["build", "b.mus"], { cwd }));
  failed(node(["b.js", "--wav", "take.wav"], { cwd }), "overwrite");
  failed(smnp(["-c", "synth(@c)", "--mic-input", "take.wav", "--wav", "take.wav"], { cwd }), "overwrite");
  assert.is(textOf(cwd, "take.wav"), take.toString("latin1"));
  assert.is(smnp(["a.mus", "--wav", "x", "--midi", "./x"], { cwd }).status, 2);
});

slow(test)("build and bundle replace only what they generated, or the file that -o names", () => {
  for (const [file, ...args] of [
    ["a.js", "build"],
    ["a.js.map", "build"],
    ["a.d.ts", "build", "--dts", "-o", "a.js"],
    ["a.mus.d.ts", "build", "--dts"],
    ["out/a.js", "build", "-o", "out"],
    ["smnp-runtime/package.json", "build"],
    ["a.html", "bundle"],
  ]) {
    const cwd = folderWith({ "a.mus": "1", [file]: "mine" });
    failed(smnp([...args, "a.mus"], { cwd }), file, "is not replaced");
    assert.equal([textOf(cwd, file), readdirSync(cwd).length], ["mine", 2]);
  }
  const cwd = folderWith({ "a.mus": "1", "a.js": "mine", "a.html": "mine", "smnp-runtime/notes.js": "mine" });
  succeeded(smnp(["build", "a.mus", "--dts", "-o", "a.js"], { cwd }));
  succeeded(smnp(["bundle", "a.mus", "-o", "a.html"], { cwd }));
  writeFiles(cwd, { "a.mus": "again = 2;", "a.js": textOf(ROOT, "fixtures/released/7fe8946/array-methods.js") });
  succeeded(smnp(["build", "a.mus", "--dts"], { cwd }));
  succeeded(smnp(["bundle", "a.mus"], { cwd }));
  for (const file of ["a.js", "a.js.map", "a.d.ts", "a.mus.d.ts", "a.html"]) assert.match(textOf(cwd, file), "again");
  assert.is(textOf(cwd, "smnp-runtime/notes.js"), "mine");
});

slow(test)("a run that fails before any sound leaves no file, and one that succeeds leaves empty ones", () => {
  const left = (source) => readdirSync(script(source, { args: ["--wav", "a.wav", "--midi", "a.mid"] }).folder);
  for (const source of ["synth(", 'throw "stop"', 'synth([]) throw "stop"', "exit(3)"])
    assert.equal(left(source), ["main.mus"], source);
  assert.equal(left("exit(0)"), ["a.mid", "a.wav", "main.mus"]);
});

test("a render that fails leaves valid files of what was played", () => {
  const result = script('synth(@c, @d) throw "stop"', { args: ["--wav", "a.wav", "--midi", "a.mid"] });
  failed(result, "stop");
  assert.equal(
    [readWav(join(result.folder, "a.wav")).length, midiNotes(join(result.folder, "a.mid")).length],
    [44100, 2],
  );
});

for (const signal of ["SIGINT", "SIGKILL"]) {
  test(`so does one that ${signal} ends in a busy loop`, async () => {
    const cwd = folderWith();
    const running = start([CLI, "-c", 'synth(@c, @d) println("busy") true ^ 1', "--wav", "a.wav", "--midi", "a.mid"], {
      cwd,
    });
    await until(() => running.stdout);
    running.child.kill(signal);
    assert.is(await running.ended, signal);
    assert.equal(
      [readWav(join(cwd, "a.wav")).length, midiNotes(join(cwd, "a.mid")).length, readdirSync(cwd)],
      [44100, 2, ["a.mid", "a.wav"]],
    );
  });
}

const OLDER = Object.fromEntries(
  ["flac", "mp3", "musicxml", "ogg", "pdf", "svg"].map((kind) => [`a.${kind}`, "older"]),
);
const TO_OLDER = Object.keys(OLDER).flatMap((name) => ["-o", name]);
const contentsOf = (cwd) => Object.fromEntries(readdirSync(cwd).map((name) => [name, textOf(cwd, name)]));

slow(test)("encoded sound and scores replace older files only if the run succeeds", async () => {
  const cwd = folderWith(OLDER);
  failed(smnp(["-c", 'synth(@c:1) throw "stop"', ...TO_OLDER], { cwd }), "stop");
  failed(smnp(["-c", "synth(@c:1)", ...TO_OLDER, "-o", "no/such.wav"], { cwd }), "no/such.wav");
  for (const signal of ["SIGINT", "SIGTERM", "SIGKILL"]) {
    const running = start([CLI, "-c", 'synth(@c:1, @d:1) println("busy") true ^ 1', ...TO_OLDER], { cwd });
    await until(() => running.stdout);
    running.child.kill(signal);
    assert.is(await running.ended, signal);
  }
  assert.equal(contentsOf(cwd), OLDER);
  const empty = folderWith();
  for (const folder of [cwd, empty]) succeeded(smnp(["-c", "synth(@c:1)", ...TO_OLDER], { cwd: folder }));
  assert.equal(contentsOf(cwd), contentsOf(empty));
});

slow(testWith("bash"))("nor do they, or `fmt`, if the disk fills", () => {
  const files = { ...OLDER, "a.mus": `x=[${"1,".repeat(999)}1];synth([@c,@d,@e,@f,@g])` };
  const cwd = folderWith(files);
  for (const name of Object.keys(files)) {
    const command = name === "a.mus" ? "fmt a.mus" : `a.mus -o ${name}`;
    failed(shell(`trap '' XFSZ; ulimit -f 1; smnp ${command}`, cwd), `Cannot write "${name}"`);
  }
  assert.equal(contentsOf(cwd), files);
});

slow(test)("`fmt` and `build` leave whole files and no drafts when they are interrupted", async () => {
  const scripts = Object.fromEntries(Array.from({ length: 2000 }, (_, count) => [`${count}.mus`, "x=1"]));
  for (const [signal, ...args] of [
    ["SIGINT", "fmt", "."],
    ["SIGTERM", "build", "--dts", "."],
  ]) {
    const cwd = folderWith(scripts);
    const running = start([CLI, ...args], { cwd });
    const isDraft = (name) => name?.endsWith(".tmp");
    const watcher = watch(cwd, (_, name) => isDraft(name) && running.child.kill(signal) && watcher.close());
    assert.is(await running.ended, signal);
    assert.equal(readdirSync(cwd).filter(isDraft), []);
    assert.ok(Object.keys(scripts).every((name) => ["x=1", "x = 1\n"].includes(textOf(cwd, name))));
  }
});

/** Loaded first in every thread, it raises the signal just when a draft is whole and not yet in its place. */
const signalling = (signal) => `const fs = require("node:fs");
  const { renameSync } = fs;
  fs.renameSync = (from, to) => {
    if (from.includes(".smnp-")) {
      process.kill(process.pid, "${signal}");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    }
    renameSync(from, to);
  };`;

const RECURSES = "function down(n) { if (n > 0) { return down(n - 1); } return 0; } down(3);";
const PLUG_IN = `import { build } from "${import.meta.resolve("esbuild")}";
  import smnp from "${import.meta.resolve("smnp/esbuild")}";
  await build({ entryPoints: ["a.mus"], write: false, plugins: [smnp({ dts: true })] });`;

for (const [register, writer, signal, file, args] of [
  [test, "a MIDI file", "SIGINT", "a.mid", [CLI, "a.mus", "-o", "a.mid"]],
  [test, "a thread", "SIGTERM", "a.mid", [CLI, "-c", `${RECURSES} true ^ synth(@c)`, "-o", "a.mid"]],
  [slow(test), "a WAV file", "SIGHUP", "a.wav", [CLI, "a.mus", "-o", "a.wav"]],
  [slow(test), "an MP3", "SIGTERM", "a.mp3", [CLI, "a.mus", "-o", "a.mp3"]],
  [slow(test), "a script", "SIGINT", "b.mid", [CLI, "-c", 'import smnp.audio.midi; midi({ output -> "b.mid" }, [@c])']],
  [slow(test), "a plug-in", "SIGINT", "a.mus.d.ts", ["plug-in.mjs"]],
]) {
  register(`a signal leaves no draft of what ${writer} writes`, () => {
    const files = { "a.mus": "true ^ synth(@c)", "plug-in.mjs": PLUG_IN, "signal.cjs": signalling(signal) };
    const cwd = folderWith(files);
    const result = node(["--require", "./signal.cjs", ...args], { cwd });
    assert.is(result.signal, signal, result.stderr);
    assert.equal(readdirSync(cwd).sort(), [...Object.keys(files), file].sort());
  });
}

slow(test)("a replaced file keeps its permissions, and a link to it stays a link", () => {
  const cwd = folderWith({ "real/a.mus": "x=1", "real/a.flac": "", "real/a.wav": "" });
  const names = readdirSync(join(cwd, "real"));
  for (const name of names) {
    chmodSync(join(cwd, "real", name), 0o666);
    symlinkSync(join("real", name), join(cwd, name));
  }
  succeeded(smnp(["fmt", "a.mus"], { cwd }));
  // This one is written anew when it turns stereo.
  const events = [
    { deltaTime: 0, type: "controller", channel: 0, controllerType: 10, value: 0 },
    { deltaTime: 0, type: "noteOn", channel: 0, noteNumber: 60, velocity: 90 },
    { deltaTime: 96, type: "endOfTrack" },
  ];
  writeFiles(cwd, { "left.mid": Buffer.from(writeMidi({ header: { ticksPerBeat: 96 }, tracks: [events] })) });
  succeeded(smnp(["-c", 'synth(@c) midi("left.mid")', "--soundfont", "none", "-o", "a.wav"], { cwd }));
  assert.is(readFileSync(join(cwd, "a.wav"))[22], 2);
  succeeded(smnp(["-c", "synth(@c)", "-o", "a.flac"], { cwd }));
  for (const name of names) {
    const { mode, size } = statSync(join(cwd, "real", name));
    assert.equal([mode & 0o777, size > 3, lstatSync(join(cwd, name)).isSymbolicLink()], [0o666, true, true], name);
  }
});

slow(testWith("/dev/full", "bash"))("a full disk or an unwritable path is reported", () => {
  for (const flag of ["--wav", "--midi"]) {
    failed(smnp(["-c", "synth(@c)", flag, "/dev/full"]), "the disk is full");
    failed(smnp(["-c", "synth(@c)", flag, "no/such/a.out"]), '"no/such/a.out"');
  }
  failed(shell("smnp -c 'println(1)' > /dev/full"), "the disk is full");
  const cwd = folderWith({ "a.mus": "1", file: "" });
  failed(smnp(["build", "a.mus", "-o", "file/a.js"], { cwd }), "Cannot write");
  failed(shell("trap '' XFSZ; ulimit -f 1000; smnp -c '99 ^ synth(@c:1)' --wav a.wav", cwd), '"a.wav"');
  assert.ok(readWav(join(cwd, "a.wav")).length > 0 && statSync(join(cwd, "a.wav")).size <= 1_024_000);
  assert.not(existsSync(join(cwd, "no")));
});

slow(testWith("bash"))("piped output is complete, and a closed pipe ends the program quietly", () => {
  assert.is(succeeded(shell("smnp -c '300000 as n ^ println(n) exit(0)' | (sleep 0.5; wc -l)")).trim(), "300000");
  const { status, stdout, stderr } = shell("smnp -c 'true ^ println(1)' | head -1");
  assert.equal([status, stdout, stderr], [0, "1\n", ""]);
});

test.run();
