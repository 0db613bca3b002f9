/** Writes one staff, bar after bar, and keeps track of its key and of the signs that are still to come. */
import { addTo } from "../../../core/maps.js";
import {
  type Clef,
  CLEFS,
  type Direction,
  type Grace,
  isSameKey,
  type KeySignature,
  type Sign,
  type Moment,
  type NoteEvent,
  type Tempo,
  type Transposition,
} from "../../score.js";
import type { Bar } from "../layout/metre.js";
import { type Figure, headsIn } from "../layout/rhythm.js";
import type { Layer } from "../layout/staff.js";
import { EIGHTH, noteValueOf, type Span, type Ticks, ticksOf } from "../layout/ticks.js";
import { type Chord, MOST_VOICES } from "../layout/voices.js";
import { firstClef, isSung, type Staff } from "../parts.js";
import { type Beam, beamsOf } from "../signs/beams.js";
import { Accidentals, leaningsOf, likelyKey, type Pitch, pitchIn } from "../signs/pitches.js";
import { type Head, instrumentId, notesOf, programOf, type Setting } from "./notes.js";
import { metronomeOf } from "./tempos.js";
import { type Content, type Element, tag, tagWith } from "../../../formats/xml.js";

export interface Surroundings extends Pick<Setting, "part" | "instruments" | "staff" | "division"> {
  /** Only the top staff has them. */
  readonly tempos: readonly Tempo[];
  readonly idFor: (figure: Figure, note: NoteEvent) => string;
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
  const keys = figures.flatMap(headsIn).map(({ key }) => key);
  return keys.reduce((sum, key) => sum + key, 0) / keys.length;
}

/** Those before the figure, or those after it. Several share a beam. */
function gracesIn({ chord, start, end }: Figure, isAfter: boolean): Grace[] {
  const isAtEdge = isAfter ? chord?.end === end : chord?.start === start;
  return (
    (isAtEdge ? chord?.notes.flatMap(({ shown }) => shown?.graces ?? []) : [])?.filter(
      (grace) => grace.isAfter === isAfter,
    ) ?? []
  );
}

function gracesOf(
  figure: Figure,
  heads: ReadonlyMap<Figure | Grace, Head[]>,
  setting: Omit<Setting, "beams">,
  isAfter: boolean,
): Content {
  const graces = gracesIn(figure, isAfter);
  const values = graces.map(({ notes: [note] }) => noteValueOf(note ? ticksOf(note.value) : 0) ?? noteValueOf(EIGHTH));
  const flags = graces.length > 1 ? Math.min(...values.map((value) => (value?.halvings ?? 0) - 2)) : 0;
  return graces.map((grace, index) => {
    const beam: Beam = index === 0 ? "begin" : index === graces.length - 1 ? "end" : "continue";
    const beams = Array.from({ length: flags }, () => beam);
    const drawn = { start: 0, end: 0, value: values[index], chord: { start: 0, end: 0, notes: [] } };
    return notesOf(drawn, heads.get(grace) ?? [], { ...setting, beams, grace });
  });
}

export class StaffWriter {
  private readonly keys;
  private readonly clefs;
  private readonly openings;
  private readonly closings;
  private readonly transpositions;
  private readonly tempos;
  private readonly programs;
  private readonly likelyKey: KeySignature;
  private readonly leanings: ReadonlyMap<NoteEvent, number>;
  /** A tied note keeps its spelling through a change of key. */
  private readonly pitches = new Map<NoteEvent, Pitch>();
  /** The chords that have had a head since the last change of clef. */
  private readonly inThisClef = new Set<Chord>();
  private readonly clefStarts = new Set<Ticks>();
  private readonly isSung: boolean;
  private soundingKey: KeySignature | undefined;
  private key: KeySignature | undefined;
  private transposition: Transposition | undefined;
  private clef: Clef | "drums" | undefined;

