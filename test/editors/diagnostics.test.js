import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readDeclarations } from "../../scripts/declarations.mjs";
import { withHabit } from "../../transpiler/habits.ts";
import { folderWith, ROOT, slow, smnp } from "../support/command.js";
import { check } from "../support/in-process.js";
import { script } from "../support/quick.js";

const found = (filename, source) => check(source, { filename });

// prettier-ignore
const SLIPS = [
  ["a.mus", "x = [1]; first = x[0];", ".get(0)"],
  ["a.mus", "x = [1]; println(x[0])", ".get(0)"],
  ["a.mus", "x = [1]; i = 0; x[i] = 2", ".get(i)"],
  ["a.mus", "synth({ tempo -> 60 }, @c)", "`bpm`"],
  ["a.mus", "s = { atack -> 6 }; wave(s, @c)", "`attack`"],
  ["a.mus", "import smnp.io\nmidi({ instrumnet -> 6 }, [@c])", "`instrument`"],
  ["a.mus", "bpm = 60; synth(@c)", "synth({ bpm -> bpm }"],
  ["a.mus", "tempo = 60; midi([@c])", "midi({ bpm -> tempo }"],
  ["a.mus", "import smnp.io\nx = $ @e @f## @g# \n @a ||", "`@g`"],
  ["a.mus", "synth(@c##5:8, @d)", "`@d5:8`"],
  ["a.mus", "synth(440)", "440 Hz, write `@a`"],
  ["a.mus", "synth(60, 64, 67)", "MIDI key 60, write `@c`"],
  ["a.mus", "midi([72, 76])", "`@c5`"],
  ["a.mus", "synth(B4)", "`@h4`"],
  ["a.mus", "synth(Bb3)", "`@b3`"],
  ["a.mus", "for (i = 0; i < 3; i = i + 1) { println(i); }", "4 as i ^"],
  ["a.mus", "while (true) { println(1); }", "(condition) ^"],
  ["a.mus", "let x = 3", "`x = 3`"],
  ["a.mus", "def f(x):\n  return x", "function name"],
  ["a.mus", "synth(@c:0.5)", "`:2` is a half"],
  ["a.mus", "x = [1]; y = x[1:3];", "`.sublist(1, 3)`"],
  ["a.mus", "println(type(5))", "`typeOf`"],
  ["a.mus", 'x = integer("5")', "`Integer`"],
  ["a.mus", 'println(f"{1}")', "no format strings"],
  ["a.mus", "x = [n for n in [1]]", "items as item ^"],
  ["a.mus", "len([1])", "`.size`"],
  ["a.mus", "[1].length", "`.size`"],
  ["a.mus", "[1].append(2)", "line + [item]"],
  ["a.mus", "[@c] + @d", "line + [item]"],
  ["a.mus", "x = True", "`true`"],
  ["a.mus", "tune = 1; println(tuen)", "`tune`"],
  ["a.mus", "synth(@c, bpm: 100)", "{ bpm -> … }"],
  ["a.mus", "else x = 1", "must follow its `if`"],
  ["a.mus", "synth(@es)", "`@eb5`"],
  ["a.mus", 'x = { a -> 1 "b" -> 2 }', "between the entries"],
  ["a.mus", "import smnp.io\nmidi($ 1/4 @c |)", "ends with `||`"],
  ["a.non", "Lowpass().cutoff << 300; PLAY;", "`Cutoff`"],
  ["a.non", "arrange([4, bd]);", "starts with `#[`"],
  ["a.non", "PRINT [C4^0.8];", "`102`"],
  ["a.non", "MidiTrack(1).velocity(0.5);", "`64`"],
  ["a.non", "let a = [1, 2, 3]; PRINT a[0];", "#[1, 2, 3]"],
  ["a.non", "synth(@c)", "`C4`"],
  ["a.non", "synth(C4);", "belongs to .mus"],
  ["a.mus", "up = n => n", "function(n) ="],
  ["a.mus", "x = 1; x++;", "x = x + 1"],
  ["a.mus", "play :c4", "synth(@c"],
  ["a.mus", "synth(@c', @d)", "`@c5`"],
  ["a.mus", 'x = "a => b" + ;', "A value is missing"],
  ["a.mus", "synth(@c; @d)", "closing `)`"],
  ["a.mus", "n = 0; function f() { n = n + 1; } f(); println(n);", "`return` the new value"],
  ["a.mus", "tune = [@c]; transpose(2, tune); synth(tune)", "x = transpose"],
  ["a.mus", "synth(@c4, @d8)", "`@d:8`"],
  ["a.mus", "import smnp.io\nmidi([{ velocty -> 0.2 }, @e])", "`velocity`"],
  ["a.mus", 'synth("c e g")', "have no quotes"],
  ["a.mus", "import smnp.io\nmidi($ |: @c @d :|);", "`:||`"],
  ["a.mus", "synth([@c], bpm = 90)", "Settings come first"],
  ["a.mus", "synth([@c] + 2)", "transpose(2"],
  ["a.non", "MidiTrack(1) << [C4 - E4 -];", "A rest is `~`"],
  ["a.non", "MidiTrack(1) << <[C4 C4] [A4 G4@2];", "`>`"],
  ["a.non", "MidiTrack(1) << [C4&E4 F4];", "`[[C4, E4, G4] F4]`"],
  ["a.mus", "synth([bd])", "`@c2`"],
  ["a.mus", "synth(transpose([@c], 5))", "comes first"],
  ["a.mus", "tune = [@c]; tune + [@d];", "neither played nor kept"],
  ["a.mus", "tune = [@c]; synth(tune ^ 3);", "`flat(3 ^ tune)`"],
  ["a.mus", "my tune = [@c];\nsynth(my tune);", "`my_tune`"],
  ["a.mus", "tune = (@c, @d);", "`tune = [@c, @d, @e]`"],
  ["a.mus", "synth @c, @e;", "`synth(…)`"],
  ["a.mus", "synth(@c, ~, @e);", "A rest is a number"],
  ["a.mus", "synth(@c, 0.5);", "A rest is a whole number"],
  ["a.mus", "function up(tune):", "`function name(parameters) { … }`"],
  ["a.mus", "import smnp.midi;", "`import smnp.audio.midi;`"],
  ["a.non", "MidiTrack(1) << C4 E4;", "square brackets"],
  ["a.non", "MidiTrack(1) << [C4# E4];", "`C#4`"],
  ["a.non", "MidiTrack(1) << [C4 | E4];", "one bar after the other"],
  ["a.non", "PRINT fast(2, [bd]);", "`value.fast(…)`"],
  ["a.non", "PRINT [C4].rev;", "`.reverse()`"],
  ["a.non", "Track(1) << [C4]; PLAY;", "`MidiTrack(1)`"],
  ["a.mus", "import smnp.io; lyrics([@c], Twin-kle twin-kle);", "in quotes"],
  ["a.non", "bpm(140);", "setbpm"],
  ["a.mus", "import smnp.io\nx = $ 4/4 @g:1;", "ends with `||`"],
  ["a.mus", "import smnp.io\nx = $ @g, @a ||;", "no commas"],
  ["a.mus", "import smnp.io\nx = $ |: @g @a :|", "`:||`"],
  ["a.mus", "sleep(0.5)", "whole seconds"],
  ["a.non", 'setbpm("120");', "A number has no quotes"],
  ["a.non", 'AudioTrack().load_instrument("piano");', 'Synth("saw")'],
  ["a.non", "let f = x => x;", "fn(x)"],
  ["a.non", "if true { } elif true { }", "`else if`"],
  ["a.non", "let d = {a: 1};", "#{"],
  ["a.non", '$: s("bd")', "MidiTrack(10) <<"],
  ["a.non", "let p = [bd]; p.fast(2);", "x = x.fast"],
  ["a.non", "abs(1 +);", "A value is missing"],
];

