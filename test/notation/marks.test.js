import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, run, smnp, succeeded, testWith } from "../support/command.js";
import { printed, script } from "../support/quick.js";
import { forSeeds } from "../support/random.js";
import { during, readMidi, readWav, rms } from "../support/sound.js";

const IMPORT = "import smnp.audio.midi;\n";

function files(source) {
  const result = script(IMPORT + source, { args: ["--output", "a.mid", "--output", "a.musicxml"] });
  succeeded(result);
  const midi = join(result.folder, "a.mid");
  const notes = readMidi(midi).tracks.flatMap((track) => track.notes);
  return {
    notes,
    names: notes.map(({ name }) => name.replace("4", "")).join(" "),
    events: parseMidi(readFileSync(midi)).tracks.flat(),
    xml: readFileSync(join(result.folder, "a.musicxml"), "utf8"),
    stderr: result.stderr,
  };
}

const timesOf = ({ notes }) =>
  notes.map(({ time, duration }) => [time, duration].map((part) => Number(part.toFixed(3))));

test("repeats, endings and jumps are played in a musician's order", () => {
  for (const [bars, order] of [
    ["@c |: @d :|: @e :| @f ||", "C D D E E F"],
    ['|: @c | ending(1, 2) @d :| ending(3) @e barline("double") | @f :||', "C D C D C E F F"],
    ["@c | ending(1) @d :| @e ||", "C D C E"],
    ['@c | ending(1) @d :| ending(2) @e sign("fine") barline("double") | @f jump("D.C. al Fine") ||', "C D C E F C E"],
    ['@c | sign("segno") @d sign("to coda") | @e jump("D.S. al Coda") | sign("coda") @f :||', "C D E D F F"],
    ["@c.tie | ending(1) @c :| ending(2) @c | @d ||", "C C D"],
  ]) {
    const { names, stderr } = files(`midi($ ${bars.startsWith("|:") ? "" : "1/4"} ${bars});`);
    assert.equal([names, stderr], [order, ""], bars);
  }
});

test("no arrangement of signs plays for ever, or fails", async () => {
  const commands = ["", "", "ending(1)", "ending(2)", "ending(1, 3)", 'barline("double")'];
  for (const name of ["segno", "coda", "to coda", "fine"]) commands.push(`sign("${name}")`);
  for (const words of ["D.C.", "D.S.", "D.S. al Coda", "D.C. al Coda", "D.C. al Fine"])
    commands.push(`jump("${words}")`);
  const calls = [];
  await forSeeds(60, ({ pick }) => {
    const bars = Array.from(
      { length: 7 },
      () => `${pick(commands)} @c ${pick(commands)} ${pick(["|", "|", "|:", ":|", ":|:"])}`,
    );
    calls.push(`midi($ 1/4 ${bars.join(" ")} @d ||);`);
  });
  assert.ok(files(calls.join("\n")).notes.length < 60 * 100);
});

test("articulations, grace notes, fermatas and ornaments are performed", () => {
  assert.equal(timesOf(files("midi([@c.staccato, @d:8.grace, @e, @f.fermata, @g], [@c3:2d, @d3]);")), [
    [0, 0.25],
    [0.5, 0.25],
    [0.75, 0.25],
    [1, 1],
    [2, 0.5],
    [0, 2],
    [2, 0.5],
  ]);
  const { names } = files('midi({ key -> "F" }, [@a:8.trill, @c5.mordent, @a.turn, @c.tremolo(1)]);');
  assert.is(names, "A A# A C5 A# C5 A# A G A C C");
});

test("a hairpin leads to the next dynamic, and a sforzando forces one note", () => {
  const levels = ({ notes }) => notes.map(({ velocity }) => Math.round(127 * velocity));
  const line = '[dynamic("p"), crescendo(), @c, @c, dynamic("f"), @c, dynamic("p"), @c, dynamic("sfz"), @c, @c]';
  assert.equal(levels(files(`midi(${line});`)), [50, 75, 101, 50, 113, 50]);
  const piano = 'parts -> ["Piano", "Piano"], partDynamics -> true';
  assert.equal(levels(files(`midi({ ${piano} }, [dynamic("p"), @c], [@c3]);`)), [50, 51]);
});

