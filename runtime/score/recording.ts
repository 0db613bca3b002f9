/** Passages that follow one another, as one score. The nth line of each goes on the nth line. */
import type { Problem } from "../core/diagnostics/diagnostic.js";
import { Fraction } from "../core/fraction.js";
import { MAX_MIDI_EVENTS } from "../core/limits.js";
import { fail } from "../errors/script-error.js";
import { type KeyChange, keysInPassage, keysOf, modelFor } from "./keys.js";
import * as problems from "./messages.js";
import {
  type BarSign,
  type Heading,
  HEADINGS,
  isNoteEvent,
  isSameKey,
  type KeySignature,
  type Sign,
  type MeterChange,
  type Moment,
  type Passage,
  type Score,
  type ScoreEvent,
  type Tempo,
  type Line,
} from "./score.js";
import { after, BEGINNING, nearestTime } from "./tempo-map.js";

const USUAL_BPM = 120;

/** Resetting all controllers leaves out volume and pan. */
const USUAL_CONTROLS = [
  [121, 0],
  [7, 100],
  [10, 64],
] as const;

const GENERAL_MIDI_ON = [0xf0, 0x7e, 0x7f, 0x09, 0x01, 0xf7];

export class ScoreRecording {
  private readonly tempos: Tempo[] = [];
  private readonly meters: MeterChange[] = [];
  private readonly barSigns: BarSign[] = [];
  private readonly lines: {
    name: string | undefined;
    sharesStaff: boolean | undefined;
    isNotated: boolean | undefined;
    isSequenced: boolean | undefined;
    events: ScoreEvent[];
    signs: Sign[];
  }[] = [];
  /** The key that each line is in by now. */
  private readonly keys: (KeySignature | undefined)[] = [];
  private readonly divisions = new Set<number | undefined>();
  /** The channels whose program, and whose controllers, the last passage has changed. */
  private readonly programmed = new Set<number>();
  private readonly controlled = new Set<number>();
  private hasSentExclusive = false;
  private heading: Heading = {};
  private end = BEGINNING;
  private events = 0;

  /** `warn` gets the same problem many times. A MIDI file leaves out audio tracks, which paper shows. */
  constructor(
    private readonly warn: (problem: Problem) => void,
    private readonly hasAudioTracks = false,
  ) {}

  /** All that has been added. */
  get passage(): Passage & { readonly score: Score } {
    const { tempos, meters, lines, divisions, end } = this;
    const score = {
      ...this.heading,
      duration: end.at,
      tempos: tempos.length > 0 ? tempos : [{ ...BEGINNING, bpm: USUAL_BPM, isImplied: true }],
      meters,
      barSigns: this.barSigns,
      division: divisions.size === 1 ? [...divisions][0] : undefined,
      lines: () => lines,
    };
    return { seconds: end.start, score };
  }

  add({ score, seconds, hasUnscoredSound }: Passage): void {
    if (hasUnscoredSound) this.warn(problems.soundWithoutNotes());
    if (score) this.addScore(score);
    const duration = score?.duration ?? nearestTime((seconds * (this.tempos.at(-1)?.bpm ?? USUAL_BPM)) / 240);
    this.end = this.later({ start: seconds, at: duration });
  }

  private later<Item extends Moment>(item: Item): Item {
    return { ...item, start: this.end.start + item.start, at: after(this.end.at, item.at) };
  }

  private addScore(score: Score): void {
    for (const tempo of score.tempos) this.addTempo(tempo);
    for (const meter of score.meters ?? []) this.addMeter(this.later(meter));
    for (const sign of score.barSigns ?? []) this.barSigns.push(this.later(sign));
    this.heading = Object.fromEntries(HEADINGS.map((name) => [name, this.heading[name] ?? score[name]]));
    this.divisions.add(score.division);
    const lines = this.kept(score.lines());
    const all = lines.flatMap(({ events }) => events);
    if (!score.isContinuation) this.lines[0]?.events.push(...this.resetsFor(all));
    this.noteChanges(all);
    const known = this.lines.length;
    lines.forEach(({ name, sharesStaff, isNotated, isSequenced, events, signs = [] }, index) => {
      const line = (this.lines[index] ??= { name, sharesStaff, isNotated, isSequenced, events: [], signs: [] });
      line.name ??= name;
      line.sharesStaff &&= sharesStaff;
      if ((this.events += events.length) > MAX_MIDI_EVENTS)
        fail(problems.tooLarge("MIDI file or score", MAX_MIDI_EVENTS, "events"));
      for (const sign of signs) if (!("signature" in sign)) line.signs.push(this.later(sign));
      for (const event of events) {
        if (isNoteEvent(event) && !(event.key >= 0 && event.key <= 127)) this.warn(problems.keySkipped(event.key));
        else line.events.push(this.later(event));
      }
    });
    this.addKeys(score.key, lines, known);
  }

