import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, node, printed, script, slow, smnp, succeeded } from "../support/command.js";
import { readWav } from "../support/sound.js";

test("help opens with examples", () => {
  assert.match(succeeded(smnp([])), /^.*\n\nExamples:\n {2}smnp /);
  assert.match(succeeded(smnp(["build", "--help"])), /Examples:/);
  assert.match(succeeded(smnp(["-v"])), /^smnp \d+\.\d+\.\d+\n$/);
});

test("wrong usage exits with 2 and names the nearest option", () => {
  const { status, stderr } = smnp(["-c", "1", "--waw", "a.wav"]);
  assert.is(status, 2);
  assert.match(stderr, "--wav");
  assert.is(smnp(["-c", "1", "--duration", "soon"]).status, 2);
  assert.match(smnp(["biuld", "a.mus"]).stderr, "build");
});

slow(test)("the slips of a beginner get the hint that they need", () => {
  for (const [flag, source, hint] of [
    ["-c", "synth(@c4#)", "`@c#4`"],
    ["-c", "x = [@f4#, @g,\n @a]", "`@f#4`"],
    ["-c", "synth(@c:4.)", "`@c:4d`"],
    ["-c", "synth(2 ^ [@c])", "flat(line)"],
    ["-c", "[@c] * 2", "flat(2 ^ line)"],
    ["-c", "[@c].transpose(2)", "`transpose(2, line)`"],
    ["-c", "import smnp.io; midi({ 1 -> [@c], 10 -> [@c2] })", "a list of lines"],
    ["-c", "import smnp.io; synth(@g, @a)", "in a list"],
    ["-c", "[@c, 4] as n ^ n.name()", "A rest"],
    ["-c", "play([@c])", "`synth`"],
    ["-e", "MidiTrack(1) << [H4]; PLAY;", "`B4`"],
    ["-e", "[C4] + [D4];", "`cat(a, b)`"],
    ["-e", "[C4:8];", "`C4@2`"],
    ["-e", "[C4:2];", "`:add9`"],
    ["-e", "MidiTrack(1) >> [C4];", "`<<`"],
    ["-e", "MidiTrack(10) << [hhx8]; PLAY;", "`hh*8`"],
    ["-e", "[bd - sd];", "`~`"],
    ["-e", "MidiTrack(10) << [bd];", "`PLAY;`"],
    ["-e", "MidiTrack(1) << [C]; PLAY;", "`F#4`"],
    ["-e", "AudioTrack() << [bd]; PLAY;", "no instrument"],
  ]) {
    assert.match(smnp([flag, source, "--midi", "slip.mid"]).stderr, hint);
  }
  assert.match(smnp(["tune"], { cwd: folderWith({ "tune.mus": "" }) }).stderr, "smnp tune.mus");
});

test("texts run before files, each with its own globals", () => {
  const result = script("println(x);", { args: ["-c", "x = 1 print(x)", "-c", "print(2)"] });
  assert.is(result.stdout, "12");
  failed(result, "main.mus:1:9");
});

test("--dry-run, --tokens and --ast show the script without running it", () => {
  assert.is(printed('println("ran")', { args: ["--dry-run"] }), "");
  assert.match(printed("x = @c", { args: ["--tokens", "--dry-run"] }), /1:5 +NOTE +@c/);
  assert.match(printed("x = @c", { args: ["--ast"] }), "assignment x");
});

slow(test)("--seed repeats the random functions", () => {
  const [a, b, c] = ["1", "1", "2"].map((seed) => printed("println(9 ^ rand(0, 99))", { args: ["--seed", seed] }));
  assert.is(a, b);
  assert.is.not(a, c);
});

slow(test)("--duration ends an endless program at that frame", () => {
  const result = script("metronome(120, 4, true)", { args: ["--wav", "a.wav", "--duration", "2.5"] });
  assert.is(succeeded(result), "1\n2\n");
  assert.is(readWav(join(result.folder, "a.wav")).length, 110250);
});

test("a built folder mirrors its scripts, and runs after it is moved", () => {
  const cwd = folderWith({ "songs/a.mus": "println(1)", "songs/inner/b.mus": "synth(@c) println(2)" });
  succeeded(smnp(["build", "songs", "-o", "out"], { cwd }));
  const moved = join(folderWith(), "else where");
  cpSync(join(cwd, "out"), moved, { recursive: true });
  assert.is(succeeded(node(["inner/b.js", "--wav", "b.wav"], { cwd: moved })), "2\n");
  assert.is(readWav(join(moved, "b.wav")).length, 22050);
  assert.not.match(readFileSync(join(moved, "a.js"), "utf8") + readFileSync(join(moved, "a.js.map")), cwd);
});

slow(test)("under a CommonJS package the module is .mjs", () => {
  const cwd = folderWith({ "package.json": "{}", "a.mus": "println(1)" });
  succeeded(smnp(["build", "a.mus"], { cwd }));
  assert.is(succeeded(node(["a.mjs"], { cwd })), "1\n");
});

test("the source map leads into each script", () => {
  const cwd = folderWith({
    "a.mus": 'import "b.mus"\n\n  println(tune())',
    "b.mus": "function tune() {\n return flat([1]) }",
  });
  succeeded(smnp(["build", "a.mus"], { cwd }));
  const lines = readFileSync(join(cwd, "a.js"), "utf8").split("\n");
  const map = new TraceMap(readFileSync(join(cwd, "a.js.map"), "utf8"));
  const origin = (text) => {
    const index = lines.findIndex((line) => line.includes(text));
    const { source, line, column } = originalPositionFor(map, { line: index + 1, column: lines[index].indexOf(text) });
    return [source, line, column];
  };
  assert.equal(
    [origin("println("), origin("flat(")],
    [
      ["a.mus", 3, 2],
      ["b.mus", 2, 8],
    ],
  );
});

slow(test)("check finds a provable mistake that building only warns of", () => {
  const cwd = folderWith({ "a.mus": 'println("ran")\nif (false) "a" + 1', "b.mus": "println(1)" });
  const checked = smnp(["check", ".", "--json"], { cwd });
  assert.is(checked.status, 1);
  assert.equal(
    JSON.parse(checked.stdout).map(({ file, line, code }) => [file, line, code]),
    [["a.mus", 2, "bad-operands"]],
  );
  assert.match(succeeded(smnp(["check", "b.mus"], { cwd })), "No problems");
  assert.not(existsSync(join(cwd, "a.js")));
  const built = smnp(["build", "a.mus"], { cwd });
  assert.match(built.stderr, "warning");
  assert.is(succeeded(node(["a.js"], { cwd })), "ran\n");
});

test("check --dts writes a script's types, and nothing else", () => {
  const cwd = folderWith({ "src/a.mus": "function paid(string who) { }" });
  succeeded(smnp(["check", "src", "--dts"], { cwd }));
  assert.equal(readdirSync(join(cwd, "src")), ["a.mus", "a.mus.d.ts"]);
  assert.match(readFileSync(join(cwd, "src/a.mus.d.ts"), "utf8"), "paid(who: string)");
});

test.run();
