/** What a block can see beyond its own members: the `dsp fn`s and objects of its file, and those that are built in. */
import { parseNon } from "../parse/non/index.js";
import type * as S from "../parse/syntax.js";
import { SourceFile } from "../source.js";

export type Found = S.FoundDsp;

/** `module.name` has a dot. */
export type Scope = Found["scope"];

export function dspIn(node: S.Node): S.Dsp | undefined {
  const [block] = node.kind === "let" && node.value?.kind === "helper" ? node.value.args : [];
  return block?.kind === "dsp" ? block : undefined;
}

/** A call of one of these objects makes an instance, and calls its `run`. */
const BUILT_IN = `
dsp fn fract(x) { x - floor(x) }
dsp fn clamp(x, low, high) { min(max(x, low), high) }
dsp fn mtof(note) { 440 * pow(2, (note - 69) / 12) }
dsp fn round(x) { if x < 0 { -floor(0.5 - x) } else { floor(x + 0.5) } }
dsp object onepole {
  state level: 0;
  fn run(x, c) { level += c * (x - level); level }
}
dsp object phasor {
  state phase: 0;
  fn run(hz) { let now = phase; phase = fract(phase + hz / SR); now }
}
dsp object __svf {
  state s1: 0;
  state s2: 0;
  fn run(x, hz, q) {
    let g = tan(PI * clamp(hz, 1, 0.49 * SR) / SR);
    let a1 = 1 / (1 + g * (g + 1 / max(q, 0.01)));
    let a2 = g * a1;
    let a3 = g * a2;
    let v3 = x - s2;
    let band = a1 * s1 + a2 * v3;
    let low = s2 + a2 * s1 + a3 * v3;
    s1 = 2 * band - s1;
    s2 = 2 * low - s2;
    (low, band)
  }
}
dsp fn svf_lp(x, hz, q) { let (low, _) = __svf(x, hz, q); low }
dsp fn svf_bp(x, hz, q) { let (_, band) = __svf(x, hz, q); band / max(q, 0.01) }
dsp fn svf_hp(x, hz, q) { let (low, band) = __svf(x, hz, q); x - low - band / max(q, 0.01) }
dsp fn __blep(phase, step) {
  if phase < step { let t = phase / step; t + t - t * t - 1 }
  else if phase > 1 - step { let t = (phase - 1) / step; t * t + t + t + 1 }
  else { 0 }
}
dsp fn saw(hz) { let phase = phasor(hz); 2 * phase - 1 - __blep(phase, abs(hz) / SR) }
dsp fn square(hz) {
  let phase = phasor(hz);
  let step = abs(hz) / SR;
  (if phase < 0.5 { 1 } else { -1 }) + __blep(phase, step) - __blep(fract(phase + 0.5), step)
}
dsp object noise {
  state count: 0;
  fn run() { count += 1; __noise(count) }
}
dsp object adsr {
  state level: 0;
  state peaked: 0;
  state held: 0;
  fn run(gate, attack, decay, sustain, release) {
    if gate <= 0 { level = max(0, level - held / max(1, release * SR / 1000)); peaked = 0; }
    else if peaked { level = max(sustain, level - (1 - sustain) / max(1, decay * SR / 1000)); held = level; }
    else { level = min(1, level + 1 / max(1, attack * SR / 1000)); peaked = level >= 1; held = level; }
    level
  }
}`;

let blocks: Map<string, S.Dsp> | undefined;

function builtInBlocks(): Map<string, S.Dsp> {
  const parsed = (): S.Dsp[] =>
    parseNon(new SourceFile("std/dsp.non", "std/dsp", BUILT_IN)).body.flatMap((node) => dspIn(node) ?? []);
  return (blocks ??= new Map(parsed().map((block) => [block.name, block])));
}

export const builtInNames = (): string[] => [...builtInBlocks().keys()].filter((name) => !name.startsWith("_"));

export function builtIn(name: string): Found | undefined {
  const block = builtInBlocks().get(name);
  return block && { block, scope: builtIn };
}
