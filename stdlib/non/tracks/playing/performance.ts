/** Tracks as pieces, a cycle each. Sounds ring on from one into the next, so all share one mixing desk. */
import { host } from "#host";
import { inTimeOrder, openInstruments } from "../../../../runtime/audio/instruments/instruments.js";
import type { Voice } from "../../../../runtime/audio/mixer.js";
import { Desk } from "../../../../runtime/audio/mixing/desk.js";
import { inFlowOrder, type Strip } from "../../../../runtime/audio/mixing/strip.js";
import { type Frames, type Piece, type Renderer, SAMPLE_RATE } from "../../../../runtime/audio/piece.js";
import {
  isMeter,
  type Meter,
  type Moment,
  type NoteEvent,
  type Score,
  type ScoreEvent,
  type Seconds,
  type Time,
} from "../../../../runtime/score/score.js";
import { BEGINNING } from "../../../../runtime/score/tempo-map.js";
import { exactly } from "../../patterns/pattern.js";
import { numberIn } from "../../patterns/timing.js";
import { isKey, Sample } from "../../values.js";
import { cycleSecondsOf, type Transport } from "../state.js";
import { AudioTrack, MidiTrack, type PlayedEvent, type Track, UNNAMED } from "../track.js";
import { Changes, type Cycle, notesOf, skip } from "./midi-notes.js";

const TICKS_PER_BEAT = 480;

/** A cycle is a bar, if a time signature can say its length. */
function metersFor(duration: Time): (Moment & Meter)[] {
  const unit = Math.max(4, Number(duration.denominator));
  const beats = duration.toNumber() * unit;
  return isMeter(beats, unit) ? [{ ...BEGINNING, beats, unit }] : [];
}

/** A cycle in its place. Parts of it are counted from the last change of tempo, so that no rounding adds up. */
interface PlacedCycle extends Cycle {
  readonly origin: Seconds;
  readonly index: number;
}

const LAST_MOMENT = 1 - 1e-6;

const secondsAt = ({ origin, index, seconds }: PlacedCycle, part: number): Seconds => origin + (index + part) * seconds;
const frameAt = (cycle: PlacedCycle, part: number): Frames => Math.round(secondsAt(cycle, part) * SAMPLE_RATE);

function voiceOf({ instrument, name, strip }: AudioTrack, event: PlayedEvent, cycle: PlacedCycle): Voice[] {
  const { value, velocity } = event;
  const [target, semitones, file] =
    value instanceof Sample ? [value.name, value.semitones, value.file] : [numberIn("<<", value), 0];
  if (typeof target === "number" && !isKey(Math.round(target))) return skip(value, "its key is outside 0 to 127");
  const [start, end] = [
    frameAt(cycle, event.start.toNumber()),
    frameAt(cycle, event.start.plus(event.length).toNumber()),
  ];
  const voice = instrument?.voice({
    target,
    semitones,
    file,
    start,
    end,
    gain: ((strip.plainGain ?? 1) * velocity) / 127,
  });
  return voice
    ? [voice]
    : skip(
        value,
        `the ${instrument?.typeName === "Synth" ? "synthesiser" : "kit"} of the track "${name}" has no such sample`,
        instrument?.sampleNames,
      );
}

export class Performance {
  private readonly desk: Desk;
  private readonly changes = new Map<Track, Changes>();
  /** When the instruments of each strip were opened, and the program that they last got for each channel. */
  private readonly opened = new Map<Strip, { readonly frame: Frames; readonly programs: Map<number, number> }>();
  private last: PlacedCycle | undefined;
  private sounding: PlacedCycle | undefined;

  constructor(master: Strip) {
    this.desk = new Desk(master, (frame) => {
      const cycle = this.sounding as PlacedCycle;
      // In a tail the controls stay where they are. Going on, a fade-out would come round to its loud start.
      return (
        cycle.position.toNumber() + Math.min(LAST_MOMENT, (frame - frameAt(cycle, 0)) / SAMPLE_RATE / cycle.seconds)
      );
    });
  }

