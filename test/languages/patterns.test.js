import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed, folderWith, slow, smnp, succeeded } from "../support/command.js";
import { non, script } from "../support/quick.js";
import { assertClose, midiNotes, peak, readWav, sine, strength, wavBytes } from "../support/sound.js";

/** A cycle lasts a second here. */
function notesOf(pattern, cycles, before = "") {
  const result = non(`setbpm(240); ${before} MidiTrack(1) << ${pattern}; PLAY;`, {
    args: ["--midi", "a.mid", "--cycles", `${cycles}`],
  });
  succeeded(result);
  return midiNotes(join(result.folder, "a.mid"))
    .map(([start, length, , key]) => `${+start.toFixed(3)}+${+length.toFixed(3)}:${key}`)
    .join(" ");
}

test("what `?` drops does not hang on spaces or names, and no two of them drop alike", () => {
  const kept = (pattern, before) => notesOf(pattern, 1, before);
  const some = kept("[a*32?]", "let a = C4;");
  assert.is(kept("  [ longer*32?  ]", "let longer = C4;\n"), some);
  const starts = (notes, key) => notes.split(" ").flatMap((note) => (note.endsWith(key) ? parseFloat(note) : []));
  assert.not.equal(starts(kept("[E4*32?]"), ":64"), starts(some, ":60"));
  const layers = kept("stack([C4*32?], [C4*32?].transpose(4))");
  assert.not.equal(starts(layers, ":64"), starts(layers, ":60"));
  const again = kept("[half?]", "let half = [C4*200?];").split(" ").length;
  assert.ok(again > 30 && again < 70, `${again} of 200`);
});

const KIT =
  'use "std/instruments" { Sampler, Kit }; let track = AudioTrack("t").velocity(127).load_instrument(Sampler(Kit("k")));\n';
const steady = (level, seconds = 0.1) => wavBytes(Array(seconds * 44100).fill(level));

function played(pattern, files) {
  const result = non(`${KIT}setbpm(240); track << ${pattern}; PLAY;`, {
    files,
    args: ["--wav", "a.wav", "--cycles", "1"],
  });
  return { ...result, frames: result.status === 0 && readWav(join(result.folder, "a.wav")) };
}

test("a computed third is exact", () =>
  assert.is(notesOf("[60].slow(1 / 3)", 1), "0+0.333:60 0.333+0.333:60 0.667+0.333:60"));
test("a rhythm takes a note that began in an earlier cycle", () =>
  assert.is(notesOf("[<60@2 62>(1,2,1)]", 3), "0.5+0.5:60 1.5+0.5:60 2.5+0.5:62"));
test("a nudge crosses into the cycle before", () =>
  assert.is(notesOf("<60 62>.nudge(#[-0.25])", 1), "0+1:60 0.75+1:62"));
test("a factor may change with the cycle", () =>
  assert.is(notesOf("[60].fast(<1 2>)", 2), "0+1:60 1+0.5:60 1.5+0.5:60"));
test("SEEK may stand between two cycles", () =>
  assert.is(notesOf("<[60 62] [64 65]>", 1, "SEEK 0.5;"), "0+0.5:62 0.5+0.5:64"));

slow(test)("a long performance keeps its length to the frame", () => {
  const { folder } = non("setbpm(977); MidiTrack(1) << [~]; PLAY;", {
    args: ["--wav", "a.wav", "--cycles", "1000", "--soundfont", "none"],
  });
  assert.is(readWav(join(folder, "a.wav")).length, Math.round(((1000 * 240) / 977) * 44100));
});

test("midi_export writes at once, without PLAY", () => {
  const result = non('PRINT midi_export(#[MidiTrack(3)].map(fn(t) { t << [bd sd.pitch(2)]; t }), 1, "x.mid");');
  assert.is(succeeded(result), "x.mid\n");
  assert.equal(midiNotes(join(result.folder, "x.mid")), [
    [0, 1, 3, 36, 100],
    [1, 1, 3, 40, 100],
  ]);
});

test("files are found in any case, with spaces and signs in their names", () => {
  const { frames, stderr } = played('[bd "Hat #2" nothing nothing]', {
    "kits/k/KICK.Wav": steady(0.5),
    "kits/k/Hat #2.wav": steady(0.25),
    "kits/k/._KICK.Wav": "junk",
  });
  assertClose([frames[10], frames[11035], frames[22060]], [0.5, 0.25, 0], 1e-3);
  assert.is(stderr.match(/warning.*nothing/g).length, 1);
});

