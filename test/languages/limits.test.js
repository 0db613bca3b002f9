import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as runtimeLimits from "../../runtime/core/limits.ts";
import * as compilerLimits from "../../transpiler/limits.ts";
import { failed, folderWith, node, ROOT, script, slow, smnp, succeeded } from "../support/command.js";
import { readWav } from "../support/sound.js";

const many = (count, part, separator) => Array.from({ length: count }, (_, n) => part(n)).join(separator);
const IN_2020 = "import smnp.io;";
const MILLION = "l = 1000000 as n ^ n; m = 1000000 ^ @c;";

function run(source, megabytes = 2048) {
  const name = /PRINT|PLAY|let |fn /.test(source) ? "main.non" : "main.mus";
  return script(source, {
    name,
    args: ["--midi", "out.mid"],
    env: { NODE_OPTIONS: `--max-old-space-size=${megabytes}` },
  });
}

for (const [what, source, expected] of [
  ["30,000 notes in a list", `print([${many(30000, (n) => `@c${n % 9}`, ",\n")}].size)`, "30000"],
  ["30,000 computed items", `x = 1; print([${many(30000, (n) => `x + ${n}`, ",")}].size)`, "30000"],
  ["30,000 arguments", `synth(${many(30000, () => "@c:64", ",")}) print(1)`, "1"],
  ["20,000 bars joined by +", `print((${many(20000, () => "[@c, @d]", " +\n")}).size)`, "40000"],
  [
    "a staff of 20,000 bars",
    `${IN_2020} n = @c; print($ 2/4 ${many(20000, (n) => (n % 2 ? "n n" : "@c:2"), " | ")} ||.size)`,
    "30000",
  ],
  ["a pattern of 20,000 steps", `PRINT [${many(20000, () => "C4", " ")}].length();`, "20000\n"],
  ["a chain of 5,000 methods", `print(@c${".transpose(0)".repeat(5000)})`, "C"],
  ["900 times else if", `x = 899; ${many(900, (n) => `if (x == ${n}) print(${n})`, " else ")}`, "899"],
  [
    "the same in .non",
    `let x = 899; PRINT ${many(900, (n) => `if x == ${n} { ${n} }`, " else ")}; PRINT match x { ${many(900, (n) => `${n} => ${n}`, ",")} };`,
    "899\n899\n",
  ],
  ["recursion 5,000 deep", "function f(n) { if (n == 0) return 0; return 1 + f(n - 1); } print(f(5000))", "5000"],
  [
    "the same through overloads",
    "function f(integer n) { if (n == 0) return 0; return 1 + f([n - 1, 0.5].get(0)); } function f(float x) = 0; print(f(5000))",
    "5000",
  ],
  [
    "the same through a value",
    "f = function(n) { if (n == 0) return 0; return 1 + f(n - 1); }; print(f(5000))",
    "5000",
  ],
  [
    "the same through a typed value",
    "let f = fn(n: Number) { if n == 0 { 0 } else { 1 + f(n - 1) } }; PRINT f(5000);",
    "5000\n",
  ],
  [
    "the same with named arguments",
    "fn f(n, by = 1) { if n == 0 { 0 } else { by + f(n - 1, by: by) } } PRINT f(5000);",
    "5000\n",
  ],
  [
    "the same through a loop and a callback",
    "fn f(n) { for k in #[n] { if k == 0 { return 0; } } #[n].map(fn(k) { f(k - 1) + 1 })[0] } PRINT f(5000);",
    "5000\n",
  ],
  ["recursion 40,000 deep", "function f(n) { if (n == 0) return 0; return 1 + f(n - 1); } print(f(40000))", "40000"],
  [
    "the same while waiting",
    "function f(n) { if (n == 0) { sleep(0); return 0; } return 1 + f(n - 1); } print(f(5000))",
    "5000",
  ],
  [
    "a million items through edition 2019",
    `${MILLION} function count(all...) = all.size; print(count(...l), flat(l, l).size, transpose(1, ...m).size, semitones(...m).size, (-l).size, Map(l as n ^ [n, n]).size, l.toString().length, sample(...m), l.map(function(n) = n).size, tuplet(1000000, 1, ...m).size, fft(l as n ^ 0.5).size)`,
    "10000002000000100000099999910000001000000" + "7888890C10000001000000500000",
  ],
  [
    "a million items through edition 2020",
    `${IN_2020} ${MILLION} print(max(l), l.shuffle().size, l.join("").split("9").size, cresc(0.0, 1.0, ...m).size, m.transposeTo(@d).size, l.put(0, 1).size, flatten(...(l as n ^ [n])).size)`,
    "9999991000000600001200000010000001000001" + "1000000",
  ],
  [
    "a million items through .non",
    'let l = range(1000000); fn count(...all) { all.length } PRINT #[count(...l), max(...l), Array(...l).length, l.reverse().sort()[5], l.join(",").split(",").length, l.reduce(fn(a, b) { a + b }, 0)];',
    "[1000000, 999999, 1000000, 5, 1000000, 499999500000]\n",
  ],
]) {
  slow(test, { unless: what === "recursion 5,000 deep" })(`${what} works`, () =>
    assert.is(succeeded(run(source)), expected),
  );
}

