import { readFileSync } from "node:fs";
import { join } from "node:path";
import toneMidi from "@tonejs/midi";
import { parseMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, run, slow, succeeded, testWith } from "../support/command.js";
import { script } from "../support/quick.js";
import {
  assertClose,
  during,
  FONT,
  midiNotes,
  pcmFrames,
  peak,
  readMidi,
  readWav,
  rms,
  sine,
  strength,
  wavBytes,
} from "../support/sound.js";

const IN_2020 = "import smnp.audio.midi;\n";

function exported(source, files) {
  const result = script(source, { files, args: ["--midi", "out.mid"] });
  succeeded(result);
  return { ...result, file: join(result.folder, "out.mid") };
}

function heard(source, font = "none") {
  const result = script(IN_2020 + source, { args: ["--wav", "out.wav", "--soundfont", font] });
  assert.equal([succeeded(result), result.stderr], ["", ""]);
  return readWav(join(result.folder, "out.wav"));
}

test("`output` writes the tempo, the programs and a track for each line", () => {
  const source = `${IN_2020} midi({ bpm -> 90, instrument -> 40, output -> "a.mid", play -> false }, [@c, 4, @e], [instrument(73), @g:2])`;
  const { folder, file } = exported(source);
  const { header, tracks } = readMidi(join(folder, "a.mid"));
  assert.equal([header.ppq, Math.round(header.tempos[0].bpm)], [1000, 90]);
  const lines = tracks.filter(({ notes }) => notes.length > 0);
  assert.equal(
    lines.map(({ instrument, notes }) => [instrument.number, notes.map(({ ticks }) => ticks)]),
    [
      [40, [0, 2000]],
      [73, [0]],
    ],
  );
  assert.equal(midiNotes(file), []);
});

test("thousands of tuplets, in calls of changing tempo, do not drift", () => {
  const { file } = exported(
    `${IN_2020} 1000 as n ^ midi({ bpm -> 90 + 7 * mod(n, 2) }, tuplet(1, @c, @d, @e, @f, @g, @a, @h) + [@c:28])`,
  );
  const notes = midiNotes(file);
  assert.is(notes.length, 8000);
  const call = (bpm) => (8 / 7) * (60 / bpm);
  assert.ok(Math.abs(notes[7992][0] - (500 * call(90) + 499 * call(97))) < 0.002);
});

test("--midi takes what either edition gives to synth, and keeps the time of other sound", () => {
  const source = 'synth({ bpm -> 60 }, [@c], [@e:2]) 2 ^ Sound("a.wav").play() sleep(1) synth(@g)';
  const { file, stderr } = exported(source, { "a.wav": wavBytes(sine(440, 0.5)) });
  assert.equal(midiNotes(file), [
    [0, 1, 1, 60, 100],
    [0, 2, 2, 64, 100],
    [4, 0.5, 1, 67, 100],
  ]);
  assert.is(stderr.match(/warning/g).length, 1);
  assert.equal(midiNotes(exported(`${IN_2020} synth([velocity(0.5), @c, bpm(60), @d])`).file), [
    [0, 0.5, 1, 60, 63],
    [0.5, 1, 1, 62, 63],
  ]);
});

test("an instrument does not stay on for the next call's synth", () => {
  const { file } = exported(`${IN_2020} midi({ instrument -> 40 }, [@c]) synth([@d])`);
  const changes = parseMidi(readFileSync(file))
    .tracks.flat()
    .filter(({ type }) => type === "programChange");
  assert.equal(
    changes.map(({ programNumber }) => programNumber),
    [40, 0],
  );
});