  private kept(lines: readonly Line[]): readonly Line[] {
    if (this.hasAudioTracks) return lines;
    const audio = lines.filter(({ instrument }) => instrument);
    if (audio.some(({ events }) => events.length > 0))
      this.warn(problems.audioTracksLeftOut(audio.map(({ name }) => name)));
    return lines.filter(({ instrument }) => !instrument);
  }

  /** The same signature again counts only where it ends a bar early. */
  private addMeter(meter: MeterChange): void {
    const last = this.meters.at(-1);
    const isSame = meter.beats === last?.beats && meter.unit === last.unit;
    const bars = isSame && meter.at.minus(last.at).over(Fraction.of(last.beats, last.unit));
    const isOdd = meter.firstBar ?? last?.firstBar ?? (meter.symbol && meter.symbol !== last?.symbol);
    if (!bars || isOdd || (bars.denominator !== 1 && !meter.isSetting)) this.meters.push(meter);
  }

  /** The lines from the index `known` on are new. Those that the passage lacks rest, and change key with the others. */
  private addKeys(setting: KeySignature | undefined, played: readonly Line[], known: number): void {
    const { lines, keys } = this;
    const models = lines.map((_, index) => (index < known ? index : modelFor(lines, index, (other) => !!keys[other])));
    const before = models.map((model, index) =>
      index < played.length || isSameKey(keys[model], keys[0]) ? (setting ?? keys[model]) : keys[model],
    );
    const named = lines.map((_, index) => keysOf(played[index]));
    const changes = keysInPassage(lines, before, named).map((own, index): KeyChange[] => [
      ...(setting && before[index] === setting ? [{ ...BEGINNING, signature: setting }] : []),
      ...own,
    ]);
    const openingOf = (index: number): KeySignature | undefined =>
      changes[index]?.findLast(({ start }) => start === 0)?.signature ?? before[index];
    // A player who enters in a key of their own has had it from the start.
    const rests = models.map((model, index): KeyChange[] => {
      if (index < known || model < 0) return [];
      const signature = openingOf(index);
      if (signature && !isSameKey(signature, openingOf(model))) return [{ ...BEGINNING, signature }];
      return keysOf(lines[model]);
    });
    lines.forEach(({ signs }, index) => {
      for (const sign of rests[index] ?? []) signs.push(sign);
      for (const sign of changes[index] ?? []) signs.push(this.later(sign));
      keys[index] = changes[index]?.at(-1)?.signature ?? before[index];
    });
  }

  private addTempo(tempo: Tempo): void {
    if (this.tempos.length > 0) {
      // A call that names no tempo may still change it.
      if (tempo.bpm !== this.tempos.at(-1)?.bpm) this.tempos.push({ ...this.later(tempo), isImplied: false });
      return;
    }
    // A sleep before the first notes is counted at their tempo.
    this.tempos.push(tempo);
    this.end = { ...this.end, at: nearestTime((this.end.start * tempo.bpm) / 240) };
  }

  /** Every passage starts from a channel's usual state, as it does when it is heard. */
  private resetsFor(events: readonly ScoreEvent[]): ScoreEvent[] {
    const { end } = this;
    const choosesProgram = (channel: number): boolean =>
      events.some((event) => "program" in event && event.channel === channel && event.start === 0);
    const resets = [
      ...(this.hasSentExclusive ? [{ ...end, channel: 1, message: GENERAL_MIDI_ON }] : []),
      ...[...this.programmed].flatMap((channel) => (choosesProgram(channel) ? [] : { ...end, channel, program: 0 })),
      ...[...this.controlled].flatMap((channel) =>
        USUAL_CONTROLS.map(([controller, value]) => ({ ...end, channel, controller, value })),
      ),
    ];
    this.hasSentExclusive = events.some((event) => "message" in event && event.message[0] === 0xf0);
    this.programmed.clear();
    this.controlled.clear();
    return resets;
  }

  private noteChanges(events: readonly ScoreEvent[]): void {
    for (const event of events) {
      if ("program" in event && event.program !== 0) this.programmed.add(event.channel);
      if ("controller" in event || "bend" in event) this.controlled.add(event.channel);
    }
  }
}
