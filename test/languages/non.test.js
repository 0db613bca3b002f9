import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { browserTest, bundled, heardFrames, playedToEnd } from "../support/browser.js";
import { failed, folderWith, node, ROOT, slow, smnp, succeeded } from "../support/command.js";
import { non, printed } from "../support/quick.js";
import { assertClose, readWav, sine, wavBytes } from "../support/sound.js";

const says = (source, expected, files) =>
  assert.is(succeeded(non(source, { files })).trimEnd().replaceAll("\n", " | "), expected);

test("a change reaches through elements and fields, and no other holder sees it", () => {
  says(
    'let a = #[#[1], #{k: #[2]}]; let b = a; a[0].push(3); a[1]["k"][0] += 5; PRINT a; PRINT b;',
    '[[1, 3], {"k": [7]}] | [[1], {"k": [2]}]',
  );
  says(
    "class Box { let items = #[]; } let x = Box(); let y = Box(); x.items.push(1); x.items[0] *= 4; PRINT #[x, y];",
    "[Box { items: [4] }, Box { items: [] }]",
  );
  says("let a = #[1, 2]; a.push(a.pop() * 10); a[0] = a.pop(); PRINT a; PRINT #[7].pop();", "[20] | 7");
  says("let a = #[1, 2]; for x in a { a[1] = 9; a.push(x); } PRINT a;", "[1, 9, 1, 2]");
});

slow(test)("a class may have the methods of arrays, and a field may hold a function", () => {
  const source = `class Stack { let items = #[]; let map; fn push(x) { this.items.push(x); this } fn length() { this.items.length } }
    let all = #[Stack(), #[]]; for i in range(2) { all[i].push(5); PRINT all[i].length(); }
    all[0].map = fn(x) { "own" }; for one in all { PRINT one.map(fn(x) { x + 1 }); }`;
  says(source, "1 | 1 | own | [6]");
});

test("a constructor gives its instance, and a field's first value does not see its parameters", () => {
  says(
    "let n = 1; class A { let x = n; let y; fn new(n) { this.y = n; if n > 0 { return 5; } this.y = 0; } } PRINT A(n: 2);",
    "A { x: 1, y: 2 }",
  );
  says(
    "class A { let me; } let a = A(); a.me = a; PRINT a; PRINT #[A, type(A), A == A];",
    'A { me: A { … } } | [<Class A>, "Class", true]',
  );
  failed(non('class A { let x: Number; }\nA().x = "s";'), "main.non:2:", "Number");
  failed(non("class A { let x; } class B { let y; }\nB().x = 1;"), "main.non:2:", "`x`");
});

test("a function exists once its declaration has run", () => {
  says('fn early() { round(1.5) } PRINT early(); fn round(x) { "mine" } PRINT early();', "2 | mine");
  failed(non("fn a() { b() }\na();\nfn b() { 1 }"), "main.non:1:10", "`b`");
  says("fn outer(n) { fn down(k) { if k == 0 { n } else { down(k - 1) } } n = 0; down(3) } PRINT outer(7);", "7");
});

test("a closure captures a reference as its value, and references pass on", () => {
  says("fn keep(&x) { let f = fn() { x }; x = 2; f } let v = 1; let f = keep(&v); v = 3; PRINT f();", "1");
  says(
    "fn inc(&n: Number) { n += 1; } fn twice(&n) { inc(&n); inc(&n); } let g = twice; for i in #[1] { g(&i); PRINT i; }",
    "3",
  );
  failed(non("let f = fn(x) { x }; let v = 1;\nf(&v);"), "main.non:2:1", "`x`");
  failed(non('fn inc(&n: Number) { } let v = "s";\ninc(&v);'), "main.non:2:1", "Number");
});

test("a module is a value too, and shows its current variables", () => {
  const files = { "m.non": "let n = 0; private let secret = 1; fn bump() { n += 1; }" };
  says(
    'use "./m"; fn use_it(x) { x.bump(); x.n } PRINT use_it(m); PRINT #[m, m == m];',
    "1 | [<Module m>, true]",
    files,
  );
  failed(non('use "./m";\nm.n = 1;', { files }), "main.non:2:", "`n`");
  failed(
    non('use "./a";', { files: { "a.non": '\nuse "./main";' } }),
    "a.non:2:1",
    "main.non uses a.non uses main.non",
  );
});