test("the synthesisers of both editions play marks, and the pedal is a controller in MIDI", () => {
  for (const source of ["synth(@c:2.staccato);", `${IMPORT}synth([@c:2.staccato]);`]) {
    const frames = readWav(join(script(source, { args: ["--wav", "a.wav"] }).folder, "a.wav"));
    assert.equal([frames.length, rms(during(frames, 0, 0.3)) > 0.01, rms(during(frames, 0.5, 1))], [44100, true, 0]);
  }
  const { events } = files("midi([pedal(), @c, pedal(), @d, endPedal(), @e]);");
  assert.equal(
    events.filter(({ controllerType }) => controllerType === 64).map(({ value }) => value),
    [127, 0, 127, 0],
  );
});

test("marks stay through copies and ties, and change no value", () => {
  const { xml } = files("midi(-transpose(2, [triplet(@c.accent, @d:8), (@e ~ @e.fermata).withDuration(2)]));");
  assert.equal(xml.match(/<(accent|fermata|tie )/g), ["<tie ", "<tie ", "<fermata", "<accent"]);
  assert.is(
    printed('println(@c.trill == @c, { @c -> 1 }.get(@c.slur), @c5.flat.name(), [@e.lyric("x")]);'),
    "true1Cb[E]\n",
  );
});

test("syllables go under their notes, stay text, and reach the MIDI file verse by verse", () => {
  const { xml, events, stderr } = files(
    `midi(lyrics($ 2/4 @c.slur @d.endSlur | @r @d:8.grace @e.tie | @e @f | @g @a :||, "Ża-<b>~& _ ''x''", "* 二"));`,
  );
  assert.equal(xml.match(/(?<=<(syllabic|text)>)[^<]+|<extend(?=\/)/g), [
    "begin",
    "Ża",
    "end",
    "&lt;b&gt; &amp;",
    "<extend",
    "single",
    "二",
    "<extend",
    "single",
    "&quot;x&quot;",
  ]);
  const sung = events.filter(({ type }) => type === "lyrics").map(({ text }) => Buffer.from(text, "latin1").toString());
  assert.equal([sung, stderr], [["Ża", "<b> & ", '"x" ', "Ża", "二 ", '"x" '], ""]);
});

test("a mark in the wrong place is a warning at the call, which names its bar", () => {
  for (const [bars, words] of [
    ["@c | @d.slur", "In bar 2 of line 1, a slur is never ended"],
    ["@c.endSlur", "a slur ends that never began"],
    ["@c.tie | @d", "a tie leads to no note"],
    ["@c | ending(1) @d", "belongs to no repeat"],
    ['@c jump("D.S.")', "no sign to go back to"],
    ["@c |: @d", "never ended"],
    ["endPedal() @c", "is not down"],
  ])
    assert.match(files(`midi($ 1/4 ${bars} ||);`).stderr, new RegExp(`${words}[^]*main.mus:2:1`));
  assert.match(
    files('midi(lyrics([@c], "one two"));').stderr,
    '1 syllable more than the line has notes for, from "two"',
  );
  failed(script(`${IMPORT}midi($ @c :| @d ||, $ @c | @d :||);`), "differ in their repeats");
});

test("a transposing line is printed higher with its key, and a line that is moved keeps its spelling", () => {
  const { xml, names } = files('midi({ key -> "Eb" }, [transposing("2M"), @b], [@b]);');
  assert.equal([names, xml.match(/(?<=<(fifths|chromatic|step)>)[^<]+/g)], ["A# A#", ["-1", "-2", "C", "-3", "B"]]);
  const moved = files('midi(transpose("-3m", [key("D dorian"), harmony("F#m7b5/C"), @f#]));').xml;
  assert.equal(moved.match(/(?<=<(fifths|mode|\w+-step|\w+-alter|alter|step)>)[^<]+/g), [
    "3",
    "dorian",
    "D",
    "1",
    "A",
    "D",
    "1",
  ]);
});

test("chord symbols are played if the call asks, and not printed as notes", () => {
  const { notes, xml } = files('midi({ accompany -> true }, [harmony("Am7/G"), @c5]);');
  assert.equal(
    [notes.map(({ pitch }) => pitch).sort(), xml.match(/<pitch>/g).length],
    [["A", "C", "C", "E", "G", "G"], 1],
  );
});

