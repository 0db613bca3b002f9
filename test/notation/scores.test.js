import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseMidi, writeMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { browserTest, bundled, downloaded, press, untilStatus } from "../support/browser.js";
import { failed, folderWith, node, run, slow, smnp, succeeded, testWith } from "../support/command.js";
import { script } from "../support/quick.js";
import { wavBytes } from "../support/sound.js";
import { USE } from "../support/tracks.js";

const IMPORT = "import smnp.audio.midi;\n";
const textIn = (xml, name) => new RegExp(`<${name}(?: [^>]*)?>([^<]*)`).exec(xml)?.[1];

/** A note as `F4:8.`, with `#`, `b` or `n` for a printed accidental, `~` for a tie, `[ ]` for a beam and `( )` for a tuplet. */
function shorthand(note) {
  const mark = (pattern, sign) => (note.includes(pattern) ? sign : "");
  const step = textIn(note, "step") ?? textIn(note, "display-step");
  const accidental = { sharp: "#", flat: "b", natural: "n" }[textIn(note, "accidental")] ?? "";
  const type = textIn(note, "type");
  const value = { whole: 1, half: 2, quarter: 4, eighth: 8 }[type] ?? (type ? parseInt(type) : "bar");
  return [
    note.includes("<chord/>") ? "&" : " ",
    mark('<tuplet type="start"', `${textIn(note, "actual-notes")}(`) + mark('"1">begin', "["),
    step ? step + accidental + (textIn(note, "octave") ?? textIn(note, "display-octave")) : "r",
    `:${value}${mark("<dot/>", ".")}${mark('<tie type="start"', "~")}`,
    mark('"1">end', "]") + mark('<tuplet type="stop"', ")"),
  ].join("");
}

function written(source, { args = [], ...options } = {}) {
  const result = script(source, { args: ["--output", "a.musicxml", ...args], ...options });
  succeeded(result);
  const xml = readFileSync(join(result.folder, "a.musicxml"), "utf8");
  const bars = xml.match(/<measure [^]*?<\/measure>/g).map((bar) =>
    bar
      .match(/<note[ >].*|<backup>/g)
      .map((item) => (item === "<backup>" ? " /" : shorthand(item)))
      .join("")
      .trim(),
  );
  return { ...result, xml, bars };
}

test("notes are tied and beamed by the metre, and tuplets get brackets", () => {
  const { bars, stderr } = written(`${IMPORT}
    midi([@c:8, @d, @e, @f:8, @g:2, @a:8, @a:8, @a:8, @a:8, @r:8, @c:16, @c:16] + tuplet(2, @c:8, @r:8, @e:8) + [@c:2d,
      meter(6, 8), @c:8, @d:8, @e, @f:8, @g:8, meter(3, 4), @r:2, @c]);`);
  assert.equal(bars, [
    "C4:8 D4:4 E4:4 F4:8 G4:4~",
    "G4:4 [A4:8 A4:8] [A4:8 A4:8] r:8 [C4:16 C4:16]",
    "3(C4:8 r:8 E4:8) C4:2.",
    "[C4:8 D4:8] E4:4 [F4:8 G4:8]",
    "r:4 r:4 C4:4",
  ]);
  assert.is(stderr, "");
});

test("accidentals follow the key and the bar, and computed notes are spelled to suit the key", () => {
  const { bars, xml } = written(`${IMPORT}
    midi({ key -> "F" }, [@b, @h, @h, @f#:2, @f#, @a.transpose(1), @d.transpose(1)]);`);
  assert.equal(bars, ["B4:4 Bn4:4 B4:4 F#4:4~", "F4:4 F#4:4 B4:4 Eb4:4"]);
  assert.is(textIn(xml, "fifths"), "-1");
  assert.not.match(written("synth([@f#]);").xml, "<key");
});

test("a piano has two staves, a pick-up, a last bar that completes it, and one mark for both hands", () => {
  const { bars, xml } = written(`${IMPORT}
    midi({ parts -> ["Piano", "Piano"] }, $ 1/4 dynamic("p") @g | 3/4 @c5&@e5:2d | 2/4 tempo(60) @c5:2 ||, [dynamic("p"), @r, @c3:2d]);`);
  assert.equal(bars, ["G4:4 / r:4", "C5:2.&E5:2. / C3:2.", "C5:2 / r:4 r:4"]);
  assert.match(xml, '<measure number="0" implicit="yes">');
  assert.equal(xml.match(/(?<=<(beats|staves|sign|per-minute)>)[^<]+|<p\/>/g), ["3", "2", "G", "F", "<p/>", "60"]);
});