test("numbers are exact when whole, and never infinite", () => {
  says(
    "PRINT #[9007199254740991 + 2, 1e21 / 10, 0.5 + 0.5, -0.0, 7 % -2, 1e-7, 0 * -1, pow(3, 40)];",
    "[9007199254740993, 100000000000000000000, 1, 0, 1, 0.0000001, 0, 12157665459056928801]",
  );
  failed(non("PRINT exp(1000);"), "main.non:1:7");
});

test("format strings nest, and hold braces", () => {
  says('let d = #{a: "}"}; PRINT f"{{{d["a"]}}} {f"{#{b: 1}}"}\\t{if true { 1 } else { 2 }}";', '{}} {"b": 1}\t1');
});

test("`<<` sends outside a pattern, and is two brackets inside one", () => {
  says("let t = MidiTrack(1); t<<<<C4 D4> E4>; PRINT [C4 <<D4 E4> F4>].length(); PRINT 1 < 2;", "2 | true");
});

test("what is out of scope is refused by name, unless the program defines it", () => {
  for (const [source, name] of [
    ["automation(1);", "automation"],
    ["RECORD;", "RECORD"],
    ["[C4].markov(1);", "markov"],
    ['use "std/fx";', "std/fx"],
    ["midi_learn();", "midi_learn"],
    ["class A { fn save() { } } [C4].save();", "save"],
  ]) {
    failed(non(source), `\`${name}\` is not supported`);
  }
  says("fn hz(x) { x } class A { fn save() { 2 } } PRINT hz(1) + A().save();", "3");
});

test("-e runs text, and an undeclared name gets a warning", () => {
  const result = smnp(["-e", "let tempo = 1; PRINT temp;"]);
  assert.equal([succeeded(result), /warning[^]*`tempo`/.test(result.stderr)], ["NUL\n", true]);
});

slow(test)("in .mus only a program whose callback waits pays for it", () => {
  assert.is(printed("print([1, 2].map(function(x) { sleep(0) return x * 2 }).reduce(function(a, b) = a + b, 0))"), "6");
  const cwd = folderWith({ "a.mus": "double = function(x) = x * 2; println([1].map(double)); synth(@c)" });
  succeeded(smnp(["build", "a.mus"], { cwd }));
  assert.is(succeeded(node(["-p", "fs.readFileSync('a.js', 'utf8').match(/await|async/g).length"], { cwd })), "1\n");
});

slow(test)("the loader and --dts take .non too", () => {
  const cwd = folderWith({
    "a.non": "fn twice(x: Number) -> Number { 2 * x } class P { let x = 1; }",
    "app.mjs": 'import { twice } from "./a.non"; console.log(twice(1.25));',
  });
  assert.is(succeeded(node(["--import", join(ROOT, "dist/cli/register.js"), "app.mjs"], { cwd })), "2.5\n");
  succeeded(smnp(["build", "a.non", "--dts"], { cwd }));
  assert.is(
    succeeded(node([join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--noEmit", "a.d.ts"], { cwd })),
    "",
  );
});

slow(browserTest)("a page plays patterns with their kit embedded, as Node does", async (open) => {
  const source =
    'use "std/instruments" { Sampler, Kit }; setbpm(600); AudioTrack("d").load_instrument(Sampler(Kit("own"))) << [bd ping]; MidiTrack(1) << <C4 E4>; PRINT "go"; PLAY;';
  const files = {
    "kits/own/Kick.WAV": wavBytes(sine(80, 0.5)),
    "kits/own/ping.wav": wavBytes(sine(900, 0.1, 0.3, 8000), 8000),
  };
  const { cwd, file } = bundled(source, { name: "song.non", files, args: ["--cycles", "3"] });
  const page = await open(file);
  assert.is(await playedToEnd(page), "go\n");
  succeeded(smnp(["song.non", "--cycles", "3", "--wav", "node.wav", "--soundfont", "none"], { cwd }));
  assertClose(await heardFrames(page), readWav(join(cwd, "node.wav")), 1e-4);
});

test("a format string may span lines", () => {
  says('PRINT f"a\nb {1}";', "a | b 1");
});

test("an annotation holds for a captured variable too", () => {
  failed(non('let x: Number = 1; let f = fn() { x = "a"; x }; PRINT f();'), "Number");
});

test.run();
