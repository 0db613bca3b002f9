/** `std/instruments`. */
import type { Instrument, ScoreKey } from "../../../runtime/audio/instruments/instruments.js";
import type { Voice } from "../../../runtime/audio/mixer.js";
import { type Controls, envelopeIn } from "../../../runtime/audio/synthesis/controls.js";
import { curvesOf, type Envelope, shaped } from "../../../runtime/audio/synthesis/envelope.js";
import { type Wave, wave, WAVES } from "../../../runtime/audio/synthesis/waves.js";
import { DRUM_KEYS } from "../../../runtime/core/drum-table.js";
import { hertzOfKey } from "../../../runtime/core/spelling.js";
import type { KitSample, LoadedKit } from "../../../runtime/kits/loading.js";
import { Sampler } from "../../../runtime/kits/sampler.js";
import type { ScriptNote } from "../../../runtime/score/score.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { type List, list } from "../../../runtime/values/collections/list.js";
import type { Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { kitNamed } from "../../shared/kits.js";
import * as problems from "../messages.js";
import { numberIn } from "../patterns/timing.js";
import { text } from "../text.js";
import { checkedNote, keyOf, type Num, Sample, Thing } from "../values.js";
import type { InstrumentValue } from "./track.js";

const MODULE = "std/instruments";

/** Leaves room for a chord. */
const SYNTH_LEVEL = 0.25;
const SNARE = 38;

class SynthValue extends Thing implements InstrumentValue, Instrument {
  readonly typeName = "Synth";
  readonly instrument = this;
  envelope = envelopeIn({ attack: 5, sustain: 1, release: 50 });

  constructor(private readonly wave: Wave) {
    super();
  }

  /** Noise has no pitch. It answers to any name too, and is written as the drum of that name, or else as a snare. */
  keyOf(sound: ScriptNote["sound"]): ScoreKey | undefined {
    if (this.wave === "noise")
      return { key: typeof sound === "number" ? SNARE : (DRUM_KEYS.get(sound.name) ?? SNARE), isDrum: true };
    return typeof sound === "number" ? { key: Math.round(sound), isDrum: false } : undefined;
  }

  voice({ sound, frame: start, frames, gain, controls }: ScriptNote<Controls | undefined>, level: number): Voice {
    const envelope = (envelopeIn(controls) ?? this.envelope) as Envelope;
    const tone = wave(this.wave, typeof sound === "number" ? hertzOfKey(sound) : NaN, start);
    const source = shaped(tone, curvesOf(envelope, frames), SYNTH_LEVEL * level * gain);
    return { start, frames: frames + envelope.release, source };
  }

  text(): string {
    return `<Synth ${this.wave}>`;
  }
}

class KitValue extends Thing {
  readonly typeName = "Kit";

  constructor(readonly kit: LoadedKit) {
    super();
  }

  text(): string {
    return `<Kit ${this.kit.name}>`;
  }
}

class SamplerValue extends Thing implements InstrumentValue {
  readonly typeName = "Sampler";

  /** `isMelodic` is undefined if it follows its kit. */
  constructor(
    public instrument: Sampler,
    readonly isMelodic: true | undefined,
  ) {
    super();
  }

  get sampleNames(): string[] {
    return this.instrument.samples.map(({ name }) => name);
  }

  text(): string {
    return `<${["Sampler", this.instrument.kit?.name ?? []].flat().join(" ")}>`;
  }
}

export const kit = define(
  "Kit(path: String) -> Kit",
  'Loads a [kit](patterns.md#kits): `"package/kit"`, a folder of `kits/`, or `"basic"`. It is in `std/instruments`.',
  (path: string) => new KitValue(kitNamed(path)),
  { module: MODULE, loadsAsset: "kit" },
);

export const sampler = define(
  "Sampler(kit: Kit = none) -> Sampler",
  "An instrument that plays a kit in the kit's own mode. It is in `std/instruments`.",
  (given?: KitValue) => new SamplerValue(new Sampler(given?.kit), undefined),
  { module: MODULE },
);

export const melodicSampler = define(
  "SamplerMelodic(kit: Kit = none) -> Sampler",
  "One that always repitches its samples. It is in `std/instruments`.",
  (given?: KitValue) => new SamplerValue(new Sampler(given?.kit, true), true),
  { module: MODULE },
);

export const synth = define(
  'Synth(wave: String = "saw") -> Synth',
  "An instrument that plays notes as a `sine`, `saw`, `square`, `tri` or `noise`. It is in `std/instruments`.",
  (name: string = "saw") =>
    new SynthValue(WAVES.find((known) => known === name) ?? fail(problems.unknownChoice("wave", name, WAVES))),
  { module: MODULE },
);

export const envelope = define(
  ".envelope(this: <Sampler, Synth>, a: Number, d: Number, s: Number, r: Number) -> <Sampler, Synth>",
  "Sets attack, decay and release in milliseconds, and the sustained level from 0 to 1. It gives the instrument.",
  (holder: SamplerValue | SynthValue, a: Num, d: Num, s: Num, r: Num) => {
    for (const time of [a, d, r]) if (time < 0 || time > 60_000) refuse("envelope", "times from 0 to 60,000 ms", time);
    if (s < 0 || s > 1) refuse("envelope", "a sustained level from 0 to 1", s);
    holder.instrument.envelope = envelopeIn({
      attack: Number(a),
      decay: Number(d),
      sustain: Number(s),
      release: Number(r),
    });
    return holder;
  },
  { gives: "first" },
);

type Holder = KitValue | SamplerValue;

const byKey = (holder: Holder): KitSample[] =>
  (holder instanceof KitValue ? holder.kit : holder.instrument).samples.toSorted((a, b) => a.key - b.key);

export const kitName = define(
  ".name(this: <Kit, Sampler>) -> String",
  "The kit's name.",
  (holder: Holder) => (holder instanceof KitValue ? holder : holder.instrument).kit?.name ?? "",
);

export const mode = define(".mode(this: Kit) -> String", "`oneshot` or `melodic`.", ({ kit }: KitValue) => kit.mode);
export const author = define(
  ".author(this: Kit) -> String",
  "Its author, or an empty string.",
  ({ kit }: KitValue) => kit.author,
);

export const samples = define(
  ".samples(this: <Kit, Sampler>) -> Array<String>",
  "The names of the samples, by key.",
  (holder: Holder) => list(byKey(holder).map(({ name }) => name)),
);

export const sampleInfo = define(
  ".sample_info(this: <Kit, Sampler>) -> Array<Array>",
  "A row of name, key and first file for each sample.",
  (holder: Holder) => list(byKey(holder).map(({ name, key, files }) => list<Value>([name, key, files[0] ?? ""]))),
);

function named({ instrument: sampler }: SamplerValue, name: Value): KitSample {
  const names = sampler.samples.map((sample) => sample.name);
  return sampler.named(text(name)) ?? fail(problems.unknownChoice("sample", text(name), names));
}

function changed(holder: SamplerValue, names: readonly Value[], change: Partial<KitSample>): SamplerValue {
  const chosen = names.map((name) => named(holder, name));
  holder.instrument.samples = holder.instrument.samples.map((sample) =>
    chosen.includes(sample) ? { ...sample, ...change } : sample,
  );
  return holder;
}

export const noteFor = define(
  ".note_for(this: Sampler, name: <String, Sample>) -> Number",
  "The key that plays this sample.",
  (holder: SamplerValue, name: Value) => named(holder, name).key,
);

export const getSample = define(
  ".get(this: Sampler, name: <String, Sample>) -> Sample",
  "That sample, as a step for a pattern.",
  (holder: SamplerValue, name: Value) => new Sample(named(holder, name).name),
);

export const setNote = define(
  ".set_note(this: Sampler, name: <String, Sample>, note: <Note, Number>) -> Sampler",
  "Moves a sample to another key, and gives the sampler.",
  (holder: SamplerValue, name: Value, note: Value) =>
    changed(holder, [name], { key: keyOf(checkedNote(numberIn("set_note", note))) }),
);

export const chokeGroup = define(
  ".choke_group(this: Sampler, id: Number, names: Array<String, Sample>) -> Sampler",
  "Makes these samples cut one another off, and gives the sampler.",
  (holder: SamplerValue, id: Num, names: List) => changed(holder, names.toArray(), { chokeGroup: Number(id) }),
);

export const loadKitInto = define(
  ".load_kit(this: Sampler, kit: Kit) -> Sampler",
  "Replaces its kit, and gives the sampler.",
  (holder: SamplerValue, { kit }: KitValue) =>
    Object.assign(holder, {
      instrument: Object.assign(new Sampler(kit, holder.isMelodic), { envelope: holder.instrument.envelope }),
    }),
);
