import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, succeeded } from "../support/command.js";
import { printed, script } from "../support/quick.js";
import { midiNotes, readWav, strength } from "../support/sound.js";

const IN_2020 = "import smnp.audio.midi;\n";
const shown = (...expressions) =>
  printed(IN_2020 + expressions.map((text) => `println(${text});`).join("\n"))
    .trim()
    .split("\n");

function written(source, name = "main.mus", args = []) {
  const result = script(name === "main.mus" ? IN_2020 + source : source, { name, args: ["-o", "out.mid", ...args] });
  succeeded(result);
  const file = join(result.folder, "out.mid");
  const { header, tracks } = parseMidi(readFileSync(file));
  const events = tracks.flatMap((track) => {
    let tick = 0;
    return track.map((event) => ({ ...event, beat: (tick += event.deltaTime) / header.ticksPerBeat }));
  });
  const all = (type, ...fields) =>
    events.filter((event) => event.type === type).map((event) => fields.map((field) => event[field]));
  return { all, notes: midiNotes(file), stderr: result.stderr };
}

test("a chord is as long as its right side, and equal by pitches and length", () => {
  assert.equal(
    shown(
      "@g & @c:2",
      "(@c:1 & @c & @e).notes.size",
      "@eb & @c == @c & @d#",
      "@c & @e == @c & @e:2",
      "typeOf(@r)",
      "@r:4d",
    ),
    ["C4:(1/2)&G4:(1/2)", "2", "true", "false", "chord", "R:(3/8)"],
  );
  assert.equal(shown("(@c & @e) + 8", "(@c & @e).withDot(true).transpose(1)", "semitones(@c & @g, @r, @a)"), [
    "C4:(3/8)&E4:(3/8)",
    "C#4:(3/8)&F4:(3/8)",
    "[2]",
  ]);
  assert.is(
    printed("function low(chord c) = c.notes.get(0); n = @e; print(low(n & @c), tuplet(2, 3, @r, n & n));"),
    "C[R, E]",
  );
  failed(script("x = @c & 4;"), "main.mus:1:5", "`&`");
});

test("each of a chord's notes has its share of the line's level, in both editions", () => {
  for (const start of ["", IN_2020]) {
    const { folder } = script(`${start} synth({ overtones -> [1.0], decay -> 0 }, [@a & @e5:2, @r])`, {
      args: ["-o", "a.wav"],
    });
    const frames = readWav(join(folder, "a.wav"));
    const [low, high] = [440, 659.26].map((hertz) => strength(frames.subarray(0, 44100), hertz));
    assert.ok(Math.abs(low - high) < 0.01 && low > 0.3 && low <= 0.5, `${low} and ${high}`);
    assert.is(frames.length, 66150);
  }
});

test("names and intervals follow the spelling, and a computed note takes a sharp", () => {
  const names = (notes, system = "english") => `(${notes} as n ^ n.name("${system}")).join(" ")`;
  assert.equal(
    shown(
      names('[@eb, @ab, @b, @h, @eb.below("1A"), @b.below("1A"), @f#.above("1A")]', "german"),
      names(
        '[@eb.withOctave(2), @eb.withDuration(8).transpose(12), @e.transpose(-1), @f.above("4"), @c.above("M9"), @c.below("5d/4A")]',
      ),
      names('chord(@f#, "dim7").notes'),
      names('scale(@f, "harmonic_minor")'),
      names('scale(@a, "pentatonic_minor")', "solfege"),
      '@c.above("8") == @c5',
    ),
    ["Es As B H Eses Heses Fisis", "Eb Eb D# Bb D F#", "F# A C Eb", "F G Ab Bb C Db E", "la do re mi sol", "true"],
  );
  failed(script('chord(@c, "maj77")'), "`maj7`");
  failed(script('@c.above("3")'), "an interval such as");
});

test("every scale of .non has the same pitches here", () => {
  const names =
    "major minor ionian aeolian dorian phrygian lydian mixolydian locrian harmonic_minor melodic_minor pentatonic_major pentatonic_minor blues whole_tone chromatic".split(
      " ",
    );
  const inNon = names.map((name) => `PRINT scale(C4, "${name}").map(fn(n) { n - C4 });`).join("\n");
  const inMus = names.map((name) => `println(scale(@c, "${name}") as n ^ n.toIntRepr() - 48);`).join("\n");
  assert.is(printed(inMus), printed(inNon, { name: "main.non" }));
});

test("@cb and @h# stay in their octave, with a warning", () => {
  const { stdout, stderr } = script("print(@cb5 == @h5)");
  assert.is(stdout, "true");
  assert.match(stderr, /`@cb5` sounds as `@h5`[^]*main.mus:1:7[^]*Write `@h4`/);
});

