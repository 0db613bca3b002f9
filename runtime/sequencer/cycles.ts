/** The tracks of `.non` as pieces, a cycle each. Sounds ring on from one into the next, so all share one mixing desk. */
import {
  CENTRE,
  type Instrument,
  inTimeOrder,
  openInstruments,
  PAN_CONTROLLER,
  type SoundFontSource,
} from "../audio/instruments/instruments.js";
import type { Voice } from "../audio/mixer.js";
import { Desk } from "../audio/mixing/desk.js";
import { Remix } from "../audio/mixing/remix.js";
import { inFlowOrder, type Strip } from "../audio/mixing/strip.js";
import { type Frames, type Piece, type Renderer, SAMPLE_RATE } from "../audio/piece.js";
import { controlled, type Controls, shared } from "../audio/synthesis/controls.js";
import { Follower, type Parameter } from "../audio/synthesis/parameter.js";
import { Fraction } from "../core/fraction.js";
import { addTo, getOrInsert } from "../core/maps.js";
import {
  isMeter,
  type Line,
  type MeterChange,
  plainEvent,
  type Score,
  type ScoreEvent,
  type ScriptNote,
  type Seconds,
  type Time,
} from "../score/score.js";
import { CLOCK } from "../score/midi-codes.js";
import type { PortEvents } from "../score/ports.js";
import { BEGINNING } from "../score/tempo-map.js";

export interface CycleTempo {
  readonly bpm: number;
  readonly seconds: Seconds;
  /** A cycle's length on paper. */
  readonly duration: Time;
}

/** A cycle in its place. It is the `index`th since the last change of tempo, at `origin`, so that no rounding adds up. */
export interface Cycle extends CycleTempo {
  readonly position: Fraction;
  readonly origin: Seconds;
  readonly index: number;
}

export interface MidiSetting {
  channel: number;
  program: number;
  /** Of its port. */
  alias: string;
  /** By their numbers, each from 0 to 1. */
  readonly controllers: Map<number, Parameter>;
}

export type TrackNote = ScriptNote<Controls<Strip> | undefined>;

/** What the sequencer needs of a track. With neither `midi` nor an `instrument` it is silent. */
export interface Sequenced {
  readonly name: string;
  readonly pattern: { readonly arrangedCycles: number } | undefined;
  readonly strip: Strip;
  readonly midi?: MidiSetting;
  readonly instrument?: Instrument | undefined;
  /** Seconds count from the cycle's start, and frames from the first cycle's. */
  notesIn(cycle: Cycle, spareChannel: number): TrackNote[];
}

export const UNNAMED = "unnamed";

const TICKS_PER_BEAT = 480;
const FIRST_SPARE_CHANNEL = 17;
const VOLUME_CONTROLLER = 7;
const USUAL_VOLUME = 100;
/** How often in a cycle a control that moves is written. */
const CONTROL_POINTS = 32;
/** The same for `cc`, whose steps a synthesiser does not smooth. */
const CONTROLLER_POINTS = 192;
const CLOCKS_PER_WHOLE = 96;
const LAST_MOMENT = 1 - 1e-6;

const secondsAt = ({ origin, index, seconds }: Cycle, share: number): Seconds => origin + (index + share) * seconds;
export const frameAt = (cycle: Cycle, share: number): Frames => Math.round(secondsAt(cycle, share) * SAMPLE_RATE);

/** In a tail the controls stay where they are. Going on, a fade-out would come round to its loud start. */
const timeIn = (cycle: Cycle, frame: Frames): number =>
  cycle.position.toNumber() + Math.min(LAST_MOMENT, (frame - frameAt(cycle, 0)) / SAMPLE_RATE / cycle.seconds);

/** A cycle is a bar, if a time signature can say its length. */
function metersFor(duration: Time): MeterChange[] {
  const unit = Math.max(4, Number(duration.denominator));
  const beats = duration.toNumber() * unit;
  return isMeter(beats, unit) ? [{ ...BEGINNING, beats, unit }] : [];
}

/** A track's program, volume and pan, as a MIDI file has them: each only where it changes. */
class MidiChanges {
  private program = 0;
  private readonly followers = new Map<Parameter, Follower>();
  private readonly values = new Map([
    [VOLUME_CONTROLLER, USUAL_VOLUME],
    [PAN_CONTROLLER, CENTRE],
  ]);

