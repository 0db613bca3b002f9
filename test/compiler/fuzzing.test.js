// Damaged input must give a located message or a good result, and never a crash.
import { parse } from "@babel/parser";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { slow } from "../support/command.js";
import { manifestFrom } from "../../cli/packages/manifest.ts";
import { withDependency } from "../../cli/packages/manifest-editing.ts";
import { audioFrom } from "../../runtime/codecs/reading.ts";
import { describeKit } from "../../runtime/kits/description.ts";
import { scoreOfMidi } from "../../runtime/score/midi-reading.ts";
import { midiFile } from "../../runtime/score/midi-writing.ts";
import { BEGINNING } from "../../runtime/score/tempo-map.ts";
import { TomlFile } from "../../runtime/formats/toml.ts";
import { compile } from "../support/in-process.js";
import { damagedScript, mutated, piecesOf } from "../support/mutating.js";
import { forSeeds } from "../support/random.js";
import { sine, wavBytes } from "../support/sound.js";

/** Runs it, and lets through only an error that has diagnostics which `isFair` accepts. */
function refusedFairly(work, input, isFair = () => true) {
  try {
    work();
  } catch (error) {
    assert.ok(error.diagnostics?.every(isFair), `${error.stack}\n${input}`);
  }
}

test("mutated and generated scripts give a located diagnostic, or JavaScript that parses", async () => {
  let [compiled, all] = [0, 0];
  await forSeeds(2500, (random) => {
    all++;
    const { filename, source: text } = damagedScript(random);
    const work = () => {
      const { code, declarations } = compile(text, {
        filename,
        traced: random.below(4) === 0,
        readFile: () => undefined,
      });
      parse(code, { sourceType: "module" });
      parse(declarations(), { sourceType: "module", plugins: [["typescript", { dts: true }]] });
      compiled++;
    };
    refusedFairly(
      work,
      text,
      ({ line, column, message }) =>
        line > 0 && column > 0 && !/undefined|mismatched|expecting/.test(message.replace(/`.*?`/g, "")),
    );
  });
  // A compiler that refused everything would pass the rest, and its later phases would go untried.
  assert.ok(compiled > all / 8, `only ${compiled} of ${all} compiled`);
});

const COMPLAINTS = {
  warn() {},
  fail(problem, place) {
    throw Object.assign(new Error(problem.message), { diagnostics: [place] });
  },
};
const TOML_SPARES = piecesOf(
  '[ ] [[ ]] { } = " \' """ . , # \n 1979-05-27 nan inf -1 0.5 true 99999999999999999999 __proto__ \\u0000 \\',
);

test("the readers of kit.toml and manifests never crash", () =>
  forSeeds(1500, (random) => {
    const mutate = (text) => Buffer.from(mutated(piecesOf(text), TOML_SPARES, random).join(""));
    const kit = mutate(
      '[kit]\nname = "K"\nmode = "melodic"\n[defaults]\nsd = "D2"\n[samples]\nbd = { files = ["a.wav"], note = 36, loop_start = 0.1, choke_group = 1 }\n[samples.sd]\nfiles = ["b.wav"]\nroot = "C4"',
    );
    refusedFairly(
      () => describeKit({ path: "k", files: ["kit.toml", "a.wav"], read: () => kit }, COMPLAINTS),
      kit,
      ({ line }) => line > 0,
    );
    const manifest = mutate(
      '[package]\nname = "p" # ours\n[dependencies]\na = { source = "gh:u/a", version = "v1" }\n[dependencies.b]\nsource = "../b"\n[native]\ncrate = "native"',
    );
    const edit = () =>
      withDependency(
        manifestFrom(new TomlFile("smnp.toml", manifest, COMPLAINTS), "smnp.toml"),
        random.pick(["a", "b", "c"]),
        random.pick([undefined, { source: "gh:u/c" }]),
      );
    refusedFairly(edit, manifest);
  }));

slow(test)("the readers of MIDI and audio files never crash", () => {
  const events = [0, 1, 2].flatMap((start) => [
    { start, length: 0.5, key: 60, velocity: 90, channel: 1 },
    { start, channel: 2, program: 5 },
    { start, channel: 1, bend: 9 },
  ]);
  const { at } = BEGINNING;
  const lines = () => [{ name: "Ü", events: events.map((event) => ({ ...event, at })) }];
  const score = {
    duration: at,
    tempos: [{ ...BEGINNING, bpm: 90 }],
    meters: [{ ...BEGINNING, beats: 3, unit: 4 }],
    lines,
  };
  const midi = [...midiFile({ seconds: 3, score }, () => {})];
  const wav = [...wavBytes(sine(440, 0.001))];
  const starts = ["fLaC", "OggS", "RIFX....WAVE", "riff", "FORM....AIFFCOMM", "ID3", "\xff\xfb\x90\0Info"].map(
    (start) => [...Buffer.from(start, "latin1"), ...wav],
  );
  return forSeeds(3000, (random) => {
    const [notes, audio] = [midi, random.pick([wav, wav, wav, ...starts])].map((bytes) => {
      const changed =
        random.below(2) === 0
          ? mutated(bytes, [0, 127, 128, 255], random)
          : bytes.with(random.below(bytes.length), random.below(256));
      return Uint8Array.from(changed);
    });
    const exportAgain = () => {
      const piece = scoreOfMidi(notes);
      if (!piece) return;
      assert.ok(piece.seconds >= 0 && piece.seconds < Infinity);
      midiFile(piece, () => {});
    };
    refusedFairly(exportAgain, notes);
    refusedFairly(() => audioFrom("a.wav", audio, { warn() {}, decodeAudio: () => ({ channelData: [] }) }), audio);
  });
});

test.run();
