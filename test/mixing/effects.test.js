import { test } from "uvu";
import * as assert from "uvu/assert";
import { failed } from "../support/command.js";
import { non, printed } from "../support/quick.js";
import { during, largestStep, peak, rms, sine, strength } from "../support/sound.js";
import { near, rendered, USE } from "../support/tracks.js";

const steady = (level, seconds = 2) => Array(44100 * seconds).fill(level);
const CLICK = [0.8];
const withInstruments = (source) => non(USE + source);

const PROBES = [100, 1000, 10000];
const [LOW, AT, HIGH] = PROBES.map((hertz) => sine(hertz, 2, 0.04));
const CHORD = LOW.map((frame, n) => frame + AT[n] + HIGH[n]);

/** The gains at those three of filters at 1,000 Hz with a resonance of 2, from their analogue prototypes. */
const RESPONSES = {
  Lowpass: [1.01, 2, 0.007],
  Highpass: [0.01, 2, 1.01],
  Bandpass: [0.05, 1, 0.04],
  Notch: [1, 0, 1],
  Allpass: [1, 1, 1],
  Peak: [1, 4, 1],
};

for (const [name, gains] of Object.entries(RESPONSES)) {
  test(`${name} has its response`, () => {
    const [left] = rendered(`t.load_effect(${name}(1000, 2)) << [x];`, { x: CHORD });
    PROBES.forEach((hertz, index) =>
      near(strength(during(left, 0.5, 1.5), hertz) / 0.04, gains[index], 0.012, `${hertz} Hz`),
    );
  });
}

test("echo n of a delay has the level feedback to the n, also after a long silence at the end", () => {
  const [left] = rendered("t.load_effect(Delay(1.5, 0.25)) << [x];", { x: CLICK, args: ["--tail"] });
  [0, 1, 2, 3].forEach((n) => near(left[n * 66150], 0.8 * 0.25 ** n, 1e-4, `echo ${n}`));
  assert.is(left.length, 4 * 66150 + 1);
});

test("a delay's mix goes from only the input to only the echoes", () => {
  for (const [mix, dry, wet] of [
    [0, 1, 0],
    [0.25, 1, 0.5],
    [0.75, 0.5, 1],
    [1, 0, 1],
  ]) {
    const [left] = rendered(`t.load_effect(Delay(0.5, 0.5, ${mix})) << [x];`, { x: CLICK });
    [dry, wet / 2, wet / 4].forEach((level, n) => near(left[n * 22050], 0.8 * level, 1e-4, `echo ${n} at ${mix}`));
  }
});

test("a delay's time arrives where it jumps to, and bends the pitch when it moves slowly", () => {
  const late = [...steady(0, 1.2), 0.8];
  const [left] = rendered("t.load_effect(Delay([0.1 0.25], 0.5, 1)) << [x];", { x: late });
  near(left[1.45 * 44100], 0.4, 1e-3, "the echo");
  const [bent] = rendered("t.load_effect(Delay(signal_ramp(0.1, 0.3), 0.2, 1)) << [x];", { x: sine(1000, 2) });
  near(strength(during(bent, 1, 1.5), 900), 0.1, 0.005, "the lower tone");
});

/** A tone that swells from nothing, so that its echoes have no edge. */
const SWELL = sine(220, 2, 0.15).map((frame, n) => frame * Math.min(1, n / 4410));
/** A click shows in the second difference, where this tone has 0.001 of its level. */
const sharpest = (frames) => largestStep(frames.map((frame, n) => frame - (frames[n - 1] ?? frame)).subarray(1));

for (const [effect, jumps] of Object.entries({
  Delay: { Time: "0.1 0.37 0.05 0.051 0.5", Feedback: "0 0.9 0", Mix: "0 1 0" },
  PlateReverb: { PreDelay: "0 1 0.13", Size: "0 1 0", Damping: "0 1 0", Diffusion: "0 1 0", Mix: "0 1 0" },
  Reverb: { Room: "0 1 0", Damp: "0 1 0", Width: "0 1 0", Mix: "0 1 0" },
  Lowpass: { Cutoff: "20000 100 20000", Resonance: "0.707 10 0.707" },
  Highpass: { Cutoff: "20000 100 20000" },
  Bandpass: { Cutoff: "20000 100 20000" },
  Notch: { Cutoff: "20000 100 20000" },
  Allpass: { Cutoff: "20000 100 20000" },
  Peak: { Cutoff: "20000 100 20000", Resonance: "0.707 10 0.707" },
  Overdrive: { Tone: "0 1 0", Drive: "0 0.3 0" },
})) {
  test(`no control of ${effect} clicks when it jumps`, () => {
    for (const [name, steps] of Object.entries(jumps)) {
      const [left] = rendered(`let e = ${effect}(); e.${name} << [${steps}]; t.load_effect(e) << [x];`, { x: SWELL });
      near(sharpest(during(left, 0.2, 1.9)), 0, 0.003, name);
    }
  });
}

/** The seconds in which it would sink by 60 dB, at the rate that it has early on. */
const decayTime = (frames) =>
  (60 * 0.3) / (20 * Math.log10(rms(during(frames, 0.25, 0.45)) / rms(during(frames, 0.55, 0.75))));
const BURST = Array.from({ length: 4410 }, (_, n) => 0.4 * Math.sin(n * n * 2e-5));