test("lines with one number in `staffs` are voices on one staff", () => {
  const { bars, xml } = written(`${IMPORT}
    midi({ parts -> 3 ^ "Piano", staffs -> [1, 1, 2] }, [@e5:2, @d5:2], [@g:2, @f, @g], [@c3:1]);`);
  assert.equal([bars, textIn(xml, "staves")], [["E5:2 D5:2 / G4:2 F4:4 G4:4 / C3:1"], "2"]);
  assert.equal(xml.match(/(?<=<stem>)\w+/g), ["up", "up", "down", "down", "down"]);
  const four = written(`${IMPORT}midi({ staffs -> 4 ^ 1 }, [@c5:1], [@g:2, @a:2], [@e:2d, @f], [@c:1]);`);
  assert.equal([four.bars, four.stderr], [["C5:1 / G4:2 A4:2 / E4:2. F4:4 / C4:1"], ""]);
  assert.match(written(`${IMPORT}midi({ staffs -> [1, 2, 1] }, [@c], [@c], [@c]);`).stderr, "in order");
});

test("a hand that lacks the other's dynamics or pick-up gets a warning", () => {
  const warningOf = (left, parts = '2 ^ "Piano"') =>
    written(`${IMPORT}midi({ parts -> ${parts} }, $ 1/4 dynamic("p") @g | 4/4 @c5:1 ||, ${left});`).stderr;
  assert.match(warningOf("$ 1/4 @r | 4/4 @c3:1 ||"), "Line 2 of the music does not follow the dynamics");
  assert.match(warningOf("$ 4/4 velocity(0.3) @c3:1 ||"), "their bars do not meet");
  assert.is(warningOf("[4, 1]"), "");
  assert.is(warningOf("$ 4/4 @c3:1 ||", '["Flute", "Cello"]'), "");
});

test("a meter in mid-bar ends that bar", () => {
  assert.equal(written(`${IMPORT}midi([@c:1, @d, meter(3, 4), @e:2d]);`).bars, ["C4:1", "D4:4", "E4:2."]);
});

test("the same meter again ends a bar too, but not as the setting of each call", () => {
  const again = written(`${IMPORT}midi([meter(4, 4), @c:1, @d:2d, meter(4, 4), @e:1, @f:1]);`);
  assert.equal(again.bars, ["C4:1", "D4:2.", "E4:1", "F4:1"]);
  assert.equal(written(`${IMPORT}3 ^ midi({ meter -> "3/4" }, [@c]);`).bars, ["C4:4 C4:4 C4:4"]);
});

test("commands between tied notes stand where they are written, also after `transpose`", () => {
  const staff = '$ 2/4 key("C") @d:2 ~ | key("D") dynamic("f") tempo(60) clef("alto") @d @f# | @a:2 ||';
  const { xml } = written(`${IMPORT}midi(transpose(2, ${staff}));`);
  const opening = xml.split("<measure ")[2].split("<note ")[0];
  assert.equal(opening.match(/(?<=<(fifths|sign|per-minute|offset.*)>)[^<]+|<f\/>/g), ["4", "C", "60", "<f/>"]);
});

test("a move by whole octaves keeps the spelling", () => {
  const { bars } = written(`${IMPORT}midi({ key -> "C" }, transpose(-12, [@ab, @db, @gb & @b:2]));`);
  assert.equal(bars, ["Ab3:4 Db3:4 Gb3:2&Bb3:2"]);
});

test("voices that cross keep their stems", () => {
  const { xml } = written(`${IMPORT}midi({ staffs -> [1, 1] }, [@c5:1, @e:1, 1], [@e:1, @g:1, @c:1]);`);
  assert.equal(xml.match(/(?<=<stem>)\w+/g), ["up", "down", "up", "down", "down"]);
});

