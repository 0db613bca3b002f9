import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseMidi, writeMidi } from "midi-file";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, folderWith, run, slow, start, succeeded, testWith, until } from "../support/command.js";
import { heardIn, soundingFrames, testEachPlayer } from "../support/devices.js";
import { script } from "../support/quick.js";
import {
  assertClose,
  during,
  FONT,
  largestStep,
  pcmFrames,
  peak,
  readStereo,
  readWav,
  rms,
  sine,
  strength,
} from "../support/sound.js";
import { near, rendered, USE } from "../support/tracks.js";

const MIDI = "import smnp.audio.midi; import smnp.system;";

function written(source, args = [], files = undefined) {
  const result = script(source, { files, args: ["-o", "out.wav", "--soundfont", "none", ...args] });
  succeeded(result);
  return join(result.folder, "out.wav");
}

test("a mix within ±1 is untouched, and a louder one is limited without a shift or a flat top", () => {
  const quiet = sine(110, 1.5, 0.99);
  assertClose(during(rendered("t << [x];", { x: quiet })[0], 0, 1.5), quiet, 2 / 32767);
  const loud = during(rendered("t.volume(12) << [x];", { x: sine(100, 4, 0.9), cycles: 2 })[0], 0.5, 1.9);
  near(strength(loud, 100), 0.995, 0.003, "the level");
  assert.ok(strength(loud, 300) < 0.001 && Math.abs(loud[441]) < 0.001);
});

test("the limiter sees a peak coming in the next cycle", () => {
  const [left] = rendered(
    "t << <x ~>; let u = AudioTrack().velocity(127).load_instrument(t.get_instrument()); u << <~ x>;",
    {
      x: Array(4 * 44100).fill(0.8),
      cycles: 2,
    },
  );
  assert.ok(peak(left) < 0.996 && largestStep(left.subarray(10, 88200)) < 0.005);
});

test("music that is cut keeps its length and fades, unless --tail lets it ring", () => {
  const x = Array(2 * 44100).fill(0.5);
  const [cut] = rendered("t << [~ ~ ~ x];", { x });
  assert.equal([cut.length, cut.at(-1), largestStep(during(cut, 1.6, 2)) < 0.003], [88200, 0, true]);
  assert.is(rendered("t << [~ ~ ~ x];", { x, args: ["--tail"] })[0].length, 3.5 * 44100);
  assert.is(rendered("t.load_effect(Delay(0.1, 0.99)) << [x];", { x, args: ["--tail"] })[0].length, 12 * 44100);
  const shortened = readWav(written("synth({ decay -> 0 }, @a:1)", ["--duration", "0.501"]));
  assert.equal([shortened.length, shortened.at(-1)], [22094, 0]);
});

test("a fade-out stays down through the tail", () => {
  const [left] = rendered("t.volume(<0 -20>) << <~ [~ x]>;", {
    x: Array(2 * 44100).fill(0.5),
    cycles: 2,
    args: ["--tail"],
  });
  near(left[4.5 * 44100], 0.05, 0.001, "the level after the last cycle");
});

for (const font of ["none", FONT]) {
  testWith(...(font === FONT ? [FONT] : []))(
    `a cymbal rings through a sleep, a later call and the end (${font})`,
    () => {
      const heard = (more) => readWav(written(`${MIDI} midi({ 10 -> [[@c#3:16]] }); ${more}`, ["--soundfont", font]));
      const alone = heard("");
      assert.ok(alone.length > 30000 && Math.abs(alone.at(-1)) < 0.001);
      for (const more of ["sleep(500);", "midi([4]);"])
        assertClose(during(heard(more), 0, 0.6), during(alone, 0, 0.6), 1e-4);
    },
  );
}

test("the setting release fades the end of each note, in both editions", () => {
  for (const start of ["synth({ decay -> 0,", `${MIDI} synth({ envelope -> constant(),`]) {
    const frames = readWav(written(`${start} release -> 0.1 }, [@a])`));
    near(peak(during(frames, 0.449, 0.453)) / peak(during(frames, 0.3, 0.4)), 0.5, 0.03, "the level half way");
  }
});

test("neither the saw nor a resampled kit aliases", () => {
  const saw = during(rendered('AudioTrack().load_instrument(Synth("saw")) << [A7];')[0], 0.5, 1.5);
  near(strength(saw, 7040) / strength(saw, 3520), 0.5, 0.001, "the second harmonic");
  assert.ok(strength(saw, 44100 - 7 * 3520) < 1e-5);
  assert.ok(peak(during(rendered("t << [x];", { x: sine(30000, 1, 0.5, 96000), rate: 96000 })[0], 0.1, 0.9)) < 1e-3);
  const lowered = during(rendered("t << [x].transpose(-12);", { x: sine(16000, 1) })[0], 0.5, 1.5);
  assert.ok(strength(lowered, 8000) > 0.49 && strength(lowered, 14050) < 1e-3);
});

test("an envelope shapes a synthesiser and a sampler alike", () => {
  for (const instrument of ['Synth("square")', "t.get_instrument()"]) {
    const [left] = rendered(`t.load_instrument(${instrument}.envelope(200, 200, 0.5, 400)) << [C2 ~];`, {
      x: sine(500, 2, 0.25),
    });
    const levels = [0.1, 0.3, 0.7, 1.2, 1.5].map((time) => rms(during(left, time - 0.01, time + 0.01)));
    assertClose(
      levels.map((level) => level / levels[2] / 2),
      [0.5, 0.75, 0.5, 0.25, 0],
      0.02,
    );
  }
});

