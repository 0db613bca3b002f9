/** Tracks as pieces, a cycle each. Sounds ring on from one into the next, so all share one mixer. */
import { host } from "#host";
import { type Instruments, inTimeOrder, openInstruments } from "../../../runtime/audio/instruments/instruments.js";
import { Mixer, type Voice } from "../../../runtime/audio/mixer.js";
import { type Piece, type Renderer, SAMPLE_RATE } from "../../../runtime/audio/piece.js";
import { DRUM_KEYS } from "../../../runtime/core/drum-table.js";
import { Fraction } from "../../../runtime/core/fraction.js";
import {
  eventsOf,
  isMeter,
  type Meter,
  type Moment,
  type NoteEvent,
  type Score,
  type Seconds,
  type Time,
} from "../../../runtime/score/score.js";
import { BEGINNING } from "../../../runtime/score/tempo-map.js";
import { isNote } from "../../../runtime/values/note.js";
import { warnOnce } from "../../shared/warnings.js";
import * as problems from "../messages.js";
import { exactly, type Sounding } from "../patterns/pattern.js";
import { numberIn } from "../patterns/timing.js";
import { text } from "../text.js";
import { isKey, Sample } from "../values.js";
import { AudioTrack, MidiTrack, type PlayedEvent, type Track, UNNAMED } from "./track.js";

export interface Tempo {
  readonly bpm: number;
  readonly beatsPerCycle: number;
}

const TICKS_PER_BEAT = 480;
function skip(value: Sounding, reason: string): [] {
  warnOnce(problems.soundSkipped(`\`${text(value)}\``, reason));
  return [];
}

/** A cycle is a bar, if a time signature can say its length. */
function metersFor(duration: Time): (Moment & Meter)[] {
  const unit = Math.max(4, Number(duration.denominator));
  const beats = duration.toNumber() * unit;
  return isMeter(beats, unit) ? [{ ...BEGINNING, beats, unit }] : [];
}

export class Performance {
  readonly cycleSeconds: Seconds;
  private readonly cycleDuration: Time;
  private readonly mixer = new Mixer();
  private instruments: Instruments | undefined;

  constructor(
    private readonly tracks: readonly Track[],
    private readonly tempo: Tempo,
    private readonly position: Fraction,
  ) {
    this.cycleSeconds = (tempo.beatsPerCycle * 60) / tempo.bpm;
    this.cycleDuration = exactly(tempo.beatsPerCycle / 4);
  }

  /** `cycle` counts from where the performance starts. They must be asked for in order. */
  piece(cycle: number): Piece {
    const from = this.position.plus(Fraction.of(cycle));
    const staves = this.tracks
      .filter((track) => track instanceof MidiTrack)
      .map((track) => ({ name: track.name === UNNAMED ? undefined : track.name, events: this.notesOf(track, from) }));
    const hits = this.tracks.flatMap((track) =>
      track instanceof AudioTrack && track.instrument
        ? track.eventsAfter(from).map((event) => [track, event] as const)
        : [],
    );
    const renderer = async (): Promise<Renderer> => {
      // Tracks may share a sampler, whose round robin and choking go by time.
      hits.sort(([, a], [, b]) => a.start.compare(b.start));
      this.mixer.add(hits.flatMap(([track, event]) => this.voiceOf(track, event, cycle)));
      if (staves.length > 0) this.instruments ??= await openInstruments(host);
      this.instruments?.schedule(
        inTimeOrder(eventsOf(score)).map((note) => ({ ...note, start: note.start + cycle * this.cycleSeconds })),
      );
      return (block) => {
        this.mixer.render(block);
        this.instruments?.render(block);
      };
    };
    const score: Score = {
      duration: this.cycleDuration,
      tempos: [{ ...BEGINNING, bpm: this.tempo.bpm }],
      meters: metersFor(this.cycleDuration),
      division: TICKS_PER_BEAT,
      tracks: () => staves,
    };
    const frames = this.frameAt(cycle + 1) - this.frameAt(cycle);
    return { frames, seconds: this.cycleSeconds, score, hasUnscoredSound: hits.length > 0, renderer };
  }

  private frameAt(cycles: number): number {
    return Math.round(cycles * this.cycleSeconds * SAMPLE_RATE);
  }

  private notesOf(track: MidiTrack, from: Fraction): NoteEvent[] {
    return track.eventsAfter(from).flatMap(({ value, start, length, shift, velocity }) => {
      const key = Math.round(
        value instanceof Sample ? (DRUM_KEYS.get(value.name) ?? NaN) + value.semitones : numberIn("<<", value),
      );
      if (!isKey(key))
        return skip(value, Number.isNaN(key) ? "it is not in the drum table" : "its key is outside 0 to 127");
      return {
        start: start.toNumber() * this.cycleSeconds,
        length: length.toNumber() * this.cycleSeconds,
        at: (shift ? start.minus(shift.times(length)) : start).times(this.cycleDuration),
        value: length.times(this.cycleDuration),
        key,
        spelling: isNote(value) ? value.spelling : undefined,
        velocity,
        channel: track.channel,
      };
    });
  }

  private voiceOf(
    { instrument, gain, name }: AudioTrack,
    { value, start, length, velocity }: PlayedEvent,
    cycle: number,
  ): Voice[] {
    const [target, semitones] = value instanceof Sample ? [value.name, value.semitones] : [numberIn("<<", value), 0];
    if (typeof target === "number" && !isKey(Math.round(target))) return skip(value, "its key is outside 0 to 127");
    const [from, to] = [start, start.plus(length)].map((time) => this.frameAt(cycle + time.toNumber())) as [
      number,
      number,
    ];
    const voice = instrument?.sampler.voice({ target, semitones, start: from, end: to, gain: (gain * velocity) / 127 });
    return voice ? [voice] : skip(value, `the kit of the track "${name}" has no such sample`);
  }
}
