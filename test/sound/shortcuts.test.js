// Each fast way to make sound, against its plain form.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as biquad from "@audio/biquad";
import fc from "fast-check";
import * as spessa from "spessasynth_core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as filters from "../../dist/modules/runtime/audio/effects/filters.js";
import { reverb } from "../../dist/modules/runtime/audio/effects/reverb.js";
import { toPcm } from "../../dist/modules/runtime/codecs/wav.js";
import { soundFontPlayer } from "../../dist/modules/runtime/audio/instruments/soundfont.js";
import { addScaled } from "../../dist/modules/runtime/audio/mixer.js";
import { freshPages, keptPages, PAGE_FRAMES } from "../../dist/modules/runtime/audio/pages.js";
import { peakOf } from "../../dist/modules/runtime/audio/piece.js";
import { pagesOf, resampler } from "../../dist/modules/runtime/audio/resampling.js";
import { accelerate } from "../../dist/modules/runtime/audio/simd/kernels.js";
import { newPlane, simdFor, useSimd } from "../../dist/modules/runtime/audio/simd/simd.js";
import {
  curvesOf,
  FLAT,
  shapeablePages,
  shapeableTone,
  shaped,
} from "../../dist/modules/runtime/audio/synthesis/envelope.js";
import { Parameter, place } from "../../dist/modules/runtime/audio/synthesis/parameter.js";
import { decaying, oscillator } from "../../dist/modules/runtime/audio/synthesis/tone.js";
import { wave } from "../../dist/modules/runtime/audio/synthesis/waves.js";
import { CLI, folderWith, ROOT, run, slow, succeeded, testWith } from "../support/command.js";
import { assertClose, FONT, peak } from "../support/sound.js";

/** Calls `check` so many times, with seeded numbers between any two. */
function withNumbers(count, check) {
  for (let state of fc.sample(fc.integer({ min: 1, max: 2 ** 30 }), { seed: 19, numRuns: count, unbiased: true })) {
    const between = (low, high) => low + ((high - low) * (state = (state * 48271) % 2147483647)) / 2147483647;
    const noise = (length, level = 1) => new Float32Array(length).map(() => between(-level, level));
    check({ between, noise, whole: (low, high) => Math.floor(between(low, high + 1)) });
  }
}

const followers = new WeakMap();
const stretchOf = (frame, length) => ({ frame, length, timeAt: (at) => at, followers });
const swinging = (min, max) =>
  new Parameter({ start: () => (frame) => min + ((max - min) * (1 + Math.sin(frame / 700))) / 2 }, min, max);

test("each kernel gives the frames of its plain loop, at any length", () => {
  accelerate();
  const simd = simdFor(0);
  assert.ok(simd, "the kernels load");
  withNumbers(25, ({ between, noise, whole }) => {
    const length = whole(0, whole(0, 1) ? 9 : 5000);
    const [mid, side, samples, pans] = [1.2, 0.5, 1, 1].map((level) => noise(length, level));
    const [gain, step] = [between(-2, 2), 2 ** between(-3, 3)];
    const shape = { gain, fall: between(0, 0.002), rise: whole(0, 1) * between(0, 0.1) };
    const envelope = { attack: whole(0, 900), decay: whole(0, 900), sustain: between(0, 1), release: whole(0, 900) };
    const curves = curvesOf(envelope, whole(0, 3000));
    const [table, hertz, cut] = [noise(2 ** whole(4, 14) + 1), between(-100, 30000), whole(0, length)];
    const inTwo = (create) => (block) => {
      const source = create();
      source(block, 0, cut);
      source(block, cut, length - cut);
    };
    const works = {
      addScaled: (block) => addScaled(block, samples, gain),
      addCurved: inTwo(() => shaped(shapeablePages(pagesOf(samples)), curves, gain)),
      addCurvedTone: inTwo(() => shaped(shapeableTone(oscillator(table, hertz)), curves, gain)),
      addDecayingTone: inTwo(() => decaying(oscillator(table, hertz), shape)),
      place: (block, other) => place(block, other, samples, pans),
      peakOf: (block, other) => [peakOf(block), peakOf(block, other)],
      toPcm: (block, other) => [toPcm({ mid: block }), toPcm({ mid: block, side: other })],
      convolve: (block) => resampler(samples, step)(block, 0),
      reverberate(block, other) {
        const process = reverb(swinging(0, 1), swinging(0.2, 0.9), swinging(0.5, 1), swinging(0.1, 0.6)).start();
        for (const round of [0, 1]) process(block, other, stretchOf(round * length, length));
      },
    };
    for (const [name, work] of Object.entries(works)) {
      const [fast, plain] = [simd, undefined].map((kernels) => {
        useSimd(kernels);
        const planes = [mid.slice(), side.slice()];
        return [work(...planes), planes];
      });
      assert.equal(fast, plain, name);
    }
  });
});

