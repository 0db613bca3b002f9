import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, succeeded } from "../support/command.js";
import { non } from "../support/quick.js";
import { midiNotes, readWav, wavBytes } from "../support/sound.js";

/** Each note as "cycle:key". */
function played(pattern, cycles = 1, before = "") {
  const result = non(`${before} MidiTrack(1) << ${pattern}; PLAY;`, { args: ["-o", "a.mid", "--cycles", `${cycles}`] });
  assert.equal([succeeded(result), result.stderr], ["", ""]);
  return midiNotes(`${result.folder}/a.mid`)
    .map(([start, , , key]) => `${Number((start / 2).toFixed(3))}:${key}`)
    .join(" ");
}

for (const [pattern, cycles, expected] of [
  ["arrange(#[2, <1 2 3>], #[1, [9]])", 6, "0:1 1:2 2:9 3:3 4:1 5:9"],
  ["arrange(#[0.5, [1 2]], #[1, [9]])", 2, "0:1 0.5:9 1.5:2"],
  ["cat(1, <2 3>)", 4, "0:1 1:2 2:1 3:3"],
  ['stack(...chord(C4, "m"))', 1, "0:60 0:63 0:67"],
  ["[1].every(2, fn(p) { p * 2 })", 3, "0:1 0.5:1 1:1 2:1 2.5:1"],
  ["[1 ~].off(0.25, fn(p) { p.transpose(1) })", 1, "0:1 0.25:2"],
  ["[1*<1 2> 5/(2)]", 2, "0:1 0.5:5 1:1 1.25:1"],
  ["[1(<1 3>,4,[0 1])]", 2, "0:1 0.75:1 1:1 1.25:1 1.75:1"],
  ["[10 10 10].transpose([0 ~ [1, 2]])", 1, "0:10 0.333:10 0.667:11 0.667:12"],
  ["[10 10].transpose(<1 2>/2)", 3, "0:11 0.5:11 1:11 1.5:11 2:12 2.5:12"],
  ['[-1 0 5].in_key(scale(A3, "pentatonic_minor"))', 1, "0:55 0.333:57 0.667:69"],
  ["[C#2 F#4 B6].quantize(#[C4, E4, G#4])", 1, "0:36 0.333:64 0.667:96"],
  ["[1?0 2?1]", 1, "0:1"],
]) {
  test(pattern, () => assert.is(played(pattern, cycles), expected));
}

test("chance drops or changes about its share, the same on every run, and each ? draws for itself", () => {
  const count = (notes, key) => notes.split(" ").filter((note) => note.endsWith(`:${key}`)).length;
  const [dropped, changed] = [
    played("[1*100?0.3, 2*100?, 3*100?]", 4),
    played("[1*100].sometimes(fn(p) { p.transpose(1) })", 4),
  ];
  assert.equal(
    [count(dropped, 1), count(dropped, 2), count(changed, 2)].map((n) => Math.round(n / 40)),
    [7, 5, 5],
  );
  assert.is(count(changed, 1) + count(changed, 2), 400);
  assert.not.equal(count(dropped, 2), count(dropped, 3));
  assert.is(played("[1*100?0.3, 2*100?, 3*100?]", 4), dropped);
});

test("after SEEK, an instance is first asked for the cycles before", () => {
  assert.is(played("Steps()", 1, "class Steps { let n = 0; fn query(cycle) { this.n += 1; this.n } } SEEK 5;"), "0:6");
});

test("a file that cuts an arrangement short by default says so, and a misspelt drum gets the nearest", () => {
  const warningsOf = (source) =>
    non(`let song = arrange(#[2, [clp]], #[4, [bd]]); ${source} PLAY;`, { args: ["-o", "a.mid"] }).stderr;
  assert.match(warningsOf("MidiTrack(10) << song;"), /`--cycles 6`[^]*Did you mean `c\w+`/);
  for (const source of ["MidiTrack(10) << song; SEEK 2;", "MidiTrack(10) << song.fast(2);", "MidiTrack(10) << [bd];"])
    assert.not.match(warningsOf(source), "--cycles");
});

test("name:n plays that file of the sample, wrapping", () => {
  const files = Object.fromEntries([1, 2, 3].map((n) => [`kits/k/x/${n}.wav`, wavBytes([n / 10])]));
  const source =
    'use "std/instruments" { Kit, Sampler }; AudioTrack().velocity(127).load_instrument(Sampler(Kit("k"))) << [x:2 x x:4 x]; PLAY;';
  const { folder } = non(source, { files, args: ["-o", "a.wav", "--cycles", "1"] });
  assert.equal(
    [...readWav(`${folder}/a.wav`).filter(Boolean)].map((level) => Math.round(10 * level)),
    [3, 1, 2, 2],
  );
});

test("what we lack is refused by name, and Strudel's habits get our way", () => {
  for (const name of ["Cc", "automation", "markov"]) failed(non(`${name}(1);`), name, "not supported");
  failed(non("[C4 | E4];"), "`|`", "not supported");
  failed(non("[C4].rev();"), "`.reverse()`");
  for (const call of ['note("c e g")', 's("bd sd")']) failed(non(`${call};`), "Strudel", "`[bd sd]`");
});

test.run();
