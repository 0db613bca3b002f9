// Random music either gets a located error, or a score whose bars are full and whose notes are those of the MIDI file.
import { readFileSync, writeFileSync } from "node:fs";
import { parseMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, script } from "../support/command.js";
import { DIALECTS, randomMusic } from "../support/generating.js";
import { runInProcess } from "../support/in-process.js";
import { forSeeds } from "../support/random.js";

const numberIn = (xml, name) => Number(new RegExp(`<${name}>([^<]*)`).exec(xml)?.[1] ?? 0);
const sorted = (keys) => [...new Set(keys)].sort((a, b) => a - b);

/** For each part, how long its bars are. No voice may be shorter than another. */
function barLengths(xml) {
  const lengthOf = (voice) =>
    [...voice.matchAll(/<(note|forward)\b[^]*?<\/\1>/g)]
      .filter(([item]) => !item.includes("<chord/>"))
      .reduce((sum, [item]) => sum + numberIn(item, "duration"), 0);
  return xml.match(/<part id[^]*?<\/part>/g).map((part) =>
    part.match(/<measure[^]*?<\/measure>/g).map((bar) => {
      const lengths = new Set(bar.split("<backup>").map(lengthOf));
      assert.is(lengths.size, 1, `the voices differ in\n${bar}`);
      return [...lengths][0];
    }),
  );
}

const writtenKeys = (xml) =>
  [...xml.matchAll(/<pitch>[^]*?<\/pitch>/g)].map(
    ([pitch]) =>
      "C D EF G A B".indexOf(/<step>(.)/.exec(pitch)[1]) +
      numberIn(pitch, "alter") +
      12 * numberIn(pitch, "octave") +
      12,
  );

const playedKeys = (bytes) =>
  parseMidi(bytes)
    .tracks.flat()
    .flatMap(({ type, channel, noteNumber }) => (type === "noteOn" && channel !== 9 ? noteNumber : []));

for (const dialect of DIALECTS) {
  test(`random music of ${dialect}`, async () => {
    const cwd = folderWith();
    let [all, written] = [0, 0];
    await forSeeds(40, async (random) => {
      const { filename, source } = randomMusic(dialect, random);
      writeFileSync(`${cwd}/${filename}`, source);
      const args = ["--output", `${cwd}/a.musicxml`, "--output", `${cwd}/a.mid`];
      const { status, stderr } = await runInProcess({ cwd, script: filename, args });
      all++;
      try {
        assert.not.match(stderr, /bug in smnp|undefined|NaN/);
        if (status !== 0) return assert.match(stderr, /^error: .*\n +--> random\.\w+:\d+:\d+/m);
        written++;
        const xml = readFileSync(`${cwd}/a.musicxml`, "utf8");
        assert.not.match(xml, /undefined|NaN|Infinity|<duration>(0|-|\d*\.)/);
        const [first, ...others] = barLengths(xml);
        for (const lengths of others) assert.equal(lengths, first);
        if (!stderr) assert.equal(sorted(writtenKeys(xml)), sorted(playedKeys(readFileSync(`${cwd}/a.mid`))));
      } catch (error) {
        throw Object.assign(error, { message: `${error.message}\n${source}\n${stderr}` });
      }
    });
    assert.ok(written > all / 2, `only ${written} of ${all} were written`);
  });
}

test("two notes of duration 0, tied, are refused as one is", () =>
  failed(script("synth(@d:0 ~ @d:0)", { args: ["-o", "a.wav"] }), "of duration 0 cannot"));

test.run();
