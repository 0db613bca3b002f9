import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { succeeded } from "../support/command.js";
import { printed, script } from "../support/quick.js";
import { assertClose, peak, readWav } from "../support/sound.js";

const NAMES = "c c# d d# e f f# g g# a a# h".split(" ");
const item = fc.record({
  number: fc.option(fc.integer({ min: 12, max: 110 })),
  duration: fc.constantFrom(4, 8, 12, 32),
  dot: fc.boolean(),
});
const written = ({ number, duration, dot }) =>
  number === null ? duration : `@${NAMES[number % 12]}${Math.floor(number / 12)}:${duration}${dot ? "d" : ""}`;
const listed = (voices) => voices.map((voice) => `[${voice.map(written).join(", ")}]`).join(", ");
const pieces = fc.sample(fc.array(fc.array(item, { minLength: 2, maxLength: 6 }), { minLength: 1, maxLength: 4 }), {
  seed: 19,
  numRuns: 6,
});

function tone(overtones, number, n) {
  const angle = (2 * Math.PI * 440 * 2 ** ((number - 57) / 12) * n) / 44100;
  return overtones.reduce((sum, level, k) => sum + level * Math.sin((k + 1) * angle), 0);
}

function summed(lines) {
  const length = Math.max(...lines.map((line) => line.length));
  return Array.from({ length }, (_, n) => lines.reduce((sum, line) => sum + (line[n] ?? 0), 0));
}

function rendered(source) {
  const result = script(source, { args: ["--wav", "out.wav"] });
  succeeded(result);
  return readWav(join(result.folder, "out.wav"));
}

function formula2019(voices, { bpm, attack, decay, overtones }) {
  const frames = ({ number, duration, dot }) => {
    const seconds = (240 / duration / bpm) * (dot && number !== null ? 1.5 : 1);
    if (number === null) return Array(Math.floor(44100 * seconds)).fill(0);
    const length = Math.ceil(44100 * seconds);
    const level = (x) => Math.exp(-decay * x) * (attack === 0 ? 1 : 1 - Math.exp(-attack * x));
    return Array.from({ length }, (_, n) => (tone(overtones, number, n) * level(n / length)) / voices.length);
  };
  return summed(voices.map((voice) => voice.flatMap(frames)));
}

test("edition 2019 renders its formula, sample for sample", () => {
  pieces.forEach((voices, index) => {
    const settings = { bpm: 97 + index, attack: 40 * index, decay: index / 2, overtones: [0.5, 0, 0.3, 0.2] };
    const config = `{ bpm -> ${settings.bpm}, attack -> ${settings.attack}, decay -> ${settings.decay}, overtones -> [0.5, 0, 0.3, 0.2] }`;
    assertClose(rendered(`synth(${config}, ${listed(voices)})`), formula2019(voices, settings), 1e-4);
  });
});

function formula2020(voices, [p1, p2, p3, s]) {
  const shape = (x) => {
    if (x < p1) return 1 - (1 - x / p1) ** 2;
    if (x < p2) return s + (1 - s) * ((p2 - x) / (p2 - p1)) ** 2;
    return x < p3 ? s : s * ((1 - x) / (1 - p3)) ** 2;
  };
  const scaled = (frames) =>
    frames.map(
      (
        (most) => (frame) =>
          frame / most
      )(peak(frames) || 1),
    );
  const frames = ({ number, duration, dot }) => {
    const length = Math.round(44100 * ((240 * ((dot && number !== null ? 1.5 : 1) / duration)) / 120));
    if (number === null) return Array(length).fill(0);
    return scaled(Array.from({ length }, (_, n) => tone([1, 0.7, 0.5, 0.3], number, n))).map(
      (x, n) => x * shape(n / length),
    );
  };
  return scaled(summed(voices.map((voice) => voice.flatMap(frames))));
}

test("edition 2020 renders its formula, whatever the order of the envelope's points", () => {
  const envelopes = [
    [0.1, 0.3, 0.8, 0.8],
    [0, 0, 1, 0.5],
    [0.5, 0.2, 0.1, 0.3],
  ];
  pieces.forEach((voices, index) => {
    const parts = envelopes[index % 3];
    const source = `import smnp.io; synth({ envelope -> adsr(${parts.map((part) => part.toFixed(1))}) }, ${listed(voices)})`;
    assertClose(rendered(source), formula2020(voices, parts), 1e-4);
  });
});

test("wave agrees with the formula to 1e-6", () => {
  const voices = [[{ number: 100, duration: 8, dot: false }]];
  const settings = { bpm: 120, attack: 100, decay: 4, overtones: [0.4, 0.3, 0.1, 0.1, 0.1] };
  assertClose(JSON.parse(printed(`print(wave(${listed(voices)}))`)), formula2019(voices, settings), 1e-6);
});

test("fft equals the plain transform at any length", () => {
  for (const size of [2, 3, 16, 45]) {
    const signal = Array.from({ length: size }, (_, n) => Number(Math.sin(n * n + 1).toFixed(3)));
    const part = (wave, k) => signal.reduce((sum, x, n) => sum + x * wave((2 * Math.PI * k * n) / size), 0);
    const expected = Array.from(
      { length: size >> 1 },
      (_, k) => Math.hypot(part(Math.sin, k), part(Math.cos, k)) / size,
    );
    assertClose(JSON.parse(printed(`print(fft([${signal.map((x) => x.toFixed(3))}]))`)), expected, 1e-12);
  }
  assert.is(printed("print(fft([]))"), "[]");
});

test.run();
