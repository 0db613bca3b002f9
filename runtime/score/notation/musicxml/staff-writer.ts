/** Writes one staff, bar after bar, and keeps track of its key and of the signs that are still to come. */
import { addTo } from "../../../core/arrays.js";
import {
  type Clef,
  isSameKey,
  type KeySignature,
  type Sign,
  type Moment,
  type NoteEvent,
  type Tempo,
} from "../../score.js";
import type { Bar } from "../layout/metre.js";
import type { Figure } from "../layout/rhythm.js";
import type { Layer } from "../layout/staff.js";
import { type Span, type Ticks, ticksOf } from "../layout/ticks.js";
import { type Chord, MOST_VOICES } from "../layout/voices.js";
import { firstClef, type Staff } from "../parts.js";
import { beamsOf } from "../signs/beams.js";
import { Accidentals, likelyKey, type Pitch, pitchIn } from "../signs/pitches.js";
import { type Head, instrumentId, notesOf, programOf, type Setting } from "./notes.js";
import { type Content, type Element, tag, tagWith } from "../../../formats/xml.js";

const CLEFS = { treble: ["G", 2], bass: ["F", 4], alto: ["C", 3], tenor: ["C", 4], drums: ["percussion"] } as const;

export interface Surroundings extends Pick<Setting, "part" | "instruments" | "staff" | "division"> {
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

function heightOf({ figures }: Layer): number {
  const keys = figures.flatMap(({ chord }) => chord?.notes.map(({ key }) => key) ?? []);
  return keys.reduce((sum, key) => sum + key, 0) / keys.length;
}

export class StaffWriter {
  private readonly keys;
  private readonly clefs;
  private readonly dynamics;
  private readonly tempos;
  private readonly programs;
  private readonly likelyKey: KeySignature;
  /** A tied note keeps its spelling through a change of key. */
  private readonly pitches = new Map<NoteEvent, Pitch>();
  /** The chords that have had a head since the last change of clef. */
  private readonly inThisClef = new Set<Chord>();
  private readonly clefStarts = new Set<Ticks>();
  private key: KeySignature | undefined;
  private clef: Clef | "drums" | undefined;

  constructor(
    private readonly staff: Staff,
    private readonly around: Surroundings,
  ) {
    const signs: readonly Sign[] = staff.signs;
    this.keys = queueOf(signs.filter((sign) => "signature" in sign));
    this.clefs = queueOf(signs.filter((sign) => "clef" in sign));
    this.dynamics = queueOf(signs.filter((sign) => "dynamic" in sign));
    this.tempos = queueOf(around.tempos);
    const changes = around.instruments.flatMap(({ programs }, index) =>
      programs.slice(1).map((change) => ({ ...change, id: instrumentId(around.part, index) })),
    );
    this.programs = queueOf(around.staff === 1 ? changes.sort((a, b) => a.at.compare(b.at)) : []);
    this.likelyKey = likelyKey(staff.notes);
  }

  /** A key that is named inside a bar is written at the next bar line. */
  keyChange({ start }: Bar): Element | undefined {
    const key = this.keys(start + 1).at(-1)?.signature;
    if (!key || isSameKey(key, this.key)) return undefined;
    this.key = key;
    const mode = tag("mode", key.isMinor ? "minor" : "major");
    return tagWith("key", { number: this.around.staff }, tag("fifths", key.fifths), mode);
  }

  clefChange({ start }: Span): Element | undefined {
    const clef =
      this.clefs(start + 1).at(-1)?.clef ?? this.clef ?? (this.staff.isDrums ? "drums" : firstClef(this.staff));
    if (clef === this.clef) return undefined;
    this.clef = clef;
    this.clefStarts.add(start);
    const [sign, line] = CLEFS[clef];
    return tagWith("clef", { number: this.around.staff }, tag("sign", sign), line && tag("line", line));
  }