test("a kernel leaves alone what follows a block in its own memory", () => {
  accelerate();
  const plane = newPlane(16).fill(2);
  addScaled(plane.subarray(1, 6), new Float32Array(5).fill(-1), 1);
  shaped(wave("square", 440, 0), FLAT, 1)(plane, 8, 1);
  assert.equal([[...plane.subarray(0, 8)], peakOf(plane.subarray(1, 6))], [[2, 1, 1, 1, 1, 1, 2, 2], 1]);
  assert.ok(plane.subarray(9).every((frame) => frame === 2));
  useSimd(undefined);
});

slow(test)("a file has the same bytes in an engine without WebAssembly", () => {
  const cwd = folderWith({ "no-wasm.cjs": "delete globalThis.WebAssembly;" });
  const args = [CLI, join(ROOT, "examples/night-drive.non"), "--cycles", "2", "-o", "out.wav"];
  const [fast, plain] = [[], ["--require", "./no-wasm.cjs"]].map((flags) => {
    succeeded(run(process.execPath, [...flags, ...args], { cwd }));
    return readFileSync(join(cwd, "out.wav"));
  });
  assert.ok(fast.equals(plain));
});

test("kept pages are the fresh ones, also when the room is full and when all are dropped", () => {
  const fillOf = (sound) => (page, from) => page.set([sound, from]);
  withNumbers(1, ({ whole }) => {
    for (const sounds of [5, 100, 2000]) {
      for (let count = 0; count < 5000; count++) {
        const [sound, index] = [whole(0, sounds - 1), whole(0, 40)];
        const [first, second] = keptPages(`${sound}`, () => fillOf(sound))(index);
        assert.equal([first, second], [sound, index * PAGE_FRAMES]);
      }
    }
  });
});

test("resampling is the windowed sinc, with and without a loop", () => {
  withNumbers(12, ({ between, noise, whole }) => {
    const [samples, step] = [noise(3000), 2 ** between(-3, 4)];
    const loop = whole(0, 1) ? [whole(0, 1000), whole(1001, 3000)] : undefined;
    const cutoff = step > 1 ? 0.94 / step : 1;
    const sampleAt = (n) => samples[loop && n >= loop[1] ? loop[0] + ((n - loop[1]) % (loop[1] - loop[0])) : n] ?? 0;
    function filtered(centre) {
      let sum = 0;
      for (let n = Math.ceil(centre - 16 / cutoff); n <= centre + 16 / cutoff; n++) {
        const angle = Math.PI * (n - centre) * cutoff;
        const window = 0.42 + 0.5 * Math.cos(angle / 16) + 0.08 * Math.cos(angle / 8);
        sum += sampleAt(n) * cutoff * (angle === 0 ? 1 : Math.sin(angle) / angle) * window;
      }
      return sum;
    }
    const pages = freshPages(resampler(samples, step, loop));
    const frames = [0, 1, 50, 180, Math.floor(3000 / step), PAGE_FRAMES - 1, PAGE_FRAMES, whole(PAGE_FRAMES, 30000)];
    assertClose(
      frames.map((frame) => pages(Math.floor(frame / PAGE_FRAMES))[frame % PAGE_FRAMES]),
      frames.map((frame) => filtered(frame * step)),
      3e-5,
    );
  });
});

