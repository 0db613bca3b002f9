// WAV and MIDI as the tests read and make them, without the product's own code.
import { readFileSync } from "node:fs";
import toneMidi from "@tonejs/midi";
import * as assert from "uvu/assert";

/** A real SoundFont, which `.ci/run` installs. */
export const FONT = "/usr/share/sounds/sf2/TimGM6mb.sf2";

export function pcmFrames(bytes) {
  return Float64Array.from({ length: bytes.length >> 1 }, (_, frame) => bytes.readInt16LE(2 * frame) / 32767);
}

/** The frames of a file that we wrote, whose header must be right. */
export function readWav(file) {
  const bytes = readFileSync(file);
  const header = [
    bytes.toString("latin1", 8, 16),
    bytes.readUInt16LE(22),
    bytes.readUInt32LE(24),
    bytes.readUInt16LE(34),
  ];
  assert.equal(header, ["WAVEfmt ", 1, 44100, 16]);
  assert.equal([bytes.readUInt32LE(4), bytes.readUInt32LE(40)], [bytes.length - 8, bytes.length - 44]);
  return pcmFrames(bytes.subarray(44));
}

export function pcmBytes(frames) {
  return Buffer.from(Int16Array.from(frames, (frame) => Math.round(frame * 32767)).buffer);
}

export function wavBytes(frames, rate = 44100) {
  const data = pcmBytes(frames);
  const numbers = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const parts = ["RIFF", numbers(36 + data.length), "WAVEfmt ", numbers(16, 0x10001, rate, 2 * rate, 0x100002), "data"];
  return Buffer.concat([...parts.map((part) => Buffer.from(part)), numbers(data.length), data]);
}

export function sine(hertz, seconds, level = 0.5, rate = 44100) {
  return Array.from(
    { length: Math.round(seconds * rate) },
    (_, n) => level * Math.sin((2 * Math.PI * hertz * n) / rate),
  );
}

export const peak = (frames) => frames.reduce((most, frame) => Math.max(most, Math.abs(frame)), 0);

/** The amplitude of one frequency. */
export function strength(frames, hertz) {
  const sum = (wave) => frames.reduce((total, x, n) => total + x * wave((2 * Math.PI * hertz * n) / 44100), 0);
  return (2 * Math.hypot(sum(Math.sin), sum(Math.cos))) / frames.length;
}

export function assertClose(actual, expected, tolerance) {
  assert.is(actual.length, expected.length, `${actual.length} frames, expected ${expected.length}`);
  const off = actual.findIndex((value, index) => !(Math.abs(value - expected[index]) <= tolerance));
  assert.is(off, -1, `frame ${off} is ${actual[off]}, expected ${expected[off]}`);
}

export const readMidi = (file) => new toneMidi.Midi(readFileSync(file));

/** Each note as [start s, length s, channel from 1, key, velocity]. */
export function midiNotes(file) {
  return readMidi(file)
    .tracks.flatMap(({ channel, notes }) =>
      notes.map(({ time, duration, midi, velocity }) => [
        time,
        duration,
        channel + 1,
        midi,
        Math.round(velocity * 127),
      ]),
    )
    .sort((a, b) => a[0] - b[0] || a[2] - b[2] || a[3] - b[3]);
}

/** The left and the right frames of a 16-bit file with two channels. */
export function readStereo(file) {
  const bytes = readFileSync(file);
  assert.equal([bytes.readUInt16LE(22), bytes.readUInt32LE(40)], [2, bytes.length - 44]);
  const both = pcmFrames(bytes.subarray(44));
  return [0, 1].map((channel) => both.filter((_, index) => index % 2 === channel));
}

export const rms = (frames) => Math.sqrt(frames.reduce((sum, frame) => sum + frame * frame, 0) / frames.length);

/** The frames between two times in seconds. */
export const during = (frames, from, to) => frames.subarray(Math.round(from * 44100), Math.round(to * 44100));

/** The largest difference between neighbouring frames. */
export const largestStep = (frames) =>
  frames.reduce((most, frame, n) => Math.max(most, Math.abs(frame - (frames[n - 1] ?? frame))), 0);