test("MusicXML has each part's instruments and their changes, and the open hi-hat", () => {
  const programs = (xml) => xml.match(/(?<=<midi-program>)\d+|<sound>|<pitch>|(?<=<instrument id=")[^"]+/g).join(" ");
  const changing = written(`${IMPORT}midi([instrument(71), @c, instrument(40), @d]); midi([@e]);`);
  assert.is(programs(changing.xml), "72 <pitch> <sound> 41 <pitch> <sound> 1 <pitch>");
  const voices = written(`${IMPORT}midi({ staffs -> [1, 1] }, [instrument(73), @g], [instrument(68), @c]);`);
  assert.is(programs(voices.xml), "74 69 <pitch> P1-I <pitch> P1-I2");
  assert.match(written(`${IMPORT}midi({ 10 -> [[@a#2]] });`).xml, "<technical><open/></technical>");
});

test("a pattern's stacks are voices, its drums have their own staff, and swing is not written", () => {
  const source = `let drums = MidiTrack(10); drums << [bd sd, hh hh hh hh].swing(0.3);
    let keys = MidiTrack(1); keys << [C5 D5 E5, G4].nudge([-0.05]); PLAY;`;
  const { bars, xml } = written(source, { name: "main.non", args: ["--cycles", "3"] });
  assert.equal([bars[1], bars[4]], ["G5:4 G5:4 C5:4&G5:4 G5:4 / F4:2 r:2", "3(C5:2 D5:2 E5:2) / G4:1"]);
  assert.is(textIn(xml, "sign"), "percussion");
});

test("a score shows synthesisers and kits, and only what they can play", () => {
  const sound = wavBytes(new Float32Array(100).fill(0.5));
  const files = {
    "kits/odd/kit.toml": '[samples]\nsnare = { files = ["a.wav"], note = 70 }\nzap = { files = ["a.wav"], note = 50 }',
    "kits/odd/a.wav": sound,
    "kits/organ/kit.toml": '[kit]\nmode = "melodic"\n[samples]\npipe = { files = ["a.wav"], root = 67 }',
    "kits/organ/a.wav": sound,
  };
  const source = `${USE}
    AudioTrack("lead").load_instrument(Synth("saw")) << [C5 Db5 76.2 bd];
    MidiTrack("flute", 1).program(73) << [A4];
    AudioTrack("beat").load_instrument(Sampler(Kit("odd"))) << [snare 70 zap.pitch(5) nothing];
    AudioTrack("organ").load_instrument(Sampler(Kit("organ"))) << [pipe pipe.pitch(2) E4 ~];
    AudioTrack("hiss").load_instrument(Synth("noise")) << [hh C4];
    PLAY;`;
  const { bars, xml, stderr } = written(source, { name: "main.non", files, args: ["--cycles", "1"] });
  assert.equal(bars, ["C5:4 Db5:4 E5:4 r:4", "A4:1", "C5:4 C5:4 F5:4 r:4", "G4:4 A4:4 E4:4 r:4", "G5:2 C5:2"]);
  assert.equal(xml.match(/(?<=<part-name>)\w+/g), ["lead", "flute", "beat", "organ", "hiss"]);
  assert.equal(xml.match(/(?<=<midi-program>)\d+/g), ["74"]);
  assert.equal(stderr.match(/^warning: \S+/gm), ["warning: `bd`", "warning: `nothing`"]);
});

test("a MIDI file has only the MIDI tracks, and one warning names the others", () => {
  const source = `${USE}AudioTrack("lead").load_instrument(Synth("saw")) << [C4 E4]; MidiTrack("bass", 2) << [C2]; PLAY;`;
  const result = script(source, { name: "main.non", args: ["-o", "a.mid", "-o", "a.musicxml", "--cycles", "2"] });
  succeeded(result);
  const { tracks } = parseMidi(readFileSync(join(result.folder, "a.mid")));
  const keys = tracks.map((events) => events.filter(({ type }) => type === "noteOn").map((on) => on.noteNumber));
  assert.equal(keys, [[], [36, 36]]);
  assert.equal(result.stderr.match(/^warning.*/gm), [
    'warning: A MIDI file holds only MIDI tracks, so it lacks the audio track "lead".',
  ]);
});