for (const [filename, source, advice] of SLIPS) {
  test(`${source} is told ${advice}`, () => {
    const texts = found(filename, source).map(({ message, hint }) => `${message} ${hint}`);
    assert.equal(
      texts.map((text) => text.includes(advice) || text),
      [true],
    );
  });
}

test("what only looks like those gets no warning", () => {
  for (const source of [
    "if (true)[1] as x ^ println(x);",
    "synth(4); synth(64); synth(@c, 48); x = wave(100);",
    "bpm = 60; synth({ bpm -> bpm }, @c);",
    's = { bpm -> 60, name -> "x" }; println(s.get("name")); synth(s, @c);',
    "s = { bpm -> 60, instrument -> 3 }; midi(s, [@c]); synth(s, @c);",
    "synth(@f## a comment\n);",
    "let = 3; println(let);",
    "println([1].map(function(x) = x));",
  ]) {
    assert.equal(found("a.mus", source), [], source);
  }
});

test("code that a test keeps from failing is not blamed, and the same code without one is", () => {
  for (const [filename, source] of [
    ["a.mus", "[0].map(function(x) { «if (x == 0) return 0;» return 10 / x; })"],
    ["a.mus", '["a"].map(function(x) { «if (typeOf(x) == string) return x;» return x + 1; })'],
    ["a.non", 'let done = #{bpm: 120}["done"]; «if done != NUL» { done(); }'],
    ["a.non", 'let done = #{bpm: 120}["done"]; PRINT «done &&» done();'],
    ["a.non", 'let steps = #{bpm: 120}["steps"]; «if steps» { for step in steps { } }'],
  ]) {
    const counts = [/[«»]/g, /«.*»/].map((dropped) => found(filename, source.replace(dropped, "")).length);
    assert.equal(counts, [0, 1], source);
  }
});

