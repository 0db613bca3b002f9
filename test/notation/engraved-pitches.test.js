// What a musician reads on the engraved page must be what sounds.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { slow, succeeded } from "../support/command.js";
import { script } from "../support/quick.js";
import { forSeeds } from "../support/random.js";
import { headsOn, sightRead } from "../support/sight-reading.js";

function engraved(source) {
  const args = ["a.svg", "a.musicxml", "a.mid"].flatMap((name) => ["--output", name]);
  const result = script(`import smnp.audio.midi;\n${source}`, { args });
  succeeded(result);
  const read = (name, encoding) => readFileSync(join(result.folder, name), encoding);
  const pages = readdirSync(result.folder)
    .filter((name) => name.endsWith(".svg"))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((name) => read(name, "utf8"));
  return { pages, notes: sightRead(pages, read("a.musicxml", "utf8")), midi: parseMidi(read("a.mid")) };
}

function sounding({ header, tracks }) {
  return tracks.flatMap((events) => {
    let ticks = 0;
    return events.flatMap(({ deltaTime, type, channel, noteNumber }) => {
      ticks += deltaTime;
      return type === "noteOn" && channel !== 9 ? { start: ticks / header.ticksPerBeat, key: noteNumber } : [];
    });
  });
}

const KEYS = ["C", "G", "D", "E", "F#", "C#", "F", "Bb", "Ab", "Gb", "Cb", "A minor", "G# minor", "F minor"];
const CLEFS = ["treble", "bass", "alto", "tenor"];
const METERS = ["2, 4", "3, 4", "4, 4", "6, 8"];

/** Few letters, so that notes often meet on one line or space. */
const NAMES = ["f", "f#", "fb", "e#", "e", "eb", "g", "gb", "g#", "c", "c#", "h", "b", "a"];

function randomPiece({ below, pick, times }) {
  const pitch = (octave) => `@${pick(NAMES)}${octave}`;
  const key = () => `key("${pick(KEYS)}")`;
  function line(octave, isTop) {
    const sound = () => pick([pitch(octave), pitch(octave), `${pitch(octave)}&${pitch(octave + below(2))}`]);
    const note = () => `[${sound()}:${pick([1, 2, 2, 4, 4, 4, 8, 8, "2d", "4d"])}]`;
    const item = () =>
      pick([
        ...Array(9).fill(note),
        () => `[@r:${pick([1, 2, 4, 8])}]`,
        () => `[${key()}]`,
        () => `[clef("${pick(CLEFS)}")]`,
        () => `triplet(${sound()}:8, ${sound()}:8, ${sound()}:8)`,
        () => `[${pitch(octave)}.${pick(["above", "below"])}("${pick(["3m", "3M", "4A"])}")]`,
        () => `transpose(${below(25) - 12}, [${pick([key(), "4"])}] + ${note()})`,
        (tied = sound()) => `($ 0/4 ${tied}:2 ~ | ${pick([key(), `clef("${pick(CLEFS)}")`])} ${tied}:4 ||)`,
        () => (isTop ? `[meter(${pick(METERS)})]` : note()),
      ])();
    return [below(3) === 0 ? `[${key()}]` : note(), ...times(12, item)].join(" + ");
  }
  const lines = [];
  for (let staff = 1, count = 1 + below(4); staff <= count; staff++) {
    const [part, octave] = [pick(["Piano", "Piano", "Viola"]), 3 + below(3)];
    for (let voices = pick([1, 1, 2, 2, 3]); voices > 0 && lines.length < 8; voices--)
      lines.push({ staff, part, octave });
  }
  const drumsAt = pick([0, lines.length, -1, -1, -1, -1]);
  const call = () => {
    const some = lines.slice(0, pick([lines.length, 1 + below(lines.length)]));
    const played = some.map(({ octave }, index) => `${index + 1} -> [${line(octave, index === 0)}]`);
    const [staffs, parts] = [some.map(({ staff }) => staff), some.map(({ part }) => `"${part}"`)];
    if (drumsAt >= 0 && drumsAt <= some.length) {
      played.splice(drumsAt, 0, "10 -> [[@c2, @d2:2]]");
      staffs.splice(drumsAt, 0, drumsAt && 9);
      parts.splice(drumsAt, 0, '"Drums"');
    }
    const setting = below(3) === 0 ? `, key -> "${pick(KEYS)}"` : "";
    return `midi({ staffs -> [${staffs}], parts -> [${parts}]${setting} }, {\n  ${played.join(",\n  ")} });`;
  };
  return [call(), ...times(2, call)].join("\n");
}

