// Renders .non tracks, for the tests that measure sound.
import { join } from "node:path";
import * as assert from "uvu/assert";
import { succeeded } from "./command.js";
import { script } from "./quick.js";
import { readStereo, wavBytes } from "./sound.js";

export const USE = 'use "std/instruments" { Kit, Sampler, SamplerMelodic, Synth };\n';

/** Both channels of one cycle of two seconds. `t` is a track that plays the sample `x`, if that is given. */
export function rendered(source, { x, rate, args = [], cycles = 1 } = {}) {
  const track = x ? 'let t = AudioTrack("t").velocity(127).load_instrument(Sampler(Kit("k")));' : "";
  const result = script(`${USE}${track}\n${source} PLAY;`, {
    name: "main.non",
    files: x && { "kits/k/x.wav": wavBytes(x, rate) },
    args: ["-o", "out.wav", "--channels", "2", "--cycles", `${cycles}`, "--soundfont", "none", ...args],
  });
  assert.equal([succeeded(result), result.stderr], ["", ""]);
  return readStereo(join(result.folder, "out.wav"));
}

export const near = (actual, expected, tolerance, what = "") =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what} is ${actual}, expected ${expected}`);