test("another program's MIDI file plays with its tempo changes", () => {
  const song = new toneMidi.Midi();
  song.header.tempos.push({ ticks: 0, bpm: 60 }, { ticks: 480, bpm: 240 });
  song.header.update();
  const track = song.addTrack();
  for (const ticks of [0, 480, 960]) track.addNote({ midi: 69, ticks, durationTicks: 480 });
  const bytes = Buffer.from(song.toArray());
  const notes = midiNotes(exported(`${IN_2020} midi("in.mid")`, { "in.mid": bytes }).file);
  assertClose(
    notes.flatMap((note) => note.slice(0, 2)),
    [0, 1, 1, 0.25, 1.25, 0.25],
    0.001,
  );
  failed(
    script(`${IN_2020} midi("in.mid")`, { files: { "in.mid": bytes.subarray(0, -9) } }),
    "main.mus:2:2",
    '"in.mid"',
  );
});

test("every family of built-in voices sounds its pitch, and every drum sounds", () => {
  const voices = heard("16 as family ^ midi({ instrument -> 8 * family }, [@a])");
  for (let family = 0; family < 16; family++) {
    const note = voices.slice(family * 22050, (family + 1) * 22050);
    assert.ok(
      strength(note, 440) > 0.02 && strength(note, 466) < 0.01 && Math.abs(note.at(-1)) < 0.001,
      `family ${family}`,
    );
  }
  const drums = heard("range(@h1, @a5) as key ^ midi({ 10 -> [[key]] })");
  for (let key = 0; key < 47; key++)
    assert.ok(peak(drums.slice(key * 22050, (key + 1) * 22050)) > 0.1, `key ${key + 35}`);
});

testWith(FONT)("a SoundFont plays the notes instead, and one of the system's is found", () => {
  const source = "midi({ instrument -> 73 }, [4, @a:2, 4])";
  const frames = heard(source, FONT);
  assert.equal([frames.length, peak(frames.slice(0, 22000))], [88200, 0]);
  assert.ok(strength(frames.slice(33000, 44000), 440) > 0.02);
  const found = script(IN_2020 + source, { args: ["--wav", "out.wav"] });
  assert.not.equal(readWav(join(found.folder, "out.wav")), heard(source));
  const cut = {
    files: { "a.sf2": readFileSync(FONT).subarray(0, 5000) },
    args: ["--wav", "a.wav", "--soundfont", "a.sf2"],
  };
  failed(script(IN_2020 + source, cut), "main.mus:2:1", '"a.sf2"');
});

test("a note or a drum that hands its key to another line ends a little early", () => {
  for (const channel of [1, 10]) {
    const notes = midiNotes(exported(`${IN_2020} midi({ ${channel} -> [[4, @d2], [@d2]] })`).file);
    assertClose(
      notes.flatMap((note) => note.slice(0, 2)),
      [0, 0.496, 0.5, 0.5],
      0.0005,
    );
  }
});

slow(testWith("fluidsynth", FONT))(
  "FluidSynth sounds a note that one line hands to another, at any tempo or division",
  () => {
    const turns = (length) => `[flatten(4 ^ [${length}, @a:${length}]), flatten(4 ^ [@a:${length}, ${length}])]`;
    for (const [settings, length, seconds] of [
      ["bpm -> 120", 4, 0.5],
      ["bpm -> 960", 1, 0.25],
      ["bpm -> 15", 32, 0.5],
      ["bpm -> 120, ppq -> 1", 1, 0.5],
    ]) {
      const { folder, file } = exported(
        `${IN_2020} midi({ instrument -> 19, ${settings} }, { 1 -> ${turns(length)} })`,
      );
      const raw = join(folder, "out.raw");
      succeeded(run("fluidsynth", [..."-niq -R 0 -C 0 -r 44100 -T raw -O s16 -F".split(" "), raw, FONT, file]));
      const left = pcmFrames(readFileSync(raw)).filter((_, index) => index % 2 === 0);
      const levels = Array.from({ length: 8 }, (_, n) => rms(during(left, (n + 0.6) * seconds, (n + 0.95) * seconds)));
      assert.ok(Math.min(...levels) > 0.8 * Math.max(...levels), `${settings}: ${levels}`);
    }
  },
);

test.run();