/** A file in which a flute holds an A for a beat, after `before`, and `later` comes in the middle of that. */
function midiWith(before, later = []) {
  const events = [
    { type: "programChange", programNumber: 73 },
    ...before,
    { type: "noteOn", noteNumber: 69, velocity: 100 },
    { type: "text", text: "", deltaTime: 48 },
    ...later,
    { type: "noteOff", noteNumber: 69, velocity: 0, deltaTime: 48 },
    { type: "controller", controllerType: 64, value: 0, deltaTime: 96 },
  ];
  const tracks = [[...events, { type: "endOfTrack" }].map((event) => ({ channel: 0, deltaTime: 0, ...event }))];
  return { "a.mid": Buffer.from(writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 96 }, tracks })) };
}
const control = (controllerType, value) => ({ type: "controller", controllerType, value });

test("the built-in voices obey pedal, bend, volume and all-notes-off", () => {
  const heard = (...events) => readWav(written(`${MIDI} midi("a.mid")`, [], midiWith(...events)));
  assert.ok(rms(during(heard([control(64, 127)]), 0.6, 0.9)) > 0.05);
  assert.ok(strength(during(heard([], [{ type: "pitchBend", value: 8191 }]), 0.27, 0.45), 493.9) > 0.1);
  for (const silencing of [control(7, 0), control(123, 0)]) {
    const frames = heard([], [silencing]);
    assert.equal(
      [rms(during(frames, 0.1, 0.2)) > 0.05, peak(during(frames, 0.3, 1)), largestStep(frames) < 0.03],
      [true, 0, true],
    );
  }
});

test("a file has one channel until something is panned, and keeps what came before", () => {
  const files = midiWith([control(10, 0)]);
  const [left, right] = readStereo(written(`${MIDI} synth([@c]); midi("a.mid")`, [], files));
  assert.equal(during(right, 0, 0.5), readWav(written(`${MIDI} synth([@c]);`)));
  assert.equal([rms(during(left, 0.5, 1)) > 0.05, peak(during(right, 0.5, 1))], [true, 0]);
  assert.is(readWav(written(`${MIDI} midi("a.mid")`, ["--channels", "1"], files)).length, 44100);
});

test("a MIDI track's program, volume and pan go into its file once", () => {
  const source = 'MidiTrack(2).program("church organ").volume(-12).pan(-1) << [C4]; PLAY;';
  const { folder } = script(source, { name: "main.non", args: ["-o", "a.mid"] });
  const changes = parseMidi(readFileSync(join(folder, "a.mid"))).tracks[1].filter(({ type }) =>
    /program|controller/.test(type),
  );
  assert.equal(
    changes.map(({ programNumber, controllerType, value }) => programNumber ?? [controllerType, value]),
    [19, [7, 50], [10, 0]],
  );
});

const SONG = `${USE} let f = Lowpass(Sine(3).range(200, 4000), 4); setbpm(333);
  AudioTrack().load_instrument(Synth()).load_effects(#[f, Overdrive(), Delay(0.1), PlateReverb()]).volume(18).pan(Saw2()) << [C3 [E3, G3]];
  MidiTrack(1).load_effect(Reverb()) << [C5 E5 G5]; PLAY;`;
const ONE_CYCLE = ["--cycles", "1", "--soundfont", "none"];

slow(testEachPlayer)("the speakers, which take smaller blocks, get the frames of the file", (device) => {
  const { played, env } = device();
  succeeded(script(SONG, { name: "main.non", args: ONE_CYCLE, env }));
  const { folder } = script(SONG, { name: "main.non", args: [...ONE_CYCLE, "-o", "a.wav"] });
  const expected = readFileSync(join(folder, "a.wav")).subarray(44);
  const sounding = soundingFrames(expected);
  assert.ok(Buffer.from(heardIn(played).buffer, 0, sounding.byteLength).equals(Buffer.from(sounding.buffer)));
});

const decoded = (file) =>
  pcmFrames(
    run("ffmpeg", ["-v", "error", "-i", file, "-f", "s16le", "-"], { encoding: "buffer", input: Buffer.alloc(0) })
      .stdout,
  );

slow(testWith("ffmpeg"))("ffmpeg reads FLAC back exactly, and Ogg and MP3 closely", () => {
  const names = ["a.wav", "a.flac", "a.ogg", "a.mp3"];
  const { folder } = script(SONG, {
    name: "main.non",
    args: [...ONE_CYCLE, ...names.flatMap((name) => ["-o", name])],
    input: "",
  });
  const [wav, flac, ogg, mp3] = names.map((name) => decoded(join(folder, name)));
  assert.equal([flac, ogg.length], [wav, wav.length]);
  for (const lossy of [ogg, mp3]) assert.ok(rms(wav.map((frame, n) => frame - lossy[n])) < 0.15 * rms(wav));
});

slow(testWith("ffmpeg"))("an interrupted render leaves encoded files that play", async () => {
  const cwd = folderWith();
  const names = ["a.flac", "a.ogg", "a.mp3"];
  const running = start([CLI, "-c", "true ^ synth(@c:1)", ...names.flatMap((name) => ["-o", name])], { cwd });
  await until(() => statSync(join(cwd, "a.mp3"), { throwIfNoEntry: false })?.size > 100_000);
  running.child.kill("SIGINT");
  await running.ended;
  for (const name of names) assert.ok(rms(during(decoded(join(cwd, name)), 0, 2)) > 0.05, name);
});

test.run();
