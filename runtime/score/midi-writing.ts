/** Pieces as a Standard MIDI File. Times stay in seconds until the end, so that no rounding adds up. */
import { type MidiEvent, writeMidi } from "midi-file";
import type { Problem } from "../core/diagnostics/diagnostic.js";
import { MAX_MIDI_EVENTS } from "../core/limits.js";
import { fail } from "../errors/script-error.js";
import * as problems from "./messages.js";
import { isNoteEvent, type Passage, type ScoreEvent, type Seconds } from "./score.js";

const USUAL_DIVISION = 960;
const LARGEST_DIVISION = 32767;
const [FILE_HEADER_BYTES, TRACK_HEADER_BYTES] = [14, 8];
/** Resetting all controllers leaves out volume and pan. */
const USUAL_CONTROLS = [
  [121, 0],
  [7, 100],
  [10, 64],
] as const;
const EVENTS_AT_A_TIME = 32;
const LONGEST_DELTA = 2 ** 28 - 1;

interface Tempo {
  readonly start: Seconds;
  readonly bpm: number;
}

/** Of events on one tick, the lower rank comes first: a note must end before the next on its key begins. */
type Timed = readonly [tick: number, rank: number, event: object];

/** A tempo that the format cannot hold is doubled or halved, which moves no note in time. */
function writable(bpm: number): number {
  return bpm < 4 ? writable(2 * bpm) : bpm > 1000 ? writable(bpm / 2) : bpm;
}

/** From seconds to ticks. Each tempo starts on a whole tick, and makes up for how far that is off. */
function tempoMap(tempos: readonly Tempo[], division: number): [changes: Timed[], tickAt: (time: Seconds) => number] {
  const spans: { from: Seconds; origin: Seconds; tick: number; rate: number }[] = [];
  const tickAt = (time: Seconds): number => {
    let [low, high] = [0, spans.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((spans[middle]?.from ?? 0) <= time + 1e-9) low = middle;
      else high = middle - 1;
    }
    const { origin = 0, tick = 0, rate = 0 } = spans[low] ?? {};
    return tick + Math.max(0, Math.round((time - origin) * rate + 1e-6));
  };
  const changes = tempos.map(({ start, bpm }): Timed => {
    const [last, tick] = [spans.at(-1), tickAt(start)];
    const origin = last ? last.origin + (tick - last.tick) / last.rate : 0;
    spans.push({ from: start, origin, tick, rate: (division * bpm) / 60 });
    return [tick, 0, { type: "setTempo", microsecondsPerBeat: Math.round(60e6 / bpm) }];
  });
  return [changes, tickAt];
}

function messages(event: ScoreEvent, tickAt: (time: Seconds) => number): Timed[] {
  const [tick, channel] = [tickAt(event.start), event.channel - 1];
  if ("program" in event) return [[tick, 1, { type: "programChange", channel, programNumber: event.program }]];
  if ("bend" in event) return [[tick, 1, { type: "pitchBend", channel, value: event.bend }]];
  if ("controller" in event) {
    return [[tick, 1, { type: "controller", channel, controllerType: event.controller, value: event.value }]];
  }
  const end = Math.max(tick + 1, tickAt(event.start + event.length));
  return [
    [tick, 2, { type: "noteOn", channel, noteNumber: event.key, velocity: event.velocity }],
    [end, 0, { type: "noteOff", channel, noteNumber: event.key, velocity: 0 }],
  ];
}

function trackOf(timed: Timed[], end: number): MidiEvent[] {
  timed.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  timed.push([Math.max(end, timed.at(-1)?.[0] ?? 0), 0, { type: "endOfTrack" }]);
  const events: object[] = [];
  let now = 0;
  for (const [tick, , event] of timed) {
    for (; tick - now > LONGEST_DELTA; now += LONGEST_DELTA)
      events.push({ type: "text", text: "", deltaTime: LONGEST_DELTA });
    events.push({ ...event, deltaTime: tick - now });
    now = tick;
  }
  return events as MidiEvent[];
}