for (const [what, source, word, megabytes] of [
  ["a source", `#${"x".repeat(4_000_001)}`, "4,000,000"],
  ["nested brackets", `x = ${"[".repeat(5000)}${"]".repeat(5000)}`, "100 levels"],
  ["nested branches", `${"if (true) ".repeat(5000)} 1`, "100 levels"],
  ["nested negations", `PRINT ${"!".repeat(50000)}true;`, "100 levels"],
  ["nested patterns", `PRINT ${"<".repeat(5000)}C4${">".repeat(5000)};`, "100 levels"],
  ["recursion", "function f(n) = 1 + f(n + 1); f(0)", "too deeply"],
  ["recursion that waits", "function f(n) { sleep(0); f(n + 1); } f(0)", "too deeply"],
  ["a deep list", "l = []; 1000000 ^ l = [l]; print(l)", "too deeply"],
  ["a doubling list", "l = [1]; true ^ l = l + l;", "20,000,000"],
  ["a growing list", "l = []; true ^ l = l + [1];", "20,000,000"],
  ["a range", "range(1, 100000000000).size", "20,000,000"],
  ["a collecting loop", "x = 100000000000 ^ 1", "20,000,000"],
  ["a doubling string", 's = "a"; true ^ s = s + s;', "40,000,000"],
  ["a string that doubles by recursion", 'function f(string s) = f(s + s); f("a")', "memory"],
  ["a repeated string", 'PRINT "ab".repeat(1e12);', "40,000,000"],
  ["a list that shares its halves", "l = [1]; 60 ^ l = [l, l]; flat(l)", "20,000,000"],
  ["an integer", "n = 3; true ^ n = n * n;", "100,000"],
  ["a wave", "wave({ bpm -> 1 }, 100 ^ @c:1)", "60,000,000"],
  ["a pattern", "PRINT [bd*1000].fast(1000).length();", "100,000"],
  ["a pattern of silences", "PRINT [[[~*90000]*90000]*90000].length();", "100,000"],
  ["a render", "synth({ bpm -> 1 }, 100 ^ @c:1)", "4 hours"],
  ["an endless render", "metronome()", "--duration"],
  // Neither call passes the limit alone. Small steps up to it would mostly measure saving the file.
  [
    "endless notes that take no time",
    "n = 1000; true ^ { synth({ bpm -> 2000000000 }, n ^ @c:64); n = 999500; }",
    "MIDI",
  ],
  ["a growing map", "m = {}; n = 0; true ^ { m = m + Map([n = n + 1, n]); }", "memory"],
  ["the memory of many lists", "all = []; true ^ all = all + [range(1, 1000000)];", "memory", 400],
]) {
  slow(test, { unless: what === "a range" })(`${what} past the limit is an error at its line`, () =>
    failed(run(source, megabytes), ":1:", word),
  );
}

slow(test)("a built program that recurses has the deep stack too, and keeps its input, options and exit code", () => {
  const cwd = folderWith({
    "a.mus": "function f(n) { if (n == 0) return 0; return 1 + f(n - 1); } print(f(read(integer))) synth(@c) exit(7)",
  });
  succeeded(smnp(["build", "a.mus"], { cwd }));
  const { stdout, stderr, status } = node(["a.js", "--wav", "a.wav"], { cwd, input: "40000" });
  assert.equal([stdout, stderr, status, readWav(join(cwd, "a.wav")).length], ["40000", "", 7, 22050]);
});

