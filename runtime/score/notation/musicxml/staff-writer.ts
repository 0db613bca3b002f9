/** Writes one staff, bar after bar, and keeps track of its key and of the marks that are still to come. */
import type { Clef, KeySignature, Mark, Moment, NoteEvent, Tempo } from "../../score.js";
import type { Bar } from "../layout/bars.js";
import type { Figure } from "../layout/rhythm.js";
import type { Voice } from "../layout/staff.js";
import { type Span, type Ticks, ticksOf } from "../layout/ticks.js";
import { MOST_VOICES } from "../layout/voices.js";
import { firstClef, type Staff } from "../parts.js";
import { beamsOf } from "../signs/beams.js";
import { accidentalsIn, likelyKey, type Pitch, pitchIn } from "../signs/pitches.js";
import { type Head, notesOf, type Setting } from "./notes.js";
import { type Content, type Element, tag, tagWith } from "./xml.js";

const CLEFS = { treble: ["G", 2], bass: ["F", 4], alto: ["C", 3], tenor: ["C", 4], drums: ["percussion"] } as const;

export interface Surroundings extends Pick<Setting, "part" | "staff" | "division"> {
  /** Only the top staff has them. */
  readonly tempos: readonly Tempo[];
  readonly idFor: (head: Span) => string;
}

/** Gives a function that takes all that stand before a point, each only once. */
function queueOf<Item extends Moment>(items: readonly Item[]): (before: Ticks) => Item[] {
  let next = 0;
  return (before) => {
    const first = next;
    while (next < items.length && ticksOf((items[next] as Item).at) < before) next++;
    return items.slice(first, next);
  };
}

function heightOf({ figures }: Voice): number {
  const keys = figures.flatMap(({ chord }) => chord?.notes.map(({ key }) => key) ?? []);
  return keys.reduce((sum, key) => sum + key, 0) / keys.length;
}

export class StaffWriter {
  private readonly keys;
  private readonly clefs;
  private readonly dynamics;
  private readonly tempos;
  private readonly likelyKey: KeySignature;
  /** A tied note keeps its spelling through a change of key. */
  private readonly pitches = new Map<NoteEvent, Pitch>();
  private key: KeySignature | undefined;
  private clef: Clef | "drums" | undefined;

  constructor(
    private readonly staff: Staff,
    private readonly around: Surroundings,
  ) {
    const marks: readonly Mark[] = staff.marks;
    this.keys = queueOf(marks.filter((mark) => "signature" in mark));
    this.clefs = queueOf(marks.filter((mark) => "clef" in mark));
    this.dynamics = queueOf(marks.filter((mark) => "dynamic" in mark));
    this.tempos = queueOf(around.tempos);
    this.likelyKey = likelyKey(staff.notes);
  }

  /** A key that is named inside a bar is written at the next bar line. */
  keyChange({ start }: Bar): Element | undefined {
    const key = this.keys(start + 1).at(-1)?.signature;
    if (!key || (key.fifths === this.key?.fifths && key.isMinor === this.key.isMinor)) return undefined;
    this.key = key;
    const mode = tag("mode", key.isMinor ? "minor" : "major");
    return tagWith("key", { number: this.around.staff }, tag("fifths", key.fifths), mode);
  }

  clefChange({ start }: Span): Element | undefined {
    const clef =
      this.clefs(start + 1).at(-1)?.clef ?? this.clef ?? (this.staff.isDrums ? "drums" : firstClef(this.staff));
    if (clef === this.clef) return undefined;
    this.clef = clef;
    const [sign, line] = CLEFS[clef];
    return tagWith("clef", { number: this.around.staff }, tag("sign", sign), line && tag("line", line));
  }

  /** The elements of each voice, which all start at the bar line. */
  voices(voices: readonly Voice[], bar: Bar): Content[] {
    const heads = this.headsOf(voices);
    const [highest] = voices.toSorted((a, b) => heightOf(b) - heightOf(a));
    return voices.map((voice, position) => {
      const beams = beamsOf(voice.figures, bar);
      const isUp = this.staff.isDrums ? voice.index === 0 : voice === highest;
      const setting = {
        ...this.around,
        voice: (this.around.staff - 1) * MOST_VOICES + voice.index + 1,
        stem: voices.length === 1 && !this.staff.isDrums ? undefined : isUp ? "up" : "down",
        hidesRests: position > 1,
      } as const;
      return voice.figures.map((figure, index) => [
        position === 0 && this.marksAt(figure),
        notesOf(figure, heads.get(figure) ?? [], { ...setting, beams: beams[index] ?? [] }),
      ]);
    });
  }

  /** An accidental holds for all voices, so they are read together. */
  private headsOf(voices: readonly Voice[]): Map<Figure, Head[]> {
    const needsAccidental = accidentalsIn(this.key?.fifths ?? 0);
    const headOf = (note: NoteEvent, figure: Figure): Head => {
      const id = this.around.idFor(figure);
      if (this.staff.isDrums) return { id, note, pitch: undefined, hasAccidental: false };
      const pitch = this.pitches.get(note) ?? pitchIn(this.key ?? this.likelyKey, note);
      this.pitches.set(note, pitch);
      return { id, note, pitch, hasAccidental: figure.start === figure.chord?.start && needsAccidental(pitch) };
    };
    const figures = voices.flatMap((voice) => voice.figures).sort((a, b) => a.start - b.start);
    return new Map(figures.map((figure) => [figure, figure.chord?.notes.map((note) => headOf(note, figure)) ?? []]));
  }

  private marksAt(figure: Figure): Content {
    const { staff, division } = this.around;
    const direction = (placement: string, { at }: Moment, shown: Element, sound?: Element): Element => {
      const offset = Math.floor((ticksOf(at) - figure.start) / division);
      const shift = offset > 0 && tagWith("offset", { sound: "yes" }, offset);
      return tagWith("direction", { placement }, tag("direction-type", shown), shift, tag("staff", staff), sound);
    };
    const clef = this.clefChange(figure);
    const mark = this.dynamics(figure.end).at(-1);
    // Words, since a <metronome> needs a music font that a PDF would lack.
    const tempos = this.tempos(figure.end).map((tempo) => {
      const words = tag("words", `♩ = ${Number(tempo.bpm.toFixed(1))}`);
      return direction("above", tempo, words, tagWith("sound", { tempo: Number(tempo.bpm.toFixed(4)) }));
    });
    return [
      clef && tag("attributes", clef),
      tempos,
      mark && direction("below", mark, tag("dynamics", tag(mark.dynamic))),
    ];
  }
}