test("a cut fades, so that it does not click", () => {
  const { frames } = played("[C4 ~]", { "kits/k/a.wav": steady(0.5, 2), "kits/k/kit.toml": '[kit]\nmode = "melodic"' });
  assert.ok(peak(frames.slice(1).map((frame, index) => frame - frames[index])) < 0.01);
  assert.equal([frames[22049] > 0.49, frames[22050 + 221]], [true, 0]);
});

test("a kit may hold a sample with no frames, and hands out keys in the order of its file", () => {
  const { frames } = played("[C2 C#2]", {
    "kits/k/a.wav": steady(0.5),
    "kits/k/none.wav": wavBytes([]),
    "kits/k/kit.toml": '[samples]\nquiet = { files = ["none.wav"] }\n808 = { files = ["a.wav"] }',
  });
  assert.equal([frames[100], frames[22150] > 0.1], [0, true]);
});

test("a bad kit.toml gives its line, and an unknown key the nearest", () => {
  const withSettings = (text) => played("[bd]", { "kits/k/a.wav": steady(0.5), "kits/k/kit.toml": text });
  failed(withSettings("[samples]\nbd = { files = [a.wav] }"), "kits/k/kit.toml:2:", "main.non:1:");
  failed(
    withSettings('[samples]\nsd = { files = ["a.wav"] }\nbd = { files = ["a.wav"], note = "H2" }'),
    "kit.toml:3:27",
    '"H2"',
  );
  failed(withSettings('[samples]\n\nbd = { files = ["gone.wav"] }'), "kit.toml:3:", "gone.wav");
  const { status, stderr } = withSettings('[samples]\nbd = { files = ["a.wav"], choke_grup = 1 }');
  assert.equal([status, /kit.toml:2:27[^]*`choke_group`/.test(stderr)], [0, true]);
});

test("a kit's files cannot lie outside its package", () => {
  for (const file of ["../../../../secret.wav", "link.wav"]) {
    const cwd = folderWith({
      "secret.wav": steady(0.5),
      "lib/p/kits/k/kit.toml": `[samples]\nbd = { files = ["${file}"] }`,
    });
    symlinkSync(join(cwd, "secret.wav"), join(cwd, "lib/p/kits/k/link.wav"));
    failed(smnp(["-e", 'use "std/instruments" { Kit }; Kit("p/k");'], { cwd }), "outside");
  }
});

test("both editions play through a kit", () => {
  const files = { "kits/k/a.wav": wavBytes(sine(440, 1)), "kits/k/kit.toml": '[kit]\nmode = "melodic"' };
  for (const [start, level] of [
    ["", 0.5],
    ["import smnp.io;", 1],
  ]) {
    const result = script(`${start} synth({ kit -> "k" }, [@c5])`, { files, args: ["--wav", "a.wav"] });
    assert.ok(Math.abs(strength(readWav(join(result.folder, "a.wav")), 880) - level) < 0.01);
  }
  assert.match(script('wave({ kit -> "basic" }, @c6)').stderr, /`@c6` is skipped[^]*`@c2` bd/);
  failed(script('wave({ kit -> "nowhere" }, @c)'), "main.mus:1:1", '"nowhere"');
});

test("many shifts add up, and a long event is found wherever it moves", () => {
  assert.is(notesOf("p", 1, "let p = [C4 D4]; do 20 { p = p.swing(0.01); }"), "0+0.5:60 0.6+0.5:62");
  assert.is(notesOf("[C4].slow(40).nudge([0.5])", 60), "20+40:60");
  assert.is(notesOf("[C4].slow(100).euclid(1, 1)", 2, "SEEK 90;"), "0+1:60 1+1:60");
});

test("a field called pan is no control", () => {
  const source = "class Mix { let pan = MidiTrack(1); } let mix = Mix(); mix.pan << [C4]; PLAY;";
  const result = non(source, { args: ["--midi", "a.mid", "--cycles", "1"] });
  succeeded(result);
  assert.is(midiNotes(join(result.folder, "a.mid")).length, 1);
});

test.run();