  during(
    { position, seconds, duration }: Cycle,
    { channel, program, controllers }: MidiSetting,
    strip: Strip,
  ): ScoreEvent[] {
    const events: ScoreEvent[] = program === this.program ? [] : [{ ...BEGINNING, channel, program }];
    this.program = program;
    const follow = (
      controller: number,
      parameter: Parameter,
      scale: (level: number) => number,
      points = CONTROL_POINTS,
    ): void => {
      const follower = getOrInsert(this.followers, parameter, () => new Follower(parameter));
      for (let point = 0; point < (typeof parameter.control === "number" ? 1 : points); point++) {
        const share = Fraction.of(point, points);
        const cycle = position.plus(share).toNumber();
        const level = follower.read(cycle, cycle * seconds);
        const value = Math.max(0, Math.min(127, Math.round(scale(level) || 0)));
        if (value !== this.values.get(controller))
          events.push({ start: share.toNumber() * seconds, at: share.times(duration), channel, controller, value });
        this.values.set(controller, value);
      }
    };
    // A player's gain is the square of its volume.
    follow(VOLUME_CONTROLLER, strip.volume, (gain) => USUAL_VOLUME * Math.sqrt(gain));
    follow(PAN_CONTROLLER, strip.pan, (pan) => CENTRE + 64 * pan);
    for (const [number, parameter] of controllers) follow(number, parameter, (level) => 127 * level, CONTROLLER_POINTS);
    return events;
  }
}

type EventsByTrack = ReadonlyMap<Sequenced, readonly ScoreEvent[]>;
type NotesByTrack = ReadonlyMap<Sequenced, readonly TrackNote[]>;

export class CycleSequencer {
  private readonly desk: Desk;
  private readonly changes = new Map<Sequenced, MidiChanges>();
  /** When the MIDI player of each strip was opened, and the program that it last got for each channel. */
  private readonly opened = new Map<Strip, { readonly frame: Frames; readonly programs: Map<number, number> }>();
  private last: Cycle | undefined;

  constructor(
    master: Strip,
    private readonly fonts: SoundFontSource,
    remixes = false,
  ) {
    this.desk = new Desk(master, remixes ? new Remix(master) : undefined);
  }

  /** The next cycle. */
  piece(all: Iterable<Sequenced>, tempo: CycleTempo, position: Fraction): Piece {
    const { last } = this;
    const { bpm, seconds, duration } = tempo;
    const place =
      last?.seconds === seconds
        ? { origin: last.origin, index: last.index + 1 }
        : { origin: last ? secondsAt(last, 1) : 0, index: 0 };
    const cycle = (this.last = { ...tempo, position, ...place });
    const tracks = [...all].filter(({ midi, instrument }) => midi ?? instrument);
    // A script's own `query` may draw random numbers, so the order in which tracks are asked can be heard.
    const midiFirst = tracks.toSorted((a, b) => Number(!a.midi) - Number(!b.midi));
    const notes = new Map(midiFirst.map((track, index) => [track, track.notesIn(cycle, FIRST_SPARE_CHANNEL + index)]));
    const events = new Map(
      tracks.map((track) => [track, [...this.changesOf(track, cycle), ...(notes.get(track) ?? [])]]),
    );
    const lines = [...events].map(([{ name, instrument }, own]): Line => ({
      name: name === UNNAMED ? undefined : name,
      instrument,
      events: own,
    }));
    const ported = this.portedOf(events, cycle);
    const heard = new Map([...events].filter(([track]) => this.portOf(track) === undefined));
    const score: Score = {
      duration,
      tempos: [{ ...BEGINNING, bpm }],
      meters: metersFor(duration),
      isContinuation: last !== undefined,
      division: TICKS_PER_BEAT,
      lines: () => lines,
    };
    const renderer = async (): Promise<Renderer> => {
      this.desk.timeAt = (frame) => timeIn(cycle, frame);
      this.addVoices(notes);
      await this.sendMidi(heard, cycle);
      return this.desk.renderer;
    };
    const controls = [...notes].flatMap(([{ midi }, own]) => (midi ? [] : own.flatMap((note) => note.controls ?? [])));
    const buses = controls.flatMap(({ send }) => [...(send?.keys() ?? [])]);
    const strips = inFlowOrder([this.desk.master, ...[...all].map(({ strip }) => strip), ...buses]);
    const isStereo =
      [...strips, ...tracks.map(({ instrument }) => instrument)].some((part) => part?.isStereo) ||
      controls.some(({ pan }) => pan);
    const frames = frameAt(cycle, 1) - frameAt(cycle, 0);
    return {
      frames,
      seconds,
      score,
      isStereo,
      isFollowed: true,
      corrections: this.desk.remix,
      renderer,
      ...(ported.length > 0 && { ported, isOnlyPorted: heard.size === 0 }),
    };
  }