slow(test)("random pieces with several staffs, voices, keys, clefs and late entries read as they sound", async () => {
  const listed = (notes) => notes.map(({ start, key }) => `${key} at ${Math.round(12 * start)}/12`).sort();
  await forSeeds(30, (random) => {
    const source = randomPiece(random);
    try {
      const { notes, midi } = engraved(source);
      const [read, heard] = [listed(notes), listed(sounding(midi))];
      assert.ok(heard.length > 0);
      const lacking = (some, others) => some.filter((note) => !others.includes(note));
      assert.is(`misread: ${lacking(read, heard)}; unread: ${lacking(heard, read)}`, "misread: ; unread: ");
      assert.equal(read, heard);
    } catch (error) {
      throw Object.assign(error, { message: `${error.message}\n${source}` });
    }
  });
});

/** For each staff, the signature under each of its notes, as a number of sharps or flats. */
function signatures(source) {
  const staves = [];
  for (const { staff, signature } of headsOn(engraved(source).pages).values())
    (staves[staff] ??= []).push(Object.values(signature).reduce((sum, alter) => sum + alter, 0));
  return staves;
}

const namesOn = (staff, source) => engraved(source).notes.flatMap((note) => (note.staff === staff ? note.name : []));

test("each staff changes key by itself", () => {
  const lines = '[key("C"), @c5:1, @c5:1, key("D"), @d5:1], [key("C"), @c3:1, key("Ab"), @ab2:1, @b2:1]';
  for (const parts of ['["Piano", "Piano"]', '["Flute", "Cello"]'])
    assert.equal(signatures(`midi({ parts -> ${parts} }, ${lines});`), [
      [0, 0, 2],
      [0, -4, -4],
    ]);
});

test("a staff that enters late, or rests for a call, has the key of the others", () => {
  const late = 's = { key -> "Ab" }; midi(s, [@ab:1]); midi(s, [@eb5:1], [@ab2, @b2, @c3, @db3]);';
  assert.equal(namesOn(1, late), ["Ab2", "Bb2", "C3", "Db3"]);
  assert.equal(signatures(late)[1], [-4, -4, -4, -4]);
  const resting = 'midi([key("G"), @g:1], [@g3:1]); midi([key("F"), @f:1]); midi([@f:1], [@f3:1]);';
  assert.equal(signatures(resting)[1], [1, -1]);
});

test("a line without a key follows its staff, then its part, and no player in another key", () => {
  const players = 'parts -> ["Clarinet", "Piano", "Piano"]';
  const lines = '[key("F"), @f5:1], [key("Eb"), @b:1], [@eb:1]';
  assert.equal(signatures(`midi({ ${players}, staffs -> [1, 2, 2] }, ${lines});`), [[-1], [-3, -3]]);
  assert.equal(signatures(`midi({ ${players} }, ${lines}); midi([key("G"), @g:1], [@g:1], [@g:1]);`), [
    [-1, 1],
    [-3, -3],
    [-3, -3],
  ]);
});

test("a note after one that is tied into the bar gets its sign", () =>
  assert.equal(namesOn(0, "midi($ 2/4 @f#5:2 ~ | @f#5 @f5 ||);"), ["F#5", "F5"]));

test("a change to C major is drawn as naturals, also on one staff alone", () => {
  const source = 'midi([key("D"), @d5:1, @f#5:1], [key("Ab"), @ab2:1, key("C"), @a2:1]);';
  assert.equal(
    [namesOn(0, source), namesOn(1, source)],
    [
      ["D5", "F#5"],
      ["Ab2", "A2"],
    ],
  );
});

test("a voice that holds a note through two changes of clef goes on in the second", () => {
  const source = 'midi({ staffs -> [1, 1] }, [@g, clef("tenor"), @g, clef("alto"), @g:2, @g:1], [@c:2d, @d, @e:1]);';
  assert.equal(namesOn(0, source), ["G4", "C4", "G4", "G4", "D4", "G4", "E4"]);
});

test("a key moves with its notes", () => {
  const source = 'midi(transpose(2, [key("D minor"), @d, @c#, @d:2]));';
  assert.equal([namesOn(0, source), signatures(source)], [["E4", "D#4", "E4"], [[1, 1, 1]]]);
});

test.run();