  /** The elements of each voice, which all start at the bar line. */
  voices(voices: readonly Layer[], bar: Bar): Content[] {
    const clefs = voices[0]?.figures.map((figure) => this.clefChange(figure)) ?? [];
    const heads = this.headsOf(voices);
    return voices.map((voice, position) => {
      const beams = beamsOf(voice.figures, bar);
      const setting = {
        ...this.around,
        voice: (this.around.staff - 1) * MOST_VOICES + voice.index + 1,
        stem: this.stemOf(voice, voices),
        hidesRests: position > 1,
      } as const;
      return voice.figures.map((figure, index) => [
        position === 0 && [clefs[index] && tag("attributes", clefs[index]), this.marksAt(figure)],
        notesOf(figure, heads.get(figure) ?? [], { ...setting, beams: beams[index] ?? [] }),
      ]);
    });
  }

  /** Lines that share a staff are told apart by their stems, also where they cross. Other voices go by their height. */
  private stemOf(voice: Layer, voices: readonly Layer[]): Setting["stem"] {
    const { isDrums, lines } = this.staff;
    if (isDrums) return voice.index === 0 ? "up" : "down";
    if (voices.length === 1) return lines.length > 1 && voice.index > 0 ? "down" : undefined;
    const [top] = lines.length > 1 ? voices : voices.toSorted((a, b) => heightOf(b) - heightOf(a));
    return voice === top ? "up" : "down";
  }

  private pitchOf(note: NoteEvent): Pitch {
    const pitch = this.pitches.get(note) ?? pitchIn(this.key ?? this.likelyKey, note);
    this.pitches.set(note, pitch);
    return pitch;
  }

  /** An accidental holds for all voices, so they are read together. A note that is tied into a new clef has its own again. */
  private headsOf(voices: readonly Layer[]): Map<Figure, Head[]> {
    const accidentals = new Accidentals(this.key?.fifths ?? 0);
    const moments = new Map<Ticks, Figure[]>();
    for (const figure of voices.flatMap(({ figures }) => figures).sort((a, b) => a.start - b.start))
      addTo(moments, figure.start, figure);
    const heads = new Map<Figure, Head[]>();
    for (const [start, figures] of moments) {
      if (this.clefStarts.has(start)) {
        accidentals.changeClef();
        this.inThisClef.clear();
      }
      const chords = figures.flatMap(({ chord }) => chord ?? []);
      const pitches = (areTied: boolean): Pitch[] =>
        chords
          .filter((chord) => this.inThisClef.has(chord) === areTied)
          .flatMap(({ notes }) => notes.map((note) => this.pitchOf(note)));
      const signed = accidentals.signed(pitches(false), pitches(true));
      for (const chord of chords) this.inThisClef.add(chord);
      for (const figure of figures) {
        const headOf = (note: NoteEvent): Head => {
          const pitch = this.staff.isDrums ? undefined : this.pitchOf(note);
          return { id: this.around.idFor(figure), note, pitch, hasAccidental: !!pitch && signed.includes(pitch) };
        };
        heads.set(figure, figure.chord?.notes.map(headOf) ?? []);
      }
    }
    return heads;
  }

  private marksAt(figure: Figure): Content {
    const { staff, division } = this.around;
    const shift = ({ at }: Moment, attributes = {}): Content => {
      const offset = Math.floor((ticksOf(at) - figure.start) / division);
      return offset > 0 && tagWith("offset", attributes, offset);
    };
    const direction = (placement: string, moment: Moment, shown: Element, sound?: Element): Element =>
      tagWith(
        "direction",
        { placement },
        tag("direction-type", shown),
        shift(moment, { sound: "yes" }),
        tag("staff", staff),
        sound,
      );
    const dynamics = this.dynamics(figure.end).filter(({ at }, index, all) => !all[index + 1]?.at.equals(at));
    // Words, since a <metronome> needs a music font that a PDF would lack.
    const tempos = this.tempos(figure.end).map((tempo) => {
      const words = tag("words", `♩ = ${Number(tempo.bpm.toFixed(1))}`);
      return direction("above", tempo, words, tagWith("sound", { tempo: Number(tempo.bpm.toFixed(4)) }));
    });
    return [
      tempos,
      dynamics.map((sign) => direction("below", sign, tag("dynamics", tag(sign.dynamic)))),
      this.programs(figure.end).map((change) => tag("sound", programOf(change.id, change), shift(change))),
    ];
  }
}