/** The library copies all that it has written for each event, so it gets a few at a time. */
function fileOf(tracks: readonly MidiEvent[][], ticksPerBeat: number): Uint8Array<ArrayBuffer> {
  const written = (some: MidiEvent[][]): number[] =>
    writeMidi({ header: { format: 1, numTracks: some.length, ticksPerBeat }, tracks: some });
  const bytes = written(tracks.map(() => [])).slice(0, FILE_HEADER_BYTES);
  for (const events of tracks) {
    const start = bytes.push(...written([[]]).slice(FILE_HEADER_BYTES));
    for (let first = 0; first < events.length; first += EVENTS_AT_A_TIME) {
      bytes.push(
        ...written([events.slice(first, first + EVENTS_AT_A_TIME)]).slice(FILE_HEADER_BYTES + TRACK_HEADER_BYTES),
      );
    }
    for (let place = 0; place < 4; place++) bytes[start - 1 - place] = ((bytes.length - start) >> (8 * place)) & 255;
  }
  return Uint8Array.from(bytes);
}

export class MidiRecording {
  private readonly tempos: Tempo[] = [];
  private readonly tracks: ScoreEvent[][] = [];
  private readonly divisions = new Set<number>();
  private readonly warned = new Set<string>();
  /** The channels whose program, and whose controllers, the last piece has changed. */
  private readonly programmed = new Set<number>();
  private readonly controlled = new Set<number>();
  private length: Seconds = 0;
  private events = 0;

  constructor(private readonly warn: (problem: Problem) => void) {}

  add({ score, seconds, hasUnscoredSound }: Passage): void {
    if (hasUnscoredSound) this.warnOnce(problems.soundWithoutNotes());
    if (score) {
      const bpm = writable(Math.min(score.bpm, 1e9));
      if (bpm !== this.tempos.at(-1)?.bpm) this.tempos.push({ start: this.tempos.length > 0 ? this.length : 0, bpm });
      this.divisions.add(score.division ?? USUAL_DIVISION);
      const tracks = score.tracks();
      const resets = this.resetsFor(tracks.flat());
      this.tracks[0]?.push(...resets);
      tracks.forEach((events, index) => {
        const track = (this.tracks[index] ??= []);
        if ((this.events += events.length) > MAX_MIDI_EVENTS)
          fail(problems.tooLarge("MIDI file", MAX_MIDI_EVENTS, "events"));
        for (const event of events) {
          if (isNoteEvent(event) && !(event.key >= 0 && event.key <= 127))
            this.warnOnce(problems.keySkipped(event.key));
          else track.push({ ...event, start: this.length + event.start });
        }
      });
    }
    this.length += seconds;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    const [only = USUAL_DIVISION] = this.divisions;
    const division = this.divisions.size === 1 && only <= LARGEST_DIVISION ? only : USUAL_DIVISION;
    const [changes, tickAt] = tempoMap(this.tempos.length > 0 ? this.tempos : [{ start: 0, bpm: 120 }], division);
    const voices = this.tracks.map((events) => events.flatMap((event) => messages(event, tickAt)));
    const tracks = [changes, ...voices].map((timed) => trackOf(timed, tickAt(this.length)));
    return fileOf(tracks, division);
  }

  /** Every piece starts from a channel's usual state, as it does when it is heard. */
  private resetsFor(events: readonly ScoreEvent[]): ScoreEvent[] {
    const { length: start } = this;
    const choosesProgram = (channel: number): boolean =>
      events.some((event) => "program" in event && event.channel === channel && event.start === 0);
    const resets = [
      ...[...this.programmed].flatMap((channel) => (choosesProgram(channel) ? [] : { start, channel, program: 0 })),
      ...[...this.controlled].flatMap((channel) =>
        USUAL_CONTROLS.map(([controller, value]) => ({ start, channel, controller, value })),
      ),
    ];
    this.programmed.clear();
    this.controlled.clear();
    for (const event of events) {
      if ("program" in event && event.program !== 0) this.programmed.add(event.channel);
      if ("controller" in event || "bend" in event) this.controlled.add(event.channel);
    }
    return resets;
  }

  private warnOnce(problem: Problem): void {
    if (!this.warned.has(problem.code)) this.warn(problem);
    this.warned.add(problem.code);
  }
}

export function midiFile(piece: Passage, warn: (problem: Problem) => void): Uint8Array {
  const recording = new MidiRecording(warn);
  recording.add(piece);
  return recording.bytes();
}
