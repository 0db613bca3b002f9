/** `std/effects`. */
import { delay as delayWith } from "../../../runtime/audio/effects/delay.js";
import * as filters from "../../../runtime/audio/effects/filters.js";
import { overdrive as overdriveWith } from "../../../runtime/audio/effects/overdrive.js";
import { plate } from "../../../runtime/audio/effects/plate.js";
import { reverb as reverbWith } from "../../../runtime/audio/effects/reverb.js";
import type { Effect } from "../../../runtime/audio/mixing/strip.js";
import { Parameter } from "../../../runtime/audio/synthesis/parameter.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { isNumber, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../messages.js";
import { Thing } from "../values.js";
import { controlOf } from "./signals.js";

export type Setting = readonly [name: string, given: Value, min?: number, max?: number];

/** A number must be in range. What moves is kept there. */
export function setChecked(name: string, parameter: Parameter, value: Value): Parameter {
  const { min, max } = parameter;
  if (isNumber(value) && (value < min || value > max)) refuse(name, `a number from ${min} to ${max}`, value);
  parameter.control = controlOf(name, value);
  return parameter;
}

/** What has parameters, which `<<` sets. */
export abstract class Tunable extends Thing {
  protected readonly parameters: ReadonlyMap<string, Parameter>;

  constructor(
    readonly name: string,
    settings: readonly Setting[],
  ) {
    super();
    this.parameters = new Map(
      settings.map(([key, given, min = 0, max = 1]) => [key, setChecked(key, new Parameter(0, min, max), given)]),
    );
  }

  text(): string {
    return `<${this.name}>`;
  }

  set(key: string, value: Value): void {
    const { parameters, name } = this;
    setChecked(
      key,
      parameters.get(key) ?? fail(problems.unknownChoice(`parameter of ${name}`, key, [...parameters.keys()])),
      value,
    );
  }
}

export class EffectValue extends Tunable {
  readonly typeName = "Effect";
  readonly effect: Effect;

  constructor(name: string, create: (...parameters: Parameter[]) => Effect, settings: readonly Setting[]) {
    super(name, settings);
    this.effect = create(...this.parameters.values());
  }
}

const IN_MODULE = { alsoIn: "std/effects" };

function filterOf(name: string, design: filters.Design, cutoff: Value = 1000, resonance: Value = 0.707): EffectValue {
  return new EffectValue(name, (hertz, q) => filters.filter(design, hertz, q), [
    ["Cutoff", cutoff, 20, 20000],
    ["Resonance", resonance, 0.707, 10],
  ]);
}

export const lowpass = define(
  "Lowpass(cutoff = 1000, resonance = 0.707) -> Effect",
  "A filter of two poles that keeps what is below `Cutoff`, from 20 to 20,000 Hz. `Resonance` goes from 0.707 to 10.",
  (cutoff?: Value, resonance?: Value) => filterOf("Lowpass", filters.lowpass, cutoff, resonance),
  IN_MODULE,
);

export const highpass = define(
  "Highpass(cutoff = 1000, resonance = 0.707) -> Effect",
  "Keeps what is above the cutoff.",
  (cutoff?: Value, resonance?: Value) => filterOf("Highpass", filters.highpass, cutoff, resonance),
  IN_MODULE,
);

export const bandpass = define(
  "Bandpass(cutoff = 1000, resonance = 0.707) -> Effect",
  "Keeps what is near the cutoff.",
  (cutoff?: Value, resonance?: Value) => filterOf("Bandpass", filters.bandpass, cutoff, resonance),
  IN_MODULE,
);

export const notch = define(
  "Notch(cutoff = 1000, resonance = 0.707) -> Effect",
  "Removes what is near the cutoff.",
  (cutoff?: Value, resonance?: Value) => filterOf("Notch", filters.notch, cutoff, resonance),
  IN_MODULE,
);

export const allpass = define(
  "Allpass(cutoff = 1000, resonance = 0.707) -> Effect",
  "Changes only the phase.",
  (cutoff?: Value, resonance?: Value) => filterOf("Allpass", filters.allpass, cutoff, resonance),
  IN_MODULE,
);

export const peak = define(
  "Peak(cutoff = 1000, resonance = 0.707) -> Effect",
  "Raises what is near the cutoff, by twice the resonance.",
  (cutoff?: Value, resonance?: Value) => filterOf("Peak", filters.peak, cutoff, resonance),
  IN_MODULE,
);

export const delay = define(
  "Delay(time = 0.25, feedback = 0.5, mix = 0.5) -> Effect",
  "Echoes, `Time` seconds apart, from 0.001 to 2. Each is the last times `Feedback`, which goes up to 0.99. A `Mix` of 0 gives only the input, 0.5 both in full, and 1 only the echoes.",
  (time: Value = 0.25, feedback: Value = 0.5, mix: Value = 0.5) =>
    new EffectValue("Delay", delayWith, [
      ["Time", time, 0.001, 2],
      ["Feedback", feedback, 0, 0.99],
      ["Mix", mix],
    ]),
  IN_MODULE,
);

export const reverb = define(
  "Reverb(room = 0.5, damp = 0.5, width = 1, mix = 0.33) -> Effect",
  "A room. `Room`, `Damp`, `Width` and `Mix` go from 0 to 1.",
  (room: Value = 0.5, damp: Value = 0.5, width: Value = 1, mix: Value = 0.33) =>
    new EffectValue("Reverb", reverbWith, [
      ["Room", room],
      ["Damp", damp],
      ["Width", width],
      ["Mix", mix],
    ]),
  IN_MODULE,
);

export const plateReverb = define(
  "PlateReverb(size = 0.5, damping = 0.5, diffusion = 0.7, pre_delay = 0, mix = 0.33) -> Effect",
  "A plate. `Size`, `Damping`, `Diffusion`, `PreDelay` and `Mix` go from 0 to 1. A `PreDelay` of 1 is 100 ms.",
  (size: Value = 0.5, damping: Value = 0.5, diffusion: Value = 0.7, preDelay: Value = 0, mix: Value = 0.33) =>
    new EffectValue("PlateReverb", plate, [
      ["Size", size],
      ["Damping", damping],
      ["Diffusion", diffusion],
      ["PreDelay", preDelay],
      ["Mix", mix],
    ]),
  IN_MODULE,
);

export const overdrive = define(
  "Overdrive(drive = 0.5, tone = 0.5) -> Effect",
  "Soft clipping. `Drive` and `Tone`, its brightness, go from 0 to 1.",
  (drive: Value = 0.5, tone: Value = 0.5) =>
    new EffectValue("Overdrive", overdriveWith, [
      ["Drive", drive],
      ["Tone", tone],
    ]),
  IN_MODULE,
);
