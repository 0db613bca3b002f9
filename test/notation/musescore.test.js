// MuseScore reads our MusicXML, and the MIDI file that it makes of that must have the notes of our own.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, ROOT, run, smnp, succeeded, testWith, writeFiles } from "../support/command.js";
import { forSeeds } from "../support/random.js";

/** Each key's onsets, in quarter notes. */
function onsetsIn(file) {
  const { header, tracks } = parseMidi(readFileSync(file));
  const onsets = {};
  for (const events of tracks) {
    let ticks = 0;
    for (const { deltaTime, type, velocity, noteNumber } of events) {
      ticks += deltaTime;
      if (type === "noteOn" && velocity > 0) (onsets[noteNumber] ??= []).push(ticks / header.ticksPerBeat);
    }
  }
  return onsets;
}

function checkWithMuseScore(cwd, scripts) {
  const names = scripts.map((script, index) => {
    const outputs = ["-o", `${index}.musicxml`, "-o", `${index}.mid`];
    const result = smnp([script, ...outputs, "--seed", "1", "--duration", "120", "--cycles", "4"], { cwd });
    succeeded(result);
    const isRounded = result.stderr.includes("cannot be written exactly");
    return { script, index, isRounded, hasAudioTracks: result.stderr.includes("lacks the audio track") };
  });
  const job = names.map(({ index }) => ({ in: `${index}.musicxml`, out: `${index}-read.mid` }));
  writeFiles(cwd, { "job.json": JSON.stringify(job) });
  const result = run("mscore3", ["-j", "job.json"], { cwd, env: { QT_QPA_PLATFORM: "offscreen" } });
  const complaints = (succeeded(result) + result.stderr)
    .split("\n")
    .filter((line) => /not a valid|error|corrupt|incomplete/i.test(line) && !/no instrument found/.test(line));
  assert.equal(complaints, []);
  for (const { script, index, isRounded, hasAudioTracks } of names) {
    const [ours, theirs] = [`${index}.mid`, `${index}-read.mid`].map((name) => onsetsIn(join(cwd, name)));
    const tolerance = isRounded ? 1 / 8 : 1 / 100;
    const unmatched = (some, others) =>
      Object.entries(some).flatMap(([key, times]) =>
        times
          .filter((time) => !others[key]?.some((other) => Math.abs(other - time) <= tolerance))
          .map((time) => `key ${key} at ${time}`),
      );
    assert.equal(unmatched(ours, theirs), [], `${script} has lost notes`);
    // Only the score has the audio tracks.
    assert.is(unmatched(theirs, ours).length > 0, hasAudioTracks, `${script} adds ${unmatched(theirs, ours)}`);
  }
  return names;
}

testWith("mscore3")("MuseScore reads the examples as we play them", () => {
  const examples = readdirSync(join(ROOT, "examples")).filter((name) => /\.(mus|non)$/.test(name));
  // Ornaments are a matter of taste. The order of the bars is not.
  const plain = (source) =>
    source.replace(/@\S+\.(slashedG|g)race|\.(trill|arpeggio)/g, "").replace("accompany -> true", "accompany -> false");
  const sources = examples.map((name) => [name, plain(readFileSync(join(ROOT, "examples", name), "utf8"))]);
  const kept = Object.fromEntries(sources.filter(([, source]) => !/\b(wait|listen)\(/.test(source)));
  checkWithMuseScore(folderWith(kept), Object.keys(kept));
});

function randomPiece({ below, pick }) {
  const several = (count, make) => Array.from({ length: count }, make);
  const pitch = (octave) => `@${pick(["c", "c#", "d", "eb", "e", "f", "f#", "g", "ab", "a", "b", "h"])}${octave}`;
  const line = (octave) => {
    const sound = () => pick([pitch(octave), pitch(octave), `${pitch(octave)}&${pitch(octave + 1)}`]);
    const length = () => pick([1, 2, 4, 4, 8, 8, 16, "2d", "4d", "8d", "16d", 32]);
    const tie = (tied) => `[${tied}:${length()} ~ ${tied}:${length()}]`;
    const tuplet = ([notes, span], value) =>
      `tuplet(${span}, ${several(notes, () => `${pick([sound(), sound(), "@r"])}:${value}`)})`;
    const item = () =>
      pick([
        () => `[${sound()}:${length()}]`,
        () => `[${sound()}:${length()}]`,
        () => `[@r:${length()}]`,
        () => tie(sound()),
        () =>
          tuplet(
            pick([
              [3, 2],
              [3, 2],
              [5, 4],
              [6, 4],
              [7, 4],
            ]),
            pick([8, 16]),
          ),
      ])();
    return several(40, item);
  };
  const meter = () =>
    `[meter(${pick(["2, 4", "3, 4", "4, 4", "5, 4", "3, 8", "6, 8", "7, 8", "9, 8", "12, 8", "2, 2"])})]`;
  const upper = line(5).flatMap((item) => (below(8) === 0 ? [meter(), item] : [item]));
  const settings = `key -> "${pick(["C", "Eb", "F# minor", "B"])}", parts -> ["Piano", "${pick(["Piano", "Cello"])}"]`;
  return `import smnp.audio.midi;\nmidi({ ${settings} }, ${upper.join(" + ")}, ${line(2).join(" + ")});`;
}

testWith("mscore3")("MuseScore reads random pieces with dots, ties, tuplets, chords and changes of metre", async () => {
  const pieces = [];
  await forSeeds(8, (random) => pieces.push(randomPiece(random)));
  const files = Object.fromEntries(pieces.map((piece, index) => [`piece-${index}.mus`, piece]));
  const cwd = folderWith(files);
  const checked = checkWithMuseScore(
    cwd,
    Object.keys(files).map((name) => join(cwd, name)),
  );
  assert.equal(
    checked.filter(({ isRounded }) => isRounded),
    [],
  );
});

test.run();