  constructor(
    private readonly staff: Staff,
    private readonly around: Surroundings,
  ) {
    const signs: readonly Sign[] = staff.signs;
    this.keys = queueOf(signs.filter((sign) => "signature" in sign));
    this.clefs = queueOf(signs.filter((sign) => "clef" in sign));
    this.transpositions = queueOf(signs.filter((sign) => "transposition" in sign));
    const directions = signs.filter((sign) => "elements" in sign);
    const last = new Map(directions.map((sign) => [`${sign.kind} ${sign.at.toString()}`, sign]));
    const counted = directions.filter((sign) => !sign.kind || last.get(`${sign.kind} ${sign.at.toString()}`) === sign);
    this.openings = queueOf(counted.filter(({ isClosing }) => !isClosing));
    this.closings = queueOf(counted.filter(({ isClosing }) => isClosing));
    this.isSung = isSung(staff);
    this.tempos = queueOf(around.tempos);
    const changes = around.instruments.flatMap(({ programs }, index) =>
      programs.slice(1).map((change) => ({ ...change, id: instrumentId(around.part, index) })),
    );
    this.programs = queueOf(around.staff === 1 ? changes.sort((a, b) => a.at.compare(b.at)) : []);
    this.likelyKey = likelyKey(staff.notes);
    this.leanings = leaningsOf(staff.notes);
  }

  /** It comes before the key, which it moves. */
  transpositionChange({ start }: Bar): Element | undefined {
    const { transposition } = this.transpositions(start + 1).at(-1) ?? {};
    if (!transposition) return undefined;
    const { fifths, semitones } = (this.transposition = transposition);
    const octaves = Math.trunc(semitones / 12);
    const steps = (7 * semitones - fifths) / 12 - 7 * octaves;
    return tag(
      "transpose",
      tag("diatonic", 0 - steps),
      tag("chromatic", 12 * octaves - semitones),
      octaves !== 0 && tag("octave-change", -octaves),
    );
  }

  /** A key that is named inside a bar is written at the next bar line. */
  keyChange({ start }: Bar): Element | undefined {
    const sounding = (this.soundingKey = this.keys(start + 1).at(-1)?.signature ?? this.soundingKey);
    const fifths = (sounding?.fifths ?? 0) + (this.transposition?.fifths ?? 0);
    const key = {
      isMinor: false,
      ...sounding,
      fifths: Math.abs(fifths) > 7 ? fifths - 12 * Math.sign(fifths) : fifths,
    };
    if ((!sounding && fifths === 0 && !this.key) || isSameKey(key, this.key)) return undefined;
    this.key = key;
    const mode = tag("mode", key.mode ?? (key.isMinor ? "minor" : "major"));
    return tagWith("key", { number: this.around.staff }, tag("fifths", key.fifths), mode);
  }

  clefChange({ start }: Span): Element | undefined {
    const clef =
      this.clefs(start + 1).at(-1)?.clef ?? this.clef ?? (this.staff.isDrums ? "drums" : firstClef(this.staff));
    if (clef === this.clef) return undefined;
    this.clef = clef;
    this.clefStarts.add(start);
    const [sign, line, octaves] = clef === "drums" ? ["percussion"] : CLEFS[clef];
    const shift = octaves && tag("clef-octave-change", octaves);
    return tagWith("clef", { number: this.around.staff }, tag("sign", sign), line && tag("line", line), shift);
  }

