import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { raised } from "../../runtime/values/numbers/power.ts";
import { readDeclarations } from "../../scripts/declarations.mjs";
import { MODULES } from "../../stdlib/2020/modules.ts";
import { failed, folderWith, slow, smnp, succeeded } from "../support/command.js";
import { printed, script } from "../support/quick.js";
import { midiNotes, sine, wavBytes } from "../support/sound.js";

const IN_2020 = "import smnp.io;\n";

test("each file keeps its own edition, unless --edition chooses", () => {
  const files = { "old.mus": "function half(n) { return n / 2; }" };
  const source = `${IN_2020} import "old.mus"; println(7 / 2, " ", half(7))`;
  assert.is(printed(source, { files }), "3 3.5\n");
  assert.is(printed(source, { files, args: ["--edition", "2019"] }), "3.5 3.5\n");
  assert.is(smnp(["-c", "1", "--edition", "2021"]).status, 2);
});

test("a name that only one edition has works in both", () => {
  assert.is(printed("print([1, [2]].flatten(), triplet(@c, @d, @e).get(0).duration)"), "[1, 2]6");
  assert.is(printed(`${IN_2020} print(flat([[@c]]), @c.withDot(true) == @c:4d)`), "[C4:(1/4)]true");
});

test("a dot tells notes apart in edition 2019, and not in 2020", () => {
  const source = `long = tuplet(2, 3, @c, @c).get(0);
    print(long == @c:4d, [long] == [@c:4d], [long].contains(@c:4d), Map([long, 1], [@c:4d, 2]).size);
    print(" ", "@c:4d".toNote() == @c:4d, (@c ~ @c:8) == @c:4d, (@c ~ @c:8).transpose(2) == @d:4d);`;
  assert.is(printed(source), "falsefalsefalse2 truetruetrue");
  const files = { "old.mus": "dotted = @c:4d; names = { @c:4d -> 1 };" };
  const newer = `${IN_2020} import "old.mus"; own = { @c:4d -> 1 };
    print(dotted == @c:4d, [dotted].contains(@c:4d), names == own, names.get(@c:4d), own.get(dotted));`;
  assert.is(printed(newer, { files }), "truetruetrue11");
});

test("what typeOf gives equals its own type word, and no other", () => {
  const source = `values = [1, 0.5, "a", true, @c, [], {}, note, @c & @e, print];
    words = [integer, float, string, bool, note, list, map, type, chord, function];
    values as value ^ print(words as (i, word) ^ i % typeOf(value) == word);
    print(typeOf(@c & @e) == chord, chord != typeOf(@c), typeOf(print) == function, words.contains(typeOf(@c & @e)));`;
  assert.is(printed(source), "[0][1][2][3][4][5][6][7][8][9]truetruetruetrue");
  assert.is(printed("print(typeOf(@c & @e) == chord); chord = 1;"), "true");
  assert.match(script(`${IN_2020} print(typeOf(@c & @e) == chord);`).stderr, 'write `"chord"`');
});

test("--tokens names a bracket as one, whatever it opens", () => {
  const kinds = (source, name) => printed(source, { name, args: ["--tokens", "--dry-run"] }).match(/(?<= )[A-Z_]{4,}/g);
  assert.equal(kinds("print({})", "a.mus"), ["NAME", "LPAREN", "LBRACE", "RBRACE", "RPAREN"]);
  assert.equal(kinds("abs(1)", "a.non"), ["NAME", "LPAREN", "NUMBER", "RPAREN"]);
});

test("a script that seems to be for the other edition is told how to choose", () => {
  assert.match(script("function f(n: int) { return n / 2; }").stderr, "--edition 2020");
  failed(script('[1, 2].join("-")'), "--edition 2020");
  failed(script(`${IN_2020} read(integer)`), "--edition 2019");
  failed(script(`${IN_2020} synth(@c, @e)`), "--edition 2019");
  assert.is(script("function f(n: int) { }", { args: ["--edition", "2019"] }).stderr, "");
});

test("check shows a wrong bar of literal notes, and running shows any other", () => {
  const cwd = folderWith({ "a.mus": `${IN_2020}x = $ 3/4 @c:2d | @c + 8 [@d:8] ||` });
  failed(smnp(["check", "a.mus"], { cwd }), "a.mus:2:19", "lasts 1/2 (2/4)", "is 3/4");
  failed(
    script(`${IN_2020}n = @c; x = $ 3/4 n n n | n triplet(n, n, n) n ||`),
    "main.mus:2:27",
    "lasts 1 ",
    "1/4 too long",
  );
});

test("floats print with the fewest digits of their 32 bits", () => {
  const source = `${IN_2020} [2 ** 24, 2 ** -96, 0.001, 9999999.7, 1.0 / 3, 10 ** 50, -0.0] as x ^ print(x, " ")`;
  assert.is(printed(source), "1.6777216E7 1.2621775E-29 0.001 1.0E7 0.33333334 1.0E50 -0.0 ");
});

