import { statSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, slow, smnp, succeeded, testWith, until, writeFiles } from "../support/command.js";
import { alsaFiles } from "../support/devices.js";
import { midiNotes } from "../support/sound.js";
import { onTerminal } from "../support/terminal.js";

const piped = (lines, args = [], options = {}) =>
  smnp(["repl", ...args], { input: `${lines.join("\n")}\n`, ...options });

/** Each line comes with what it prints, if anything. */
function assertSession(session, args, options) {
  const result = piped(
    session.map(([line]) => line),
    args,
    options,
  );
  assert.equal(
    [result.stderr, succeeded(result)],
    ["", session.flatMap(([, shown]) => (shown ? `${shown}\n` : [])).join("")],
  );
}

test("variables and functions last, can be defined again, and nothing runs twice", () => {
  const cwd = folderWith({ "lib.mus": 'println("loaded"); base = 10; function plusBase(x) = x + base;' });
  assertSession(
    [
      ["x = 2"],
      ['println("once"); x * 1.5', "once\n3.0"],
      ["function f(integer n) ="],
      ["  g(n) + x"],
      ["function g(n) = 10 * n"],
      ["early = function() = f(1) + later"],
      ["later = 100; early()", "112"],
      ["function g(n) { sleep(0); return n; }"],
      ['function f(string s) = s + "!"'],
      ['x = 5; [early(), f(1), f("a")]', "[106, 6, a!]"],
      ["3 as i ^ i * i", "[0, 1, 4]"],
      ["2 ^ print(i)"],
      ['import "lib.mus"', "22loaded"],
      ['import "lib.mus"; base = 20; plusBase(1)', "21"],
      ["name = read()"],
      ["Ada"],
      ["name", '"Ada"'],
    ],
    [],
    { cwd },
  );
});

test("edition 2020 has its own text and its staffs", () => {
  assertSession(
    [["tune = $ 2/4 @c @d |"], ["@e:2 ||"], ["tune.transpose(2).get(2)", "@f#:2"], ["7 / 2", "3"]],
    ["--edition", "2020"],
  );
});

test("in .non, functions and classes can be defined again, and earlier code sees them", () => {
  assertSession(
    [
      ['use "std/instruments" { Synth };'],
      ["fn twice(x) { step(step(x)) }"],
      ["fn step(x) { x + 1 }"],
      ["let kept = fn() { twice(1) };"],
      ["class Bar { let beats = 4;"],
      ["  fn half() { this.beats / 2 } }"],
      ["let old = Bar(); #[kept(), old.half()]", "[3, 2]"],
      ["fn step(x) { x * 10 }"],
      ["class Bar { fn half() { 1.5 } }"],
      ["#[kept(), old.half(), Bar().half()]", "[100, 2, 1.5]"],
      ["step = fn(x) { -x }; let all = #[];"],
      ["all.push(twice(7));"],
      ["#[all, Synth(), [C4 E4].reverse()]", "[[7], <Synth saw>, [E4 C4]]"],
    ],
    ["--non"],
  );
});

test("an error is located in its input and loses nothing", () => {
  const { stdout, stderr, status } = piped([
    "function f(l) = l.get(3)",
    "a = 1; b = f([]); c = 2",
    "x = )",
    "a",
    "c",
    "[1,",
  ]);
  assert.equal([stdout, status], ["1\n", 1]);
  assert.match(stderr, /index 3[^]*<input 1>:1:19[^]*<input 2>:1:12[^]*value is missing[^]*`c`[^]*<input 5>/);
});

slow(test)("the run options hold", () => {
  const cwd = folderWith();
  succeeded(piped(["synth(@c)", "synth(@e)"], ["-o", "a.mid"], { cwd }));
  succeeded(piped(["MidiTrack(1) << [G4];", "PLAY;", "1"], ["--non", "-o", "b.mid", "--cycles", "2"], { cwd }));
  assert.equal(
    ["a.mid", "b.mid"].map((name) => midiNotes(join(cwd, name)).map((note) => note[3])),
    [
      [60, 64],
      [67, 67],
    ],
  );
  assert.is(piped(["exit(3)", "println(1)"]).status, 3);
});

