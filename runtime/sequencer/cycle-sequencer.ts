/** The tracks of `.non` as pieces, a cycle each. Sounds ring on from one into the next, so all share one mixing desk. */
import { inTimeOrder, openInstruments, type SoundFontSource } from "../audio/instruments/instruments.js";
import type { Voice } from "../audio/mixer.js";
import { Desk } from "../audio/mixing/desk.js";
import { Remix } from "../audio/mixing/remix.js";
import { inFlowOrder, type Strip } from "../audio/mixing/strip.js";
import { type Frames, type Piece, type Renderer, SAMPLE_RATE } from "../audio/piece.js";
import { controlled, shared } from "../audio/synthesis/controls.js";
import type { Fraction } from "../core/fraction.js";
import { addTo, getOrInsert } from "../core/maps.js";
import { isMeter, type Line, type MeterChange, type Score, type ScoreEvent, type Time } from "../score/score.js";
import { BEGINNING } from "../score/tempo-map.js";
import {
  type Cycle,
  type CycleTempo,
  type EventsByTrack,
  frameAt,
  type MidiSetting,
  secondsAt,
  type Sequenced,
  timeIn,
  type TrackNote,
  UNNAMED,
} from "./cycle.js";
import { MidiChanges, portedOf } from "./track-midi.js";

const TICKS_PER_BEAT = 480;
const FIRST_SPARE_CHANNEL = 17;
/** A cycle is a bar, if a time signature can say its length. */
function metersFor(duration: Time): MeterChange[] {
  const unit = Math.max(4, Number(duration.denominator));
  const beats = duration.toNumber() * unit;
  return isMeter(beats, unit) ? [{ ...BEGINNING, beats, unit }] : [];
}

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
    const ported = this.fonts.ports ? portedOf(this.fonts.ports, events, cycle) : [];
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

  private changesOf(track: Sequenced, cycle: Cycle): ScoreEvent[] {
    if (!track.midi) return [];
    return getOrInsert(this.changes, track, () => new MidiChanges()).during(cycle, track.midi, track.strip);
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
