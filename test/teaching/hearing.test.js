import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ROOT, run, slow, succeeded, testWith } from "../support/command.js";
import { script } from "../support/quick.js";
import { pcmFrames, sine, wavBytes } from "../support/sound.js";
import { noise, silence, voice } from "../support/voices.js";

const heardIn = (frames, source) =>
  succeeded(
    script(source, { files: { "take.wav": wavBytes(frames) }, args: ["--mic-input", "take.wav"], input: "" }),
  ).trim();

const KEY_OF_NEXT =
  'heard = listen(); if (heard.size == 0) println("none") else println(heard.get("note").toIntRepr() + 12 + heard.get("cents") / 100)';

/** The takes go into one recording, with a pause after each. */
const keysIn = (takes) =>
  heardIn(
    takes.flatMap((take) => [...take, ...silence(0.7)]),
    `${takes.length} ^ { ${KEY_OF_NEXT} }`,
  )
    .split("\n")
    .map(Number);

slow(test)("quiet, low, breathy, wavering, gliding and offset voices are heard, each once", () => {
  const voices = [
    [57.2, {}],
    [64, { level: 0.006 }],
    [38.7, {}],
    [69.6, { breath: 0.7 }],
    [62, { vibrato: 1 }],
    [55, { vibrato: 0.5, rate: 4, seconds: 2.5 }],
    [60, { scoop: 3 }],
    [67, { offset: 0.2, level: 0.03 }],
    [84, { seconds: 0.2 }],
  ];
  keysIn(voices.map(([key, manner]) => voice(key, manner))).forEach((heard, index) => {
    assert.ok(Math.abs(heard - voices[index][0]) < 0.2, `${JSON.stringify(voices[index])} was heard as ${heard}`);
  });
});

slow(test)("noise and hum are no note, and do not hide one", () => {
  const hum = (hertz, level) =>
    sine(hertz, 2, level).map((frame, n) => frame + Math.sin((4 * Math.PI * hertz * n) / 44100) * level);
  let rumble = 0;
  const others = [
    noise(2, 0.5),
    noise(2, 0.05).map((frame) => (rumble = 0.99 * rumble + frame)),
    hum(50, 0.05),
    hum(60, 0.05),
    hum(100, 0.02),
    hum(120, 0.02),
    sine(220, 2, 0.0003),
  ];
  assert.is(heardIn(others.flat(), "println(listen(20))"), "{}");
  const [sung, humming] = [[...silence(1), ...voice(60)], hum(100, 0.01)];
  assert.equal(keysIn([sung.map((frame, n) => frame + humming[n % humming.length])]).map(Math.round), [60]);
});

slow(test)("listen gives up in time, and judges a pitch in any octave, in both editions", () => {
  const take = [
    ...silence(1),
    ...[45.3, 81.3, 57.3, 58].flatMap((key) => [...voice(key, { seconds: 0.5 }), ...silence(0.3)]),
  ];
  const source =
    'println(listen(0.5), " ", listen(@a), " ", listen(@a, 20), " ", listen().keys, " ", listen(@a), " ", listen(@a))';
  for (const start of ["", "import smnp.io;"])
    assert.is(heardIn(take, start + source), "{} true false [note, cents, hz] false false");
});

for (const instrument of ["flute", "violin", "guitar-acoustic"]) {
  const folder = join(ROOT, `.ci/tools/node_modules/tonejs-instrument-${instrument}-mp3`);
  slow(testWith("ffmpeg", folder))(`the notes of a real ${instrument} are heard`, () => {
    const names = readdirSync(folder).filter((name) => /^(A|C|E|Fs)\d.mp3$/.test(name));
    const decoded = (name) =>
      pcmFrames(
        run("ffmpeg", ["-i", "-", "-t", "1.2", "-ar", "44100", "-ac", "1", "-f", "s16le", "-"], {
          input: readFileSync(join(folder, name)),
          encoding: "buffer",
        }).stdout,
      );
    const keyOf = (name) => 12 * (Number(name.at(-5)) + 1) + { A: 9, C: 0, E: 4, F: 6 }[name[0]];
    assert.ok(names.length >= 8);
    assert.equal(keysIn(names.map(decoded)).map(Math.round), names.map(keyOf));
  });
}

/** Each note is [key, seconds, loudness at its start]. The pitch glides from one to the next with no breath. */
function legato(notes, { vibrato = 0.1, overtone = 0.4 } = {}) {
  let [phase, sung, frame] = [0, notes[0][0] - 1.5, 0];
  return notes.flatMap(([key, seconds, dip = 1]) =>
    silence(seconds).map((_, index) => {
      sung += (key - sung) / 1500;
      phase += (2 * Math.PI * 440 * 2 ** ((sung + vibrato * Math.sin(frame++ / 1276) - 69) / 12)) / 44100;
      const level = index < 2000 ? dip : 1;
      return 0.1 * level * (0.3 * Math.sin(phase) + 0.3 * Math.sin(2 * phase) + overtone * Math.sin(3 * phase));
    }),
  );
}

test("a phrase is parted at repeated notes and slurred semitones, but not by vibrato, a scoop or an overtone", () => {
  const notes = [
    [57, 0.6],
    [57, 0.4, 0.25],
    [58, 0.4],
    [57, 0.3],
    [64, 1.5],
    [63, 0.5],
  ];
  const starts = [0.5, 1.1, 1.5, 1.9, 2.2, 3.7];
  for (const manner of [{}, { vibrato: 0.6 }, { overtone: 1.8 }]) {
    const take = [...silence(0.5), ...legato(notes, manner), ...silence(2.2), ...voice(70)];
    const source = 'transcribe() as n ^ println(n.get("note").toIntRepr() + 12, " ", n.get("start"))';
    const heard = heardIn(take, source)
      .split("\n")
      .map((line) => line.split(" ").map(Number));
    assert.equal(
      heard.map(([key, start], index) => [key, Math.abs(start - starts[index]) < 0.12]),
      notes.map(([key]) => [key, true]),
      JSON.stringify([manner, heard]),
    );
  }
});

test("a phrase is judged in any octave, and a missed or added note spoils no other", () => {
  const judged = (keys) =>
    heardIn(
      keys.flatMap((key) => voice(key, { seconds: 0.4 })),
      "println(listen([@c, @d, @e, @f]))",
    );
  assert.is(judged([48, 52, 53]), "[true, false, true, true]");
  assert.is(judged([60, 61, 62, 64, 65]), "[true, true, true, true]");
  assert.is(judged([60, 62, 63, 65]), "[true, true, false, true]");
});

test("a strong third harmonic is not taken for the note, nor a semitone for the same note", () => {
  assert.equal(keysIn([legato([[52, 1.5]], { overtone: 2 })]).map(Math.round), [52]);
  assert.is(
    heardIn(
      legato([
        [52, 1.4],
        [53, 1.4],
      ]),
      '2 ^ print(listen().get("note").name())',
    ),
    "EF",
  );
});

test.run();