  private portOf({ midi }: Sequenced): string | undefined {
    return midi && this.fonts.ports?.portOf(midi.alias);
  }

  private portedOf(events: EventsByTrack, { seconds, duration }: Cycle): PortEvents[] {
    const { ports } = this.fonts;
    if (!ports) return [];
    const count = ports.sendsClock ? Math.round(CLOCKS_PER_WHOLE * duration.toNumber()) : 0;
    const clocks = Array.from({ length: count }, (_, index) => ({
      ...BEGINNING,
      start: (index * seconds) / count,
      channel: 1,
      message: [CLOCK],
    }));
    const clocked = new Set(count > 0 ? [...ports.connected.keys()].map((alias) => ports.portOf(alias)) : []);
    const all = [
      ...[...clocked].map((port) => [port, clocks] as const),
      ...[...events].map(([track, own]) => [this.portOf(track), own.map(plainEvent)] as const),
    ];
    return all.flatMap(([port, own]) => (port === undefined ? [] : { port, events: own, delay: ports.delay }));
  }

  private changesOf(track: Sequenced, cycle: Cycle): ScoreEvent[] {
    if (!track.midi) return [];
    const changes = this.changes.get(track) ?? new MidiChanges();
    this.changes.set(track, changes);
    return changes.during(cycle, track.midi, track.strip);
  }

  /** Tracks that do nothing to their sound play straight into the master, which is much faster. */
  private stripOf(track: Sequenced): Strip {
    const gain = this.plainGainOf(track);
    return (track.midi ? gain === 1 : gain !== undefined) ? this.desk.master : track.strip;
  }

  private plainGainOf({ strip }: Sequenced): number | undefined {
    return this.desk.remix ? undefined : strip.plainGain;
  }

  private addVoices(notes: NotesByTrack): void {
    const all = [...notes].flatMap(([track, own]) => (track.midi ? [] : own.map((note) => ({ track, note }))));
    const voices = new Map<Strip, Voice[]>();
    // Tracks may share a sampler, whose round robin and choking go by time.
    for (const { track, note } of all.sort((a, b) => a.note.start - b.note.start)) {
      const [gain, { controls }] = [this.plainGainOf(track), note];
      const plain = track.instrument?.voice(note, ((gain ?? 1) * note.velocity) / 127, this.desk);
      if (!plain) continue;
      const voice = controls ? controlled(plain, controls) : plain;
      const { control: volume } = track.strip.volume;
      // A send follows the track's volume, unless that moves.
      const level = gain === undefined && typeof volume === "number" ? volume : 1;
      const sends = [...(controls?.send ?? [])];
      const [direct = voice, ...sent] =
        sends.length > 0 ? shared(voice, [1, ...sends.map(([, share]) => share * level)]) : [];
      addTo(voices, this.stripOf(track), direct);
      sends.forEach(([bus], index) => addTo(voices, bus, sent[index] as Voice));
    }
    for (const [strip, own] of voices) this.desk.inputOf(strip).mixer.add(own);
  }

  private async sendMidi(events: EventsByTrack, cycle: Cycle): Promise<void> {
    const tracks = new Map<Strip, { midi: MidiSetting; own: readonly ScoreEvent[] }[]>();
    for (const [track, all] of events) {
      const { midi } = track;
      // Its strip sees to volume and pan, and its program is sent below.
      const own = all.filter(
        (event) => "key" in event || ("controller" in event && midi?.controllers.has(event.controller)),
      );
      if (midi) addTo(tracks, this.stripOf(track), { midi, own });
    }
    for (const [strip, onStrip] of tracks) {
      const { frame, programs } = this.opened.get(strip) ?? {
        frame: this.desk.position,
        programs: new Map<number, number>(),
      };
      this.opened.set(strip, { frame, programs });
      const played = onStrip.flatMap(({ midi: { channel, program }, own }): readonly ScoreEvent[] => {
        if (program === (programs.get(channel) ?? 0)) return own;
        programs.set(channel, program);
        return [{ ...BEGINNING, channel, program }, ...own];
      });
      const offset = secondsAt(cycle, 0) - frame / SAMPLE_RATE;
      (this.desk.inputOf(strip).instruments ??= await openInstruments(this.fonts)).schedule(
        inTimeOrder(played).map((event) => ({ ...event, start: event.start + offset })),
        frameAt(cycle, 1) - frame,
      );
    }
  }
}