slow(test)("notes, rests and chords are echoed as they are typed", () => {
  const typed = [
    "@eb:8d",
    "[@c, @f#5:2, @r:8, 4]",
    "@c & @eb & @g:2d",
    "[[@b ~ @b:16], @c:1 ~ @c:1]",
    "@a0.transpose(-12)",
  ];
  for (const edition of ["2019", "2020"])
    assertSession([...typed.map((line) => [line, line]), ["@c.transpose(12)", "@c5"]], ["--edition", edition]);
  assertSession(
    ["Eb4", "#[#[Bb3], C#4, 2]"].map((line) => [`${line};`, line]),
    ["--non"],
  );
});

test("piped lines may call a function above its definition, and a second definition waits for its turn", () => {
  assertSession([
    ["f(1)", "2"],
    ["function f(x) = g(x)"],
    ["function g(x) = 2"],
    ["f(1)", "2"],
    ["function g(x) = 3"],
    ["f(1)", "3"],
  ]);
});

slow(test)("an imported file runs once, and keeps its private names", () => {
  const cwd = folderWith({
    "a.mus":
      'private n = 5; private function h(x) = x + n; function h(string s) = s; function both() = [h(1), h("a")];',
    "a.non": 'PRINT "run"; let count = 0; fn bump() { count += 1; count } class P { fn two() { 2 } }',
  });
  assertSession([['import "a.mus"'], ["n = 0; function h(x) = 9"], ['both() + [h(1), h("b")]', "[6, a, 9, b]"]], [], {
    cwd,
  });
  assertSession(
    [
      ['use "a.non" as a;', "run"],
      ["a.bump();", "1"],
      ['use "./a.non" { bump, P };'],
      ["#[bump(), a.count, P().two()]", "[2, 2, 2]"],
    ],
    ["--non"],
    { cwd },
  );
});

test("a file whose import failed can be imported again, and endless recursion is a plain error", () => {
  const cwd = folderWith({ "a.mus": "println(n)" });
  const { stdout, stderr } = piped(['import "a.mus"', "n = 1", 'import "a.mus"', "function f() = f()", "f()"], [], {
    cwd,
  });
  assert.is(stdout, "1\n");
  assert.match(stderr, /^error: .*`n`[^]*nested too deeply/);
  assert.not.match(stderr, /RangeError/);
});

test("a track replaces the one that an earlier input made under its name", () => {
  const cwd = folderWith();
  const lines = [
    'MidiTrack("a", 1) << [C4]; MidiTrack(1) << [D4];',
    'MidiTrack("a", 1) << [E4]; MidiTrack("a", 1) << [F4]; MidiTrack(1) << [G4];',
    "PLAY;",
  ];
  writeFiles(cwd, { "a.non": lines.join("\n") });
  succeeded(piped(lines, ["--non", "-o", "prompt.mid", "--cycles", "1"], { cwd }));
  succeeded(smnp(["a.non", "-o", "file.mid", "--cycles", "1"], { cwd }));
  const keysIn = (name) =>
    midiNotes(join(cwd, name))
      .map((note) => note[3])
      .sort();
  assert.equal(["prompt.mid", "file.mid"].map(keysIn), [
    [62, 64, 65, 67],
    [60, 62, 64, 65, 67],
  ]);
});

testWith("script")(
  "on a terminal it completes, remembers, and survives Ctrl-C in a loop and in a long note",
  async () => {
    const { played, env } = alsaFiles();
    const { type, ended } = onTerminal("", { ...env, XDG_CACHE_HOME: folderWith() });
    await type("", /> /);
    await type("melody = [@c,\r", /… /);
    await type("@e]\r", /> /);
    await type("melo\t", /melody/);
    await type(".si\t", /size/);
    await type("\r", /2\r\n[^]*> /);
    await type("\x1b[A", /melody.size/);
    await type(" + 1\r", /3\r\n[^]*> /);
    await type('print("lo", "op"); true ^ n = 1\r', /loop/);
    await type("\x03", /\^C[^]*> /);
    await type("synth({ bpm -> 1 }, @c:1)\r", /\n/);
    await until(() => statSync(played, { throwIfNoEntry: false })?.size > 1000);
    await type("\x03", /\^C[^]*> /);
    await type("n + melody.size\r", /3\r\n[^]*> /);
    await type("if (false) println(7)\relse println(6 * 7)\r", /42\r\n[^]*> /);
    await type("help\r", /explains a function[^]*> /);
    await type("exit\r", /\n/);
    assert.is(await ended, 0);
  },
);

test("a setting that does not exist gets its warning", () => {
  assert.match(piped(["synth({ tempo -> 60 }, [@c])"], ["-o", "a.wav"]).stderr, "`bpm`");
});

test.run();