test("no way of guarding code is taken for a mistake", () => {
  for (const source of [
    '#[1].map(fn(x) { match type(x) { "String" => x.upper(), _ => x + 1 } });',
    '#[1].map(fn(x) { let isText = type(x) == "String"; if isText { x.upper() } });',
    '#[1].map(fn(x) { let y = x; if type(x) == "String" { y.upper() } });',
    '#[1].map(fn(x) { let loud = fn() { x.upper() }; if type(x) == "String" { loud() } });',
    '#[1].map(fn(x) { if type(x) == "String" { #[2].map(fn(n) { x.upper() }) } });',
    '#[1].filter(fn(x) { type(x) == "String" }).map(fn(x) { x.upper() });',
    'for x in #[1].filter(fn(x) { type(x) == "String" }) { x.upper(); }',
    'for x in #[1] { if type(x) != "String" { continue; } x.upper(); }',
    "let done = NUL; fn finish() { done() } if done != NUL { finish(); }",
    "let done = NUL; fn isSet() { done != NUL } if isSet() { done(); }",
    "fn hook() { NUL } if hook() != NUL { let done = hook(); done(); }",
    "let hasKit = false; let kit = NUL; fn show() { kit.name() } if hasKit { kit.name(); show(); }",
    'let mode = "notes"; let kit = NUL; if mode == "drums" { kit.name(); }',
  ]) {
    assert.equal(found("a.non", source), [], source);
  }
  for (const source of [
    "n = 0; n as i ^ println(1 / n);",
    "n = 0; (n > 0) ^ println(1 / n);",
    "[0] as n ^ println(1 / n) % n > 0;",
    'x = 1; if (typeOf(x) != string) exit(0); println(x + "a");',
    'function need(ok) { if (not ok) exit(0); } x = 1; need(typeOf(x) == string); println(x + "a");',
  ]) {
    assert.equal(found("a.mus", source), [], source);
  }
});