test("a chart of several series is written as SVG or PNG, with its text as text", () => {
  const series = '{ name -> "a <b>", y -> [1, 3, 2] }, { name -> "c", x -> [0.5, 1.5], y -> [2, 2.5] }';
  const plot = (config) => `plot({ title -> "R&B", ${config} }, ${series})\n`;
  const result = script(
    IN_2020 + plot('output -> "a.svg"') + plot('output -> "a.png"') + plot('output -> "b", format -> "PDF"'),
  );
  failed(result, "main.mus:4:1", '"PDF"');
  assert.match(readFileSync(join(result.folder, "a.svg"), "utf8"), /R&amp;B[^]*a &lt;b&gt;/);
  assert.is(readFileSync(join(result.folder, "a.png")).toString("latin1", 1, 4), "PNG");
});

slow(test)("wait and micLevel use this edition's scale", () => {
  const options = { files: { "take.wav": wavBytes(sine(440, 0.3, 0.5)) }, args: ["--mic-input", "take.wav"] };
  assert.is(printed(`${IN_2020} wait(44, 1) print("heard")`, options), "heard");
  failed(script(`${IN_2020} wait(45, 1)`, options), "rose to 45");
  assert.match(printed(`${IN_2020} micLevel()`, options), `\r 45 ${"#".repeat(45)}${".".repeat(25)}`);
});

test("stacktrace shows the calls and their variables", () => {
  assert.is(
    printed(`${IN_2020} x = 1; function f(n) { stacktrace(true); } f(2)`),
    "[1] f\n    n = 2\n[0] the top level\n    x = 1\n",
  );
});

slow(test)("presets take their settings from -P", () => {
  const cwd = folderWith();
  succeeded(
    smnp(["--preset", "metronome", "-P", "beats=2", "-P", "bpm=60", "--midi", "a.mid", "--duration", "3"], { cwd }),
  );
  assert.equal(
    midiNotes(join(cwd, "a.mid")).map((note) => note.slice(0, 4)),
    [
      [0, 1, 10, 46],
      [1, 1, 10, 42],
      [2, 1, 10, 46],
    ],
  );
  assert.match(succeeded(smnp(["--preset", "midi"])), /^0: Acoustic Grand Piano\n[^]*\n127: Gunshot\n$/);
  const help = smnp(["--preset", "alert", "-P", "help"]);
  assert.equal([help.status, help.stdout.includes("melody=beep")], [1, true]);
  failed(smnp(["--preset", "metronome", "-P", "bpm=1) exit(0"]), "bpm");
  failed(smnp(["--preset", "metronom"]), "metronome");
});

slow(test)("the lists of modules name everything in the library", async () => {
  assert.is(printed("import smnp.math", { args: ["--modules", "list"] }), "Loaded modules:\nsmnp.lang\nsmnp.math\n");
  assert.match(
    printed("import smnp.audio.mic", { args: ["--modules", "content"] }),
    "  audio\n    mic\n      wait()\n",
  );
  assert.is(succeeded(smnp(["--modules-all"])).split("\n").length, 16);
  const listed = Object.values(MODULES).flatMap((names) => names.split(" "));
  const declared = (await readDeclarations())[2020]
    .filter(({ traits }) => !traits.role)
    .map(({ signature }) => signature.split("(")[0]);
  const commands = `clef dynamic key meter tempo barline crescendo diminuendo endHairpin endPedal ending harmony
    hiddenTempo jump newLine octave partial pedal rehearsal sign text transposing`.split(/\s+/);
  const forPupils = [".lower", ".trim", ".upper", "choose"];
  const ourAdditions = [
    ".filter",
    ".map",
    ".reduce",
    ".withDot",
    "noteFromIntRepr",
    "print",
    "show",
    ...commands,
    ...forPupils,
  ];
  assert.equal([...new Set(declared)].sort(), [...new Set([...listed, ...ourAdditions])].sort());
});

test("an argument by name may look like a note, and a note without its @ gets the hint", () => {
  assert.is(printed(`${IN_2020} function f(c) = c; print(f(c:2), @c.withDuration(d:2))`), "2C4:(1/2)");
  failed(script("synth(c:4)"), "write `@c`");
});

test("the library's lists go by their documented names", () => {
  const source = "print(semitones(notes: [@c, @d]), interval(notes: [@c, @e]), Map(keyValuePairs: [[1, 2]]).get(1))";
  assert.is(printed(source), "[2][3M]2");
});

test("a variable hides a called constant only while it holds a function", () => {
  const source = "function tempo = 120; function f(tempo) = tempo(); print([f(60), f(function() = 90)])";
  assert.is(printed(source), "[120, 90]");
});

test("a whole power is the nearest float", () => {
  assert.is(printed('print(10.0 ** -4, " ", 10.0 ** -5, " ", (-1.0) ** Float("inf"))'), "0.0001 1e-05 1.0");
  for (let exponent = -250; exponent <= 250; exponent++) {
    // 10²³ lies halfway between two floats.
    if (exponent !== 23) assert.is(raised(10, exponent), Number(`1e${exponent}`));
    if (exponent >= 0) assert.is(raised(-7, exponent), Number((-7n) ** BigInt(exponent)));
  }
});

test.run();