test("the saw is the sum of its harmonics", () => {
  withNumbers(4, ({ between }) => {
    const hertz = between(100, 5000);
    const expected = Array.from({ length: 200 }, (_, frame) => {
      let sum = 0;
      for (let n = 1; n * hertz <= 22050; n++)
        sum -= ((-1) ** n * 2 * Math.sin((2 * Math.PI * n * hertz * frame) / 44100)) / (Math.PI * n);
      return sum;
    });
    const block = new Float32Array(200);
    shaped(wave("saw", hertz, 0), FLAT, 1)(block, 0, 200);
    assertClose(block, expected, 1e-4);
  });
});

test("each filter is the cookbook's, and a moving one is the same however the blocks are cut", () => {
  const peaking = (hertz, q, rate) => biquad.peaking(hertz, q, rate, 20 * Math.log10(2 * q));
  for (const name of ["lowpass", "highpass", "bandpass", "notch", "allpass", "peak"]) {
    withNumbers(3, ({ between, noise, whole }) => {
      const [input, lowest, cut] = [noise(3000, 0.1), 20 * 2 ** between(0, 8), whole(1, 2999)];
      function filtered(cutoff, resonance, at) {
        const [mid, side] = [input.slice(), input.slice()];
        const process = filters.filter(filters[name], swinging(...cutoff), swinging(...resonance)).start();
        process(mid.subarray(0, at), side.subarray(0, at), stretchOf(0, at));
        process(mid.subarray(at), side.subarray(at), stretchOf(at, 3000 - at));
        assert.equal(side, mid);
        return mid;
      }
      const [hertz, q] = [lowest, between(0.707, 10)].map(Math.fround);
      const [design, state] = [(biquad[name] ?? peaking)(hertz, q, 44100), biquad.state()];
      const expected = input.map((sample) => biquad.step(design, state, sample));
      assertClose(filtered([hertz, hertz], [q, q], cut), expected, 1e-6);
      const swept = (at) => filtered([lowest, 3.9 * lowest], [0.707, 10], at);
      assertClose(swept(cut), swept(1500), 1e-6);
    });
  }
});

testWith(FONT)("a SoundFont sounds as in the untouched synthesiser", async () => {
  const [STEP, STEPS] = [128, 1000];
  const messages = [];
  withNumbers(40, ({ whole }) => {
    const [channel, key, start] = [whole(0, 9), whole(35, 81), whole(0, 500)];
    messages.push([start, [0xc0 + channel, channel === 9 ? 0 : whole(0, 127)]]);
    for (const again of [start, start + 100])
      messages.push([again, [0x90 + channel, key, whole(40, 127)]], [again + whole(1, 200), [0x80 + channel, key, 0]]);
    if (whole(0, 5) === 0) messages.push([start + 30, [0xe0 + channel, 0, whole(0, 127)]]);
    if (whole(0, 9) === 0) messages.push([start, [0xb0 + channel, 120, 0]]);
  });
  const bytes = readFileSync(FONT);
  const instruments = await soundFontPlayer(spessa, FONT, bytes)();
  instruments.schedule(messages.map(([step, message]) => ({ start: (step * STEP) / 44100, channel: 1, message })));
  const heard = new Float32Array(STEP * STEPS);
  instruments.render(heard);

  const plain = new spessa.SpessaSynthProcessor(44100, { effectsEnabled: false });
  await plain.processorInitialized;
  plain.soundBankManager.addSoundBank(spessa.SoundBankLoader.fromArrayBuffer(new Uint8Array(bytes).buffer), "main");
  const expected = new Float32Array(heard.length);
  for (let step = 0; step < STEPS; step++) {
    for (const [, message] of messages.filter(([due]) => due === step)) plain.processMessage(message);
    plain.process(expected, expected, step * STEP, STEP);
  }
  assert.ok(peak(expected) > 0.1);
  assertClose(heard, expected, 5e-5);
});

test.run();