/** Each limit's row in docs/limits.md, and the unit that follows the number there. */
const ROWS = {
  MAX_RENDERED_BYTES: ["The file that it gives", "bytes"],
  MAX_RENDERED_CHARACTERS: ["The text that it prints", "characters"],
  MAX_RENDER_MEMORY_BYTES: ["Its memory", "bytes"],
  MAX_RENDER_HEAP_MEGABYTES: ["Of that, its heap", "MB"],
  MAX_SOURCE_CHARACTERS: ["A script", "characters"],
  MAX_NESTING: ["Brackets, blocks and branches inside one another", "levels"],
  MAX_DSP_WORK: ["A frame of a `dsp` block, with its calls and loops", "steps"],
  MAX_DSP_MEMORY: ["All the buffers of a `dsp` block", "frames"],
  MAX_WAITING_DEPTH: ["Calls inside one another, of functions that wait", "calls"],
  MAX_TAIL_SECONDS: ["What rings on after a program has ended", "seconds"],
  MAX_LIST_ITEMS: ["A list or array", "items"],
  MAX_STRING_LENGTH: ["A string", "UTF-16 units"],
  MAX_INTEGER_DIGITS: ["An integer", "digits"],
  MAX_WAVE_FRAMES: ["A wave, or a loaded sound", "frames"],
  MAX_FFT_POINTS: ["The input of `fft`", "points"],
  MAX_OVERTONES: ["Overtones", "levels"],
  MAX_PATTERN_EVENTS: ["A pattern", "events"],
  MAX_RENDER_HOURS: ["A sound or MIDI file that is written", "hours"],
  MAX_MIDI_EVENTS: ["A MIDI file that is written", "notes"],
  MAX_SCORE_BARS: ["A score in MusicXML", "bars"],
  MAX_ENGRAVED_BARS: ["A score in SVG, PDF or a page", "bars"],
  MAX_ENGRAVED_NOTES: ["The notes of such a score", "notes"],
  MAX_FALLBACK_MINUTES: ["The file that stands in for a sound device", "minutes"],
  MAX_SCRIPT_BYTES: ["A script's file", "bytes"],
  MAX_TOML_BYTES: ["`kit.toml`, a manifest or a lock file", "bytes"],
  MAX_MIDI_BYTES: ["A MIDI file that is read", "bytes"],
  MAX_IMPORTED_BYTES: ["A score that is imported, when unpacked", "bytes"],
  MAX_XML_LEVELS: ["Its XML", "levels"],
  MAX_MEDIA_BYTES: ["A sound file that is read", "bytes"],
  MAX_SOUNDFONT_BYTES: ["A SoundFont", "bytes"],
  MAX_LOADED_SAMPLES: ["All the channels of a sound, or a whole kit", "samples"],
  MAX_JOINED_STREAMS: ["Ogg or MP3 files joined into one", "files"],
  MAX_KIT_FILES: ["A kit's folder, with its subfolders", "files"],
  MAX_SEARCHED_FILES: ["A folder that is searched for scripts", "files"],
};

test("the docs state each limit in a row of its own", () => {
  const page = readFileSync(join(ROOT, "docs/limits.md"), "utf8");
  const stated = new Map([...page.matchAll(/^\| (.+?) +\| (.+?) +\|$/gm)].map(([, what, limit]) => [what, limit]));
  const limits = Object.entries({ ...runtimeLimits, ...compilerLimits }).filter(([name]) => name.startsWith("MAX"));
  assert.equal(limits.map(([name]) => name).sort(), Object.keys(ROWS).sort(), "each limit needs an entry in ROWS");
  for (const [name, limit] of limits) {
    const [row, unit] = ROWS[name];
    const expected = `${limit.toLocaleString("en")} ${unit}`;
    assert.is(stated.get(row)?.slice(0, expected.length), expected, `${name}, in the row "${row}"`);
  }
});

test.run();