test("a tie crosses bar lines, a signature, a command and a tuplet's edge", () => {
  assert.equal(shown('$ 1/4 @e ~ | 2/4 dynamic("f") @e:2 ~ | triplet(@e, @f, @g) ||'), [
    "[E4:(11/12), {dynamic -> f, velocity -> 0.8}, [F4:(1/6), G4:(1/6)]]",
  ]);
  failed(script(`${IN_2020} x = $ 2/4 @c:2 ~ | @d:2 ||;`), "same pitches");
  failed(script(`${IN_2020} x = $ 2/4 @c:2 ~ ||;`), "each side");
  failed(script(`${IN_2020} x = $ 2/4 @c ~ | @c:2d ||;`), "2/4");
});

test("a staff's signatures reach the file after rests, +, flatten and transpose", () => {
  const { all } = written(`a = $ 1/4 4 | 3/4 triplet(@c, @d, @e) @f ||; b = $ 6/8 @r:2d ||;
    midi({ key -> "F# minor", title -> "Żal", parts -> ["Flute"] }, transpose(2, a.flatten() + b + [key("Bb")]));`);
  assert.equal(all("timeSignature", "beat", "numerator", "denominator"), [
    [0, 1, 4],
    [1, 3, 4],
    [4, 6, 8],
  ]);
  assert.equal(all("keySignature", "beat", "key", "scale"), [
    [0, 3, 1],
    [7, 0, 0],
  ]);
  assert.equal(
    all("trackName", "text").map(([text]) => Buffer.from(text, "latin1").toString()),
    ["Żal", "Flute"],
  );
});

test("tempo changes all lines, also inside another's note, and bpm only its own", () => {
  const shared = written("midi([@c, tempo(60), @d], [@c3:2]);");
  assert.equal(
    shared.notes.map(([start, length]) => [start, length]),
    [
      [0, 0.5],
      [0, 1.5],
      [0.5, 1],
    ],
  );
  assert.equal(shared.all("setTempo", "beat", "microsecondsPerBeat"), [
    [0, 500000],
    [1, 1000000],
  ]);
  const own = written("synth([bpm(60), @c, @d], [@e, @f]);");
  assert.equal(own.all("noteOn", "beat", "noteNumber"), [
    [0, 60],
    [1, 62],
    [0, 64],
    [0.5, 65],
  ]);
});

test("what has no effect, or not the meant one, gets one located warning", () => {
  assert.match(
    written("2 ^ midi([bpm(60), @c]);").stderr,
    /^warning: `midi` ignores[^]*main.mus:2:5[^]*tempo\(…\)[^\n]*\n$/,
  );
  assert.match(written("midi(...(10 ^ [@c]));").stderr, "tenth line");
  assert.match(
    written('midi({ key -> "H major", title -> 3 }, [@c]);').stderr,
    /`title` is left out[^]*`key` is left out/,
  );
  assert.is(written("midi([{ tempo -> 60 }, @c]);").notes[0][1], 0.5);
});

test("on one channel and key a note ends before the next begins, whichever track it is in", () => {
  const swung = written("MidiTrack(1) << [C4 C4 C4].swing(0.5); PLAY;", "main.non", ["--cycles", "1"]);
  assert.equal(
    swung
      .all("noteOff", "beat")
      .flat()
      .map((beat) => Math.round(3 * beat)),
    [4, 8, 12],
  );
  const { all } = written("midi({ 1 -> [[4, @c], [@c]] });");
  assert.equal(all("noteOff", "beat").flat(), [2, 0.992]);
});

test("a one-shot kit goes to the drum channel, and a .non cycle is a bar", () => {
  assert.equal(written('synth({ kit -> "basic" }, [@c2]);').all("noteOn", "channel", "noteNumber"), [[9, 36]]);
  const { all } = written('setbpm(120, 3.5); MidiTrack("Bass", 1) << [C2]; PLAY;', "main.non");
  assert.equal([all("timeSignature", "numerator", "denominator"), all("trackName", "text")], [[[7, 8]], [["Bass"]]]);
});

test("-o goes by the extension, and --wav warns of another format's", () => {
  const { folder } = script("synth(@c)", { args: ["-o", "a.WAV", "-o", "b.midi", "-o", "c.wav"] });
  assert.equal(
    ["a.WAV", "b.midi", "c.wav"].map((name) => readFileSync(join(folder, name), "latin1").slice(0, 4)),
    ["RIFF", "MThd", "RIFF"],
  );
  assert.match(script("synth(@c)", { args: ["--wav", "a.mid"], input: "" }).stderr, "named like another");
  assert.is(script("synth(@c)", { args: ["-o", "a.txt"], input: "" }).status, 2);
});

test.run();