test("check fails on a mistake that is sure to be reached, or is one for any values, and warns of a likely one", () => {
  const verdicts = (source) => found("a.mus", source).map(({ provable }) => provable === true);
  for (const source of [
    'n = 1; if (n > 5) println(n); println("a" + n);',
    'n = 1; function f() = "a" + n; f();',
    'function f() { n = 1; return "a" + n; }',
    'n = 3; loud = true; if (loud and n > 2) println(n); if (loud) println("a" + n);',
    '3 as i ^ println("a" + i);',
    'range(1, 3) as i ^ println("a" + i);',
    'all = [1, 2]; all.map(function(n) = "a" + n);',
    "function f(x) { if (x == 1) return x + @d; }",
    "function f(x) { if (x == 1) mod(x); }",
    "function f(x) { if (x == 1) nothing(x); }",
  ]) {
    assert.equal(verdicts(source), [true], source);
  }
  assert.equal(verdicts('n = 1; if (read() == "y") println("a" + n);'), [false]);
});

/** Each line that ends in a comment `!` has one error. */
const BROKEN = {
  "a.mus": `a = (1 + ; #!
function f(x) {
    y = [1, 2; #!
    if (x) {
        println(y z); #!
    } else {
        println("a); #!
    }
    return y;
}
function g(x { #!
    return x;
}
tune = [@c, @d,
    @x, @e]; #!
println(a, f(1), g(2), tune);
import "missing.mus"; #!
function h() { }
function h() { } #!
b = 1) #!
`,
  "b.mus": `import smnp.io
x = $ @c @d |
  @e, @f || #!
println(x)
y = { a -> 1, b: 2 } #!
println(y
`.replace(/\n$/, " #!\n"),
  "c.non": `let a = 1 //!
let b = [C4 E4; //!
fn f(x) {
  let y = match x { 1 => 2, _ => + }; //!
  break; //!
  return y;
}
class K {
  let = 3; //!
  fn m() { PRINT a +; } //!
}
fn g(k: Kay) { } //!
PRINT f(b);
`,
};

for (const [filename, source] of Object.entries(BROKEN)) {
  test(`${filename}: each error is reported once, and nothing else`, () => {
    const lines = source.split("\n").flatMap((line, index) => (line.endsWith("!") ? index + 1 : []));
    const diagnostics = found(filename, source);
    assert.equal(
      diagnostics.map(({ line }) => line),
      lines,
      diagnostics.map(({ line, message }) => `${line} ${message}`).join("\n"),
    );
  });
}

test("check and build show the errors of all files", () => {
  const cwd = folderWith({ "a.mus": 'import "b.mus";\nx = ;\ny = );', "b.mus": "z = 1 +;" });
  for (const command of ["check", "build"]) {
    const { status, stderr } = smnp([command, "a.mus"], { cwd });
    assert.equal([status, stderr.match(/\w\.mus:\d/g)], [1, ["a.mus:2", "a.mus:3", "b.mus:1"]]);
  }
});

slow(test)("each setting that the compiler knows is one that its player reads", async () => {
  const { 2019: older, 2020: newer } = await readDeclarations();
  const settingsOf = (all, name) => all.find(({ exportName }) => exportName === name).traits.settings;
  const players = [
    ["", "synth", settingsOf(older, "synthWith")],
    ["import smnp.io", "synth", settingsOf(newer, "synthWith")],
    ["import smnp.io", "midi", settingsOf(newer, "midiWith")],
  ];
  for (const [opening, player, settings] of players) {
    for (const key of settings) {
      const { stderr } = script(`${opening}\n${player}({ ${key} -> [[]] }, [@c])`, { args: ["-o", "a.mid"] });
      assert.match(stderr, new RegExp(`^\\w+: .*\`${key}\`.* must be`), `${player}: ${key}`);
    }
  }
});

test("no line of an example looks like a habit from another language", () => {
  const problem = { code: "unexpected", message: "" };
  for (const path of readdirSync(join(ROOT, "examples")).filter((name) => /\.(mus|non)$/.test(name))) {
    const text = readFileSync(join(ROOT, "examples", path), "utf8");
    for (const { index, 0: line } of text.matchAll(/^.+/gm))
      assert.is(withHabit(problem, { file: { path, text }, start: index, end: index + 1 }).hint, undefined, line);
  }
});

test.run();