test("a MIDI file that was played to a click is rounded, with no warning", () => {
  const notes = [
    [7, 460],
    [9, 231],
    [4, 236],
    [3, 150],
    [14, 141],
    [17, 155],
    [6, 449],
  ];
  const track = notes.flatMap(([gap, length], index) => [
    { deltaTime: gap, type: "noteOn", channel: 0, noteNumber: 60 + 12 * (index % 2), velocity: 80 },
    { deltaTime: length, type: "noteOff", channel: 0, noteNumber: 60 + 12 * (index % 2), velocity: 0 },
  ]);
  const tracks = [[...track, { deltaTime: 0, type: "endOfTrack", meta: true }]];
  const files = { "in.mid": Buffer.from(writeMidi({ header: { format: 0, ticksPerBeat: 480 }, tracks })) };
  const { bars, stderr } = written(`${IMPORT}midi("in.mid");`, { files, args: ["-o", "b.musicxml"] });
  assert.equal(bars, ["C4:4 [C5:8 C4:8] 3([C5:8 C4:8 C5:8]) C4:4"]);
  assert.is(stderr, "");
});

test("a piece that is too long, or endless, is refused while it is recorded", () => {
  for (const [source, file, limit] of [
    ['synth({ bpm -> 900 }, 10000 ^ @c:1); println("after");', "a.musicxml", "5,000 bars"],
    ["true ^ synth([@c:1]);", "a.pdf", "1,000 bars"],
    ["true ^ synth(64 ^ @c:64);", "a.svg", "30,000 notes"],
  ]) {
    const result = script(source, { args: ["-o", file] });
    failed(result, limit, "main.mus:1");
    assert.equal([result.stdout, existsSync(join(result.folder, file))], ["", false]);
  }
});

const TITLE = "<b>Żal</b> & $& Ода";

slow(testWith("pdftotext"))("a built module engraves the same bytes as the command, and text stays text", () => {
  const cwd = folderWith({
    "a.mus": `synth({ title -> "${TITLE}", composer -> "Lutosławski 曲" }, 50 ^ @c:1, [@c], [@c], [@c]);`,
  });
  const direct = smnp(["a.mus", "-o", "direct.pdf"], { cwd });
  assert.match(direct.stderr, "lacks 曲");
  succeeded(smnp(["build", "a.mus"], { cwd }));
  succeeded(node(["a.js", "-o", "built.pdf", "-o", "page.svg"], { cwd }));
  assert.ok(readFileSync(join(cwd, "built.pdf")).equals(readFileSync(join(cwd, "direct.pdf"))));
  const text = succeeded(run("pdftotext", ["built.pdf", "-"], { cwd }));
  for (const part of [TITLE, "Lutosławski"]) assert.ok(text.includes(part), text);
  const pages = readdirSync(cwd).filter((name) => name.endsWith(".svg"));
  assert.equal(pages.slice(0, 2), ["page-1.svg", "page-2.svg"]);
  assert.is(pages.length, text.match(/\f/g).length);

  rmSync(join(cwd, "smnp-runtime/node_modules"), { recursive: true });
  failed(node(["a.js", "-o", "moved.pdf"], { cwd }), "need an installed smnp");
  succeeded(node(["a.js", "-o", "moved.musicxml"], { cwd }));
});

slow(browserTest)("a plain page has no engraver, and its MusicXML is the command's", async (open) => {
  const source = "synth([@c, @e & @g:8d]);";
  const { file } = bundled(source);
  assert.not.match(readFileSync(file, "utf8"), /verovio/i);
  const page = await open(file);
  assert.is(readFileSync(await downloaded(page, "Download MusicXML"), "utf8"), written(source).xml);
});

slow(browserTest)("with --score, a page shows the score and lights the notes as they sound", async (open) => {
  const page = await open(bundled(`synth({ title -> "${TITLE}" }, [@c:2, @e & @g:2]);`, { args: ["--score"] }).file);
  await page.locator(".smnp-score #n3").waitFor();
  assert.ok((await page.locator(".smnp-score").textContent()).includes(TITLE));
  await page.getByRole("link", { name: "LGPL" }).waitFor();
  await page.evaluate(() => {
    window.lit = new Set();
    const note = () => window.lit.add([...document.querySelectorAll(".smnp-lit")].map(({ id }) => id).join());
    new MutationObserver(note).observe(document.querySelector(".smnp-score"), { subtree: true, attributes: true });
  });
  await press(page, "Play");
  await untilStatus(page, "Finished");
  assert.equal(await page.evaluate(() => [...window.lit].filter(Boolean)), ["n1", "n2,n3"]);
  assert.is(await page.locator(".smnp-lit").count(), 0);
});

test.run();