test("a reverb's decay time follows from its room, and it is stereo", () => {
  for (const room of [0.5, 0.9]) {
    const [left, right] = rendered(`t.load_effect(Reverb(${room}, 0, 1, 1)) << [x];`, { x: BURST });
    // Each round of about 31 ms scales it by 0.7 + 0.28 * room.
    const expected = (-3 * 0.031) / Math.log10(0.7 + 0.28 * room);
    near(decayTime(left), expected, 0.2 * expected, "the decay time");
    assert.ok(rms(left.map((frame, n) => frame - right[n])) > rms(left) / 2);
  }
  const [left, right] = rendered("t.load_effect(Reverb(0.5, 0.5, 0)) << [x];", { x: BURST });
  assert.equal(left, right);
});

test("a larger plate rings longer, and its pre-delay holds it back", () => {
  const wet = (size, preDelay) =>
    rendered(`t.load_effect(PlateReverb(${size}, 0.2, 0.7, ${preDelay}, 1)) << [x];`, { x: BURST })[0];
  const [small, large, late] = [wet(0.2, 0), wet(0.9, 0), wet(0.2, 1)];
  assert.ok(rms(during(large, 1.5, 2)) > 10 * rms(during(small, 1.5, 2)));
  assert.equal([peak(during(small, 0, 0.1)) > 0.01, peak(during(late, 0, 0.1))], [true, 0]);
});

test("overdrive adds odd harmonics only", () => {
  const heard = during(rendered("t.load_effect(Overdrive(0.8, 1)) << [x];", { x: sine(200, 2) })[0], 0.5, 1.5);
  assert.equal([strength(heard, 600) > 0.05, strength(heard, 400) < 1e-4], [true, true]);
});

test("pan, volume, sends and routes have their gains", () => {
  const levels = (source) =>
    rendered(`let bus = AudioTrack(); t << [x]; ${source}`, { x: steady(0.4) }).map((frames) =>
      Number((frames[44100] / 0.4).toFixed(3)),
    );
  assert.equal(levels("t.pan(0.25);"), [0.75, 1]);
  assert.equal(levels("t.pan << -1; t.volume << -6;"), [0.501, 0]);
  assert.equal(levels("bus.pan(1); t.volume << 0.5; t.send_to(bus, 0.5);"), [0.5, 0.75]);
  assert.equal(levels("bus.pan(1); t.xsend_to(bus, 0.25);"), [0.75, 1]);
  assert.equal(levels("t >> bus >> master; bus.volume << 0.5; master.volume << 0.5;"), [0.25, 0.25]);
});

test("signals have their shapes", () => {
  const at = (signal) => {
    const [left] = rendered(`t.volume << ${signal}; t << [x];`, { x: steady(0.5) });
    return [0.25, 0.75, 1.25].map((seconds) => Math.round(left[seconds * 44100] * 40) / 20);
  };
  assert.equal(at("Sine()"), [0.85, 0.85, 0.15]);
  assert.equal(at("Tri2().range(0, 1)"), [0.75, 0.25, 0.25]);
  assert.equal(at("1 - Square(hz(1)) * 0.5"), [0.5, 1, 0.5]);
  assert.equal(at("Saw(2).range_exp(0.1, 1.6)"), [0.2, 0.8, 0.2]);
  assert.equal(at("signal_ramp(0, 1, 0.5)"), [0.25, 0.75, 1]);
  assert.equal(at("[0.2 _ 1 _]"), [0.2, 0.2, 1]);
  assert.equal(at("signal([0 1]).smooth(250)"), [0, 0, 0.65]);
  assert.equal(at("Perlin(3)"), at("Perlin(3)"));
});

test("a parameter that jumps makes no step, and stays in its range", () => {
  for (const source of ["t.volume << Square(4);", "t.pan << [-1 1]*2;", "t.load_effect(Reverb(0, 0, 1, Square(4)));"])
    assert.ok(largestStep(during(rendered(`${source} t << [x];`, { x: sine(20, 2) })[0], 0.2, 2)) < 0.01, source);
  const [left] = rendered("let f = Lowpass(); f.Cutoff << Square(8).range(-500, 90000); t.load_effect(f) << [x];", {
    x: sine(50, 2, 0.3),
  });
  assert.ok(peak(left) > 0.29 && peak(left) < 0.6 && largestStep(left) < 0.05);
});

test("the chain can be listed and changed, and effects come from their module too", () => {
  const source = `use "std/effects" { Delay }; use "std/signals" as lfo;
    let t = MidiTrack(1).load_effects(#[Delay(), Notch(lfo.Sine()), Reverb()]);
    PRINT t.swap_effects(0, 2).remove_effect(1).effects(); PRINT t.clear_effects().effects();`;
  assert.is(printed(source, { name: "main.non" }), "[<Reverb>, <Delay>]\n[]\n");
});

test("bad arguments and circles are located errors", () => {
  failed(withInstruments("Lowpass(5);"), "main.non:2:1", "from 20 to 20000");
  failed(withInstruments("let d = Delay(); d.Cutoff << 3;"), "main.non:2:18", "Feedback");
  failed(
    withInstruments('let a = AudioTrack("a"); let b = AudioTrack("b"); a >> b; b.send_to(a, 1);'),
    '"b" cannot feed "a"',
  );
  failed(withInstruments("master >> AudioTrack();"), "cannot feed");
  failed(withInstruments('Synth("sqare");'), "`square`");
  failed(withInstruments('MidiTrack(1).program("flut");'), "Flute");
});

test.run();