test("the page has its own bars, values and beats", () => {
  const numbers = ({ xml }) => xml.match(/(?<=<measure number=")\w+|(?<=<beats>)\d+/g).join(" ");
  assert.is(
    numbers(files("midi($ 3/4 partial() @c | partial() @d:2 :| partial() @e | partial() @f:1 ||);")),
    "0 3 1 X1 2",
  );
  assert.is(numbers(files("midi($ 4/4 @c:1 | 3/4 @c:2d | 1/4 @e | 4/4 @d:1 ||);")), "1 4 2 X2 3");
  assert.match(files("midi({ bpm -> 75 }, $ 6/8 @c:2d ||);").xml, "<beat-unit-dot/><per-minute>50<");
  const { xml } = files("midi({ staffs -> [1, 1] }, [@c:2d + 8, @d:8], [@r:2.hidden, tuplet(2, @c, @d:8), @r]);");
  assert.equal(xml.match(/metronome|<dot|print-object|<tuplet type="start"/g), [
    "<dot",
    "<dot",
    "print-object",
    '<tuplet type="start"',
  ]);
});

test("no pitched line turns into drums, however many there are", () => {
  for (const count of [10, 20]) {
    const { xml, notes, stderr } = files(
      `midi({ parts -> ${count} as n ^ "Voice " + n }, ...(${count} as n ^ [@c.transpose(n)]));`,
    );
    assert.equal([xml.includes("unpitched"), notes.length, stderr], [false, count, ""]);
  }
});

testWith("pdftotext")("words and chord symbols stay text in a PDF", () => {
  const cwd = folderWith({
    "a.mus": `${IMPORT}midi({ copyright -> "© Ola" }, [harmony("Bb7"), text("<i>dolce"), @c.lyric("Ой")]);`,
  });
  const result = smnp(["a.mus", "-o", "a.pdf"], { cwd });
  assert.equal([succeeded(result), result.stderr], ["", ""]);
  const text = succeeded(run("pdftotext", ["a.pdf", "-"], { cwd }));
  for (const part of ["♭", "<i>dolce", "Ой", "© Ola"]) assert.ok(text.includes(part), part);
});

test("a key decides how the notes and chord symbols after it are spelled when they move", () => {
  const spelled = (xml) =>
    [...xml.matchAll(/step>(\w)<\/[\w-]+>(?:<[\w-]*alter>(-?\d))?/g)].map(([, ...parts]) => parts.join("")).join(" ");
  assert.is(spelled(files('midi(transpose("3M", [key("E major"), harmony("B7"), @e]));').xml), "E-1 A-1");
  assert.is(spelled(files('midi(transpose(-4, [key("Eb major"), harmony("Cm"), @eb]));').xml), "G1 B");
});

test("a lower voice has its slurs and fermatas below, and a verse's last line ends with its note", () => {
  const { xml } = files(`midi({ staffs -> [1, 1] },
    lyrics([@g.tie, @g, @a, @h.fermata], "a b c", "x"), [@c.slur, @d.endSlur, @e, @f.fermata]);`);
  assert.equal(xml.match(/<fermata[^>]*|placement="\w+"/g), [
    "<fermata/",
    'placement="below"',
    'placement="below"',
    '<fermata type="inverted"/',
  ]);
  assert.match(xml, /<tied type="stop"\/><\/notations><lyric number="2"><extend type="stop"\/>/);
});

testWith("pdftotext")("chord symbols are printed as musicians write them", () => {
  const { folder } = script(`${IMPORT}midi([harmony("N.C."), @c:1, harmony("Am7b5"), @c:1]);`, {
    args: ["--output", "a.pdf"],
  });
  assert.is(succeeded(run("pdftotext", ["a.pdf", "-"], { cwd: folder })).replace(/\s/g, ""), "N.C.Am7♭5");
});

test("punctuation after a space takes no note", () => {
  assert.equal(files('midi(lyrics([@c, @d], "vous ? Dor"));').xml.match(/(?<=<text>)[^<]+/g), ["vous ?", "Dor"]);
});

test.run();
