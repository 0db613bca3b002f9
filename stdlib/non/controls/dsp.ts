/** What the name of a `dsp` block stands for: a function that makes an effect, an instrument or a signal of its class. */
import { type Patch, processorOf, readerOf, type UnitClass } from "../../../runtime/audio/dsp/running.js";
import { DspInstrument } from "../../../runtime/audio/dsp/instrument.js";
import { Parameter } from "../../../runtime/audio/synthesis/parameter.js";
import { type Func, lambda } from "../../../runtime/dispatch/function.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import type { Value } from "../../../runtime/values/value.js";
import { helper } from "../../declare.js";
import * as problems from "../messages.js";
import { EffectValue, setChecked, type Setting, Tunable } from "../mixing/effects.js";
import { Signal } from "../mixing/signals.js";
import { StepPlaces, TAKES_STEPS } from "../patterns/notation.js";
import { type InstrumentValue, transport } from "../tracks/track.js";

type PatchOf = (parameters: readonly Parameter[]) => Patch;

/** `lfo_rate` is `LfoRate`. */
const capitalised = (name: string): string =>
  name.replace(/(?:^|_+)(.)/gu, (_, letter: string) => letter.toUpperCase());

/** The class may come after its place in the script. */
function maker(
  given: readonly unknown[],
  make: (unit: UnitClass, settings: Setting[], patchOf: PatchOf) => Value,
): Func {
  const unit = given.at(-1) as UnitClass;
  const place = given[0] instanceof StepPlaces ? given[0].placeOf(0) : undefined;
  const { name, parameters, inputs = [] } = unit.description;
  const patchOf: PatchOf = (own) => ({
    unit,
    parameters: own,
    cps: () => 1 / transport().tempo.seconds,
    onFault: () => warnOnce(problems.notFinite(name), place),
  });
  const all = [...inputs.map((input) => [input, 0] as const), ...parameters];
  const signature = `${name}(${[...inputs, ...parameters.map(([key, first]) => `${key} = ${first}`)].join(", ")})`;
  return lambda(signature, (...args: Value[]) =>
    make(
      unit,
      all.map(([key, first, min = -Infinity, max = Infinity], index) => [
        capitalised(key),
        args[index] ?? first,
        min,
        max,
      ]),
      patchOf,
    ),
  );
}

export const dspEffect = helper(
  "dspEffect(...block) -> Function",
  (block: unknown[]) =>
    maker(
      block,
      ({ description: { name, memory, channels } }, settings, patchOf) =>
        new EffectValue(
          name,
          (...parameters) => ({
            pause: memory + 1,
            isStereo: channels === 2,
            start: () => processorOf(patchOf(parameters)),
          }),
          settings,
        ),
    ),
  TAKES_STEPS,
);

class DspInstrumentValue extends Tunable implements InstrumentValue {
  readonly typeName = "Synth";
  readonly instrument: DspInstrument;

  constructor(unit: UnitClass, settings: readonly Setting[], patchOf: PatchOf) {
    super(unit.description.name, settings);
    this.instrument = new DspInstrument(patchOf([...this.parameters.values()]));
  }
}

export const dspInstrument = helper(
  "dspInstrument(...block) -> Function",
  (block: unknown[]) => maker(block, (...parts) => new DspInstrumentValue(...parts)),
  TAKES_STEPS,
);

export const dspSignal = helper(
  "dspSignal(...block) -> Function",
  (block: unknown[]) =>
    maker(block, ({ description: { inputs = [] } }, settings, patchOf) => {
      const all = settings.map(([key, value, min = 0, max = 1]) =>
        Object.assign(setChecked(key, new Parameter(0, min, max), value), { isSmoothed: false }),
      );
      // Its loop takes the inputs last.
      return new Signal(() => readerOf(patchOf([...all.slice(inputs.length), ...all.slice(0, inputs.length)])));
    }),
  TAKES_STEPS,
);

/** A `dsp fn` or an object is written out in the blocks that use it. */
export const dspPart = helper("dspPart(name) -> Function", (name: string) =>
  lambda(`${name}(...args)`, () => fail(problems.onlyInDsp(name))),
);