  /** The elements of each voice, which all start at the bar line. */
  voices(voices: readonly Layer[], bar: Bar, isLast: boolean): Content[] {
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
      const isBeamed = ({ tuplet }: Figure): boolean =>
        voice.figures.every((other, index) => other.tuplet !== tuplet || beams[index]?.length);
      return voice.figures.map((figure, index) => [
        position === 0 && [clefs[index] && tag("attributes", clefs[index]), this.marksAt(figure, bar)],
        gracesOf(figure, heads, setting, false),
        notesOf(figure, heads.get(figure) ?? [], {
          ...setting,
          beams: beams[index] ?? [],
          isBeamed: !!figure.tuplet && isBeamed(figure),
        }),
        gracesOf(figure, heads, setting, true),
        position === 0 && this.closingsOf(figure, isLast && figure.end === bar.end),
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
    const pitch = this.pitches.get(note) ?? pitchIn(this.key ?? this.likelyKey, note, this.leanings.get(note));
    this.pitches.set(note, pitch);
    return pitch;
  }

  /** An accidental holds for all voices, so they are read together. A note that is tied into a new clef has its own again. */
  private headsOf(voices: readonly Layer[]): Map<Figure | Grace, Head[]> {
    const accidentals = new Accidentals(this.key?.fifths ?? 0);
    const moments = new Map<Ticks, Figure[]>();
    for (const figure of voices.flatMap(({ figures }) => figures).sort((a, b) => a.start - b.start))
      addTo(moments, figure.start, figure);
    const heads = new Map<Figure | Grace, Head[]>();
    for (const [start, figures] of moments) {
      if (this.clefStarts.has(start)) {
        accidentals.changeClef();
        this.inThisClef.clear();
      }
      const headOf = (note: NoteEvent, signed: readonly Pitch[]): Head => {
        const pitch = this.staff.isDrums ? undefined : this.pitchOf(note);
        return { note, pitch, hasAccidental: !!pitch && signed.includes(pitch) };
      };
      const addGraces = (isAfter: boolean): void => {
        for (const grace of figures.flatMap((figure) => gracesIn(figure, isAfter))) {
          const signed = accidentals.signed(
            grace.notes.map((note) => this.pitchOf(note)),
            [],
          );
          heads.set(
            grace,
            grace.notes.map((note) => headOf(note, signed)),
          );
        }
      };
      const isTied = ({ chord }: Figure, note: NoteEvent): boolean =>
        this.inThisClef.has(chord as Chord) || note.shown?.ties.includes("stop") === true;
      const pitches = (areTied: boolean): Pitch[] =>
        figures
          .flatMap((figure) => headsIn(figure).filter((note) => isTied(figure, note) === areTied))
          .map((note) => this.pitchOf(note));
      addGraces(false);
      const signed = accidentals.signed(pitches(false), pitches(true));
      for (const figure of figures) {
        if (figure.chord) this.inThisClef.add(figure.chord);
        heads.set(
          figure,
          headsIn(figure).map((note) => ({ ...headOf(note, signed), id: this.around.idFor(figure, note) })),
        );
      }
      addGraces(true);
    }
    return heads;
  }

  /** It is written at `now`, and may stand later or earlier. */
  private directionOf(sign: Moment & Direction, now: Ticks): Element {
    const { elements, placement = this.isSung ? "above" : "below", sound } = sign;
    const [first] = elements;
    const staff = tag("staff", this.around.staff);
    if (first?.name === "harmony") return tag("harmony", first.children, this.offsetOf(sign, now), staff);
    const types = elements.map((element) => tag("direction-type", element));
    return tagWith("direction", { placement }, types, this.offsetOf(sign, now, { sound: "yes" }), staff, sound);
  }

  private offsetOf({ at }: Moment, now: Ticks, attributes = {}): Content {
    const offset = Math.floor((ticksOf(at) - now) / this.around.division);
    return offset !== 0 && tagWith("offset", attributes, offset);
  }

  private marksAt({ start, end }: Figure, { signature }: Bar): Content {
    const tempos = this.tempos(end).map((tempo) => {
      const sound = (...offset: Content[]): Element =>
        tagWith("sound", { tempo: Number(tempo.bpm.toFixed(4)) }, offset);
      if (tempo.isImplied || tempo.mark === "direction") return undefined;
      if (tempo.mark === "hidden") return sound(this.offsetOf(tempo, start));
      return this.directionOf(
        { ...tempo, elements: [metronomeOf(tempo.bpm, signature)], placement: "above", sound: sound() },
        start,
      );
    });
    const signs = [...this.closings(end), ...this.openings(end)].sort((a, b) => a.at.compare(b.at));
    // Many programs take an offset for a nudge on the page, but a chord symbol can stand nowhere else.
    const within = (sign: Moment & Direction): Content => {
      const steps = Math.floor((ticksOf(sign.at) - start) / this.around.division);
      if (steps <= 0 || sign.elements[0]?.name === "harmony") return this.directionOf(sign, start);
      const move = (way: string): Element => tag(way, tag("duration", steps));
      return [move("forward"), this.directionOf(sign, ticksOf(sign.at)), move("backup")];
    };
    return [
      tempos,
      signs.map(within),
      this.programs(end).map((change) => tag("sound", programOf(change.id, change), this.offsetOf(change, start))),
    ];
  }

  /** After the very last figure comes all that is left. */
  private closingsOf({ end }: Figure, isLast: boolean): Content {
    return [...this.closings(end + 1), ...(isLast ? this.openings(end + 1) : [])].map((sign) =>
      this.directionOf(sign, end),
    );
  }
}
