import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { writeMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { importScore } from "../../transpiler/import/index.ts";
import { failed, folderWith, ROOT, slow, smnp, succeeded } from "../support/command.js";
import { check } from "../support/in-process.js";
import { mutated, piecesOf } from "../support/mutating.js";
import { script } from "../support/quick.js";
import { forSeeds } from "../support/random.js";
import { readMidi } from "../support/sound.js";

const imported = (filename, content, tune) => importScore(Buffer.from(content), { filename, plays: true, tune });
const abc = (body, head = "") => `X:1\nM:4/4\nL:1/4\n${head}K:C\n${body}\n`;
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join("\n");

function played(text) {
  const result = script(text, { args: ["--output", "a.mid", "--output", "a.musicxml"] });
  succeeded(result);
  const notes = readMidi(join(result.folder, "a.mid")).tracks.flatMap((track) => track.notes);
  return {
    names: notes.map(({ name }) => name).join(" "),
    xml: readFileSync(join(result.folder, "a.musicxml"), "utf8"),
  };
}

const note = (step, more = "") =>
  `<note><pitch><step>${step}</step><octave>4</octave></pitch><duration>4</duration><type>whole</type>${more}</note>`;
const musicXml = (bar, title = "Ténor") =>
  `<?xml version="1.0"?>\n<score-partwise><movement-title>${title}</movement-title>
  <part-list><score-part id="a"><part-name>Flute</part-name></score-part></part-list>
  <part id="a"><measure number="1"><attributes><divisions>1</divisions></attributes>${bar}</measure></part></score-partwise>`;

/** Each note is [start, length, key], in ticks of which a quarter has 480. */
function midiOf(notes, ...first) {
  const events = notes.flatMap(([start, length, noteNumber]) => [
    { tick: start, type: "noteOn", channel: 0, noteNumber, velocity: 80 },
    { tick: start + length, type: "noteOff", channel: 0, noteNumber, velocity: 0 },
  ]);
  const track = events
    .sort((a, b) => a.tick - b.tick)
    .map((event, index) => ({ ...event, deltaTime: event.tick - (events[index - 1]?.tick ?? 0) }));
  return writeMidi({ header: { format: 1, ticksPerBeat: 480 }, tracks: [[], [...first, ...track]] });
}

for (const name of ["hymn", "lead-sheet", "clarinet", "chopin"]) {
  slow(test, { unless: name === "hymn" })(`${name}.mus keeps its notes and marks through MusicXML and back`, () => {
    const cwd = folderWith();
    succeeded(smnp([join(ROOT, `examples/${name}.mus`), "-o", "a.musicxml"], { cwd }));
    for (const args of [
      ["import", "a.musicxml"],
      ["check", "a.mus"],
      ["fmt", "--check", "a.mus"],
      ["a.mus", "-o", "b.musicxml"],
    ])
      succeeded(smnp(args, { cwd }));
    const facts =
      /<(pitch|text|words|root|dynamics|articulations|fifths)\b.*?<\/\1>|<(slur|wedge|pedal|fermata|repeat|ending|grace|measure)\b/g;
    const [before, after] = ["a", "b"].map((file) =>
      readFileSync(join(cwd, `${file}.musicxml`), "utf8")
        .match(facts)
        .sort(),
    );
    assert.equal(after, before);
  });
}

test("ABC plays as it is written", () => {
  for (const [body, names, head] of [
    ["^F F f2- | f F z2 |", "F#4 F#4 F#5 F4"],
    ["C4 |: D4 |1 E4 :|2 F4 ||", "C4 D4 E4 D4 F4"],
    ["C4 :| D4 |1 E4 :|2 F4 ||", "C4 C4 D4 E4 D4 F4"],
    ["(3CDE F>G | [K:D] F4 |", "C4 D4 E4 F4 G4 F#4"],
    ["C4 & E4 | Z2 | D4 |", "C4 D4 E4"],
    ["C4 |", "C4", "Y:AAB\n"],
    ["V:1 transpose=-2\nC4 |", "A#3"],
  ])
    assert.is(played(imported("a.abc", abc(body, head)).script).names, names, body);
  const { script: text } = imported("a.abc", abc('"Am"!p!(A.B) {g}!trill!c !fermata!d |\nw:one two-fold four'));
  assert.match(text, 'harmony("Am") dynamic("p") @a.slur @h.staccato');
  assert.match(text, /@g5:8.grace[^@]*@c5.trill/);
});

test("a file of tunes gives the first, or the one that is asked for", () => {
  const book = `A book\r\n\r\n${abc("C4|")}\n${abc("D4|").replace("X:1", "X:12")}`;
  assert.match(messagesOf(imported("a.abc", book)), "first of 2");
  assert.match(imported("a.abc", book, 12).script, "@d:1");
  assert.match(messagesOf(imported("a.abc", book, 3)), "no tune with `X:3`");
});

test("MusicXML is read however it was saved", () => {
  const text = musicXml(note("C"));
  const container = strToU8('<container><rootfiles><rootfile full-path="s.xml"/></rootfiles></container>');
  for (const bytes of [
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(text.replace('"1.0"', '"1.0" encoding="ISO-8859-1"'), "latin1"),
    text.replaceAll("\n", "\r\n"),
    zipSync({ "META-INF/container.xml": container, "s.xml": strToU8(text) }),
  ])
    assert.is(imported("a.xml", bytes).script, imported("a.xml", text).script);
  assert.match(imported("a.xml", text).script, '"Ténor"');
});

test("what is lost is counted, and a file's text stays text", () => {
  const slide = '<notations><glissando type="start"/></notations>';
  const result = imported("a.xml", musicXml(note("C", slide) + note("D", slide), '"); exit(3); ("'));
  assert.is(messagesOf(result), "The script lacks <glissando> marks: 2 times, first in bar 1.");
  assert.match(played(result.script).xml, "exit(3)");
});

test("a damaged or boundless file is refused", () => {
  for (const [content, reason] of [
    [musicXml(note("C")).slice(0, -20), "damaged"],
    ['<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "declares entities"],
    ["<a>".repeat(200), "100 levels"],
    [zipSync({ "s.xml": new Uint8Array(50_000_001) }, { level: 1 }), "when it is unpacked"],
    ["<html/>", "no MusicXML score"],
  ]) {
    const result = imported("a.xml", content);
    assert.is(result.script, undefined);
    assert.match(messagesOf(result), reason);
  }
  assert.match(messagesOf(imported("a.abc", abc("Z9999|"))), "5,000 bars");
});

test("MIDI gets the values, spelling and hands that it was played from", () => {
  const barOf = (...args) => imported("a.mid", midiOf(...args)).script;
  assert.match(
    barOf([
      [0, 359, 65],
      [360, 59, 67],
      [420, 59, 65],
      [480, 400, 64],
      [1440, 430, 60],
    ]),
    "@f:8d @g:32 @f:32 @e @r @c |",
  );
  assert.match(barOf([0, 240, 480, 720].map((start) => [start, 125, 67])), "@g:8.staccato ".repeat(4));
  const flats = { type: "keySignature", meta: true, deltaTime: 0, key: -4, scale: 0 };
  assert.match(
    barOf(
      [
        [0, 480, 72],
        [480, 480, 71],
        [960, 960, 72],
      ],
      flats,
    ),
    "@c5 @h @c5:2",
  );
  assert.match(
    barOf([
      [0, 1920, 48],
      [0, 960, 72],
      [960, 960, 76],
    ]),
    /pianoRight[^]*@c5:2 @e5:2[^]*pianoLeft[^]*@c3:1/,
  );
  const free = Array.from({ length: 40 }, (_, index) => [index * 197 + ((index * index) % 50), 100, 60]);
  assert.match(messagesOf(imported("a.mid", midiOf(free))), "far from the beats");
});

test("paper guesses the same for a script that counts in ticks, and spells a computed note by its direction", () => {
  const { xml } = played("import smnp.audio.midi; midi({ ppq -> 480 }, flatten(8 ^ [@g:125, 115]));");
  assert.equal(
    [xml.match(/<type>eighth/g).length, xml.match(/<staccato/g).length, xml.includes("<rest")],
    [8, 8, false],
  );
  assert.match(
    played('import smnp.audio.midi; midi([key("Ab"), @c5, @c5.transpose(-1), @c5:2]);').xml,
    "<step>B</step><octave>4",
  );
});

slow(test)("commands and scripts take a score as it is, and no script is replaced unasked", () => {
  const main = 'import "a.abc"; println(tune.size > 3);';
  const cwd = folderWith({ "a.abc": abc("CDEF|"), "a.mus": main, "bad.xml": "<a>\n<b>", "b.mus": 'import "bad.xml";' });
  failed(smnp(["import", "a.abc"], { cwd }), "exists already");
  assert.is(succeeded(smnp(["a.mus"], { cwd })), "true\n");
  failed(smnp(["b.mus"], { cwd }), "bad.xml:2");
  succeeded(smnp(["build", "a.abc"], { cwd }));
  assert.match(readFileSync(join(cwd, "a.js"), "utf8"), "@c @d @e @f");
  succeeded(smnp(["import", "a.abc", "-o", "a.mus"], { cwd }));
  assert.match(readFileSync(join(cwd, "a.mus"), "utf8"), "@c @d @e @f");
});

test("a mutated score is refused, or gives a script without mistakes", async () => {
  const { xml } = played(
    imported("a.abc", abc('|:"G7"!p!(3(ABc) {g}!<(!d2-|1 d!<)![CE]z2:|2 Z|]\nw:a-b c', "Q:1/4=90\n")).script,
  );
  const samples = [
    [
      "a.abc",
      piecesOf(abc('|:"G7"!p!(3(A,Bc\') {g}^d2-|1 d>e[CE]z/2:|2 [M:3/4][K:Bb] Z2 & x|]\nw:a-b c', "Q:1/4=90\n")),
      piecesOf('0 9 / | : ( ) [ ] ! \n & - V:2 "'),
    ],
    ["a.xml", piecesOf(xml), piecesOf("0 -1 99 1e9 0.5 x chord grace rest")],
    [
      "a.mid",
      [
        ...midiOf([
          [0, 400, 40],
          [0, 100, 80],
          [160, 3000, 61],
        ]),
      ],
      [0, 1, 127, 128, 255],
    ],
  ];
  await forSeeds(1200, (random) => {
    const [filename, pieces, spares] = random.pick(samples);
    // Most changes to XML would only break its form, so there they are made to its values.
    const isValue = (index) => filename === "a.xml" && pieces[index - 1] === ">" && pieces[index + 1] === "<";
    const changed =
      filename === "a.xml"
        ? pieces.map((piece, index) => (isValue(index) && random.below(20) === 0 ? random.pick(spares) : piece))
        : mutated(pieces, spares, random);
    const { script: text, diagnostics } = imported(filename, filename === "a.mid" ? changed : changed.join(""));
    if (text === undefined) assert.is(diagnostics[0].severity, "error");
    else assert.equal(check(text, { filename: "a.mus" }), [], text);
  });
});

test("--transpose moves the notes, the key and the chord symbols, and one that cannot move is named", () => {
  const cwd = folderWith({ "a.abc": 'X:1\nL:1/4\nK:Eb\n"Eb△7"E2-"(Cm)"E2|G4|]\nw:a_\n' });
  assert.match(smnp(["import", "a.abc", "--transpose", "-3m"], { cwd }).stderr, "will not transpose: 1 time");
  const text = readFileSync(join(cwd, "a.mus"), "utf8");
  const { names, xml } = played(text);
  assert.is(names, "C4 E4");
  for (const part of ["<fifths>0<", "<root-step>C</root-step></root>"]) assert.match(xml, part);
  assert.not.match(text, "_");
  assert.is(smnp(["import", "a.abc", "--transpose", "2"], { cwd }).status, 2);
});

test.run();
