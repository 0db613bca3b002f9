/** The methods that give each event a sound of its own. */
import { Fraction } from "../../../runtime/core/fraction.js";
import type { Func } from "../../../runtime/dispatch/function.js";
import type { Value } from "../../../runtime/values/value.js";
import { type Declaration, define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { CALLS_BACK } from "../../shared/traits.js";
import type { Signal } from "../mixing/signals.js";
import { changedBy } from "../patterns/arranging.js";
import { following } from "../patterns/following.js";
import { raised } from "../patterns/methods.js";
import { type Event, exactly, type Hit, moved, Pattern } from "../patterns/pattern.js";
import { changedEvents, changedHits, patternOf, stacked } from "../patterns/steps.js";
import { countIn, delayed, divided, inRhythm, numberIn } from "../patterns/timing.js";
import type { Track } from "../tracks/track.js";
import type { Num } from "../values.js";
import { controlled, readerOf, type Subject, withAmount, withControl } from "./setting.js";

/* @__NO_SIDE_EFFECTS__ */
function control(name: keyof Parameters<typeof controlled>[1], doc: string): Declaration {
  return define(
    `.${name}(this: <Pattern, Sample>, x: <Number, Pattern, Signal>) -> <Pattern, Sample>`,
    doc,
    (subject: Subject, x: Value) => controlled(subject, { [name]: x }),
  );
}

export const gain = control(
  "gain",
  "Multiplies each event's level. Like every [control](patterns.md#controls), `x` is read at the event's start.",
);
export const panEvents = control("pan", "Places each event, from -1 for left to 1 for right.");
export const legato = control("legato", "Multiplies how long each event sounds, and cuts a one-shot sample there.");
export const speed = control("speed", "Multiplies a sample's rate. Below 0 it plays backwards.");
export const beginAt = control("begin", "Where in its sample each event starts, from 0 to 1.");
export const endAt = control("end", "Where in its sample each event ends.");
export const cutoff = control("cutoff", "Gives each event a low-pass filter of its own, from 20 to 20,000 Hz.");
export const resonance = control("resonance", "That filter's resonance, from 0.1 to 30. It starts at 0.707.");

export const filterEnvelope = define(
  ".filter_env(this: <Pattern, Sample>, octaves, attack, decay) -> <Pattern, Sample>",
  "Sweeps that filter so many octaves up and back, in so many milliseconds each.",
  (subject: Subject, sweep: Value, sweepAttack: Value, sweepDecay: Value) =>
    controlled(subject, { sweep, sweepAttack, sweepDecay }),
);

export const eventEnvelope = define(
  ".envelope(this: <Pattern, Sample>, a, d, s, r) -> <Pattern, Sample>",
  "Replaces the instrument's envelope for each event.",
  (subject: Subject, attack: Value, decay: Value, sustain: Value, release: Value) =>
    controlled(subject, { attack, decay, sustain, release }),
);

export const sendEvents = define(
  ".send(this: <Pattern, Sample>, bus: AudioTrack, x: <Number, Pattern, Signal>) -> <Pattern, Sample>",
  "Sends that share of each event to the bus.",
  (subject: Subject, { strip }: Track, x: Value) =>
    withAmount(subject, "send", x, (hit, share) => ({
      ...hit,
      controls: { ...hit.controls, send: new Map(hit.controls?.send).set(strip, share) },
    })),
);

export const fit = define(
  ".fit(this: <Pattern, Sample>) -> <Pattern, Sample>",
  "Plays each sample, or part of one, at the speed that fills its event.",
  (subject: Subject) => controlled(subject, { fit: 1 }),
);

function partOf(hit: Hit, index: number, count: number): Hit {
  const { begin = 0, end = 1 } = hit.controls ?? {};
  const edge = (at: number): number => begin + ((end - begin) * at) / count;
  return { ...hit, controls: { ...hit.controls, begin: edge(index), end: edge(index + 1) } };
}

export const chop = define(
  ".chop(this: <Pattern, Sample>, n: <Number, Pattern>) -> Pattern",
  "Each event as n in its place, with the n parts of its sample.",
  (subject: Subject, n: Value) =>
    following(n, 1, (given) => {
      const count = countIn("chop", given);
      return divided(patternOf(subject), count, (hit, index) => partOf(hit, index, count));
    }),
);

export const sliceSamples = define(
  ".slice(this: <Pattern, Sample>, n: Number, indices: <Number, Pattern>) -> Pattern",
  "In the rhythm of `indices`, those of the sample's n parts. They count from 0, and go round.",
  (subject: Subject, n: Num, indices: Value) => {
    const count = countIn("slice", n);
    return inRhythm(patternOf(subject), patternOf(indices), (hit, { value, place = hit.place }) => {
      const index = Math.floor(numberIn("slice", value));
      return { ...partOf(hit, index - count * Math.floor(index / count), count), place };
    });
  },
);

export const echoEvents = define(
  ".echo(this: Pattern, times: Number, time: Number, level: Number) -> Pattern",
  "So many copies, itself included, each that part of a cycle later and `level` times as loud as the last.",
  (pattern: Pattern, times: Num, time: Num, level: Num) => {
    if (level < 0) refuse("echo", "a level that is not negative", level);
    const copy = (_: unknown, index: number): Pattern =>
      changedHits(delayed(pattern, exactly(time).times(Fraction.of(index))), (hit) =>
        withControl(hit, "gain", Number(level) ** index),
      );
    return stacked(Array.from({ length: countIn("echo", times) }, copy));
  },
);

export const jux = define(
  ".jux(this: Pattern, f: Function) -> Pattern",
  "Itself at the left, and what `f` makes of it at the right.",
  (pattern: Pattern, f: Func) =>
    stacked(
      [pattern, changedBy(f, pattern)].map((side, index) =>
        changedHits(side, (hit) => withControl(hit, "pan", 2 * index - 1)),
      ),
    ),
  CALLS_BACK,
);

export const transposeBySignal = define(
  ".transpose(this: Pattern, semitones: Signal) -> Pattern",
  "The same by a signal, which is read at each event's start.",
  (pattern: Pattern, semitones: Signal) => {
    const read = readerOf("transpose", semitones);
    return changedEvents(pattern, (event, cycle) => ({
      ...event,
      value: raised(event.value, read(cycle, event.start) ?? 0),
    }));
  },
);

export const segment = define(
  ".segment(this: Signal, n: Number) -> Pattern",
  "So many events in a cycle, each with the signal's value at its start.",
  (signal: Signal, n: Num) => {
    const [count, read] = [countIn("segment", n), readerOf("segment", signal)];
    const starts = Array.from({ length: count }, (_, index) => Fraction.of(index, count));
    const query = (cycle: number): Event[] =>
      starts.map((start) =>
        moved({ value: read(cycle, start) ?? 0, velocity: undefined }, start, Fraction.of(1, count)),
      );
    return new Pattern(query, 0);
  },
);