  /** The next cycle. */
  piece({ tracks, tempo, position }: Pick<Transport, "tracks" | "tempo" | "position">): Piece {
    const { last } = this;
    const seconds = cycleSecondsOf(tempo);
    const place =
      last?.seconds === seconds
        ? { origin: last.origin, index: last.index + 1 }
        : { origin: last ? secondsAt(last, 1) : 0, index: 0 };
    const cycle = (this.last = { position, seconds, duration: exactly(tempo.beatsPerCycle / 4), ...place });
    const notes = [...tracks]
      .filter((track) => track instanceof MidiTrack)
      .map((track) => [track, notesOf(track, cycle)] as const);
    const hits = [...tracks].flatMap((track) =>
      track instanceof AudioTrack && track.instrument
        ? track.eventsAfter(position, seconds).map((event) => [track, event] as const)
        : [],
    );
    const staves = notes.map(([track, events]) => ({
      name: track.name === UNNAMED ? undefined : track.name,
      events: [...this.changesOf(track).of(track, cycle), ...events],
    }));
    const score: Score = {
      duration: cycle.duration,
      tempos: [{ ...BEGINNING, bpm: tempo.bpm }],
      meters: metersFor(cycle.duration),
      isContinuation: last !== undefined,
      division: TICKS_PER_BEAT,
      lines: () => staves,
    };
    const renderer = async (): Promise<Renderer> => {
      this.sounding = cycle;
      this.addHits(hits, cycle);
      await this.addNotes(notes, cycle);
      return this.desk.renderer;
    };
    const isStereo = inFlowOrder([this.desk.master, ...[...tracks].map(({ strip }) => strip)]).some(
      (strip) => strip.isStereo,
    );
    const frames = frameAt(cycle, 1) - frameAt(cycle, 0);
    return { frames, seconds, score, hasUnscoredSound: hits.length > 0, isStereo, isFollowed: true, renderer };
  }

  private changesOf(track: Track): Changes {
    const changes = this.changes.get(track) ?? new Changes();
    this.changes.set(track, changes);
    return changes;
  }

  /** Tracks that do nothing to their sound play straight into the master, which is much faster. */
  private byStrip<Item>(items: readonly (readonly [Track, readonly Item[]])[]): Map<Strip, Item[]> {
    const groups = new Map<Strip, Item[]>();
    for (const [track, own] of items) {
      const { plainGain } = track.strip;
      const isPlain = track instanceof MidiTrack ? plainGain === 1 : plainGain !== undefined;
      const strip = this.desk.use(isPlain ? this.desk.master : track.strip);
      const group = groups.get(strip) ?? [];
      for (const item of own) group.push(item);
      groups.set(strip, group);
    }
    return groups;
  }

  private addHits(hits: readonly (readonly [AudioTrack, PlayedEvent])[], cycle: PlacedCycle): void {
    // Tracks may share a sampler, whose round robin and choking go by time.
    const inOrder = hits.toSorted(([, a], [, b]) => a.start.compare(b.start));
    const voices = inOrder.map(([track, event]) => [track, voiceOf(track, event, cycle)] as const);
    for (const [strip, own] of this.byStrip(voices)) strip.mixer.add(own);
  }

  private async addNotes(notes: readonly (readonly [MidiTrack, NoteEvent[]])[], cycle: PlacedCycle): Promise<void> {
    for (const [strip, lines] of this.byStrip(notes.map((line) => [line[0], [line]]))) {
      const { frame, programs } = this.opened.get(strip) ?? {
        frame: this.desk.position,
        programs: new Map<number, number>(),
      };
      this.opened.set(strip, { frame, programs });
      const events = lines.flatMap(([{ channel, program }, own]): ScoreEvent[] => {
        if (program === (programs.get(channel) ?? 0)) return own;
        programs.set(channel, program);
        return [{ ...BEGINNING, channel, program }, ...own];
      });
      const offset = secondsAt(cycle, 0) - frame / SAMPLE_RATE;
      (strip.instruments ??= await openInstruments(host)).schedule(
        inTimeOrder(events).map((event) => ({ ...event, start: event.start + offset })),
        frameAt(cycle, 1) - frame,
      );
    }
  }
}
