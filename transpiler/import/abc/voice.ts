/** Walks one voice of an ABC tune, from line to line. */
import { Fraction } from "../../../runtime/core/fraction.js";
import { MAX_SCORE_BARS } from "../../../runtime/core/limits.js";
import { englishSpelling, pitchOf } from "../../../runtime/core/spelling.js";
import { MODES } from "../../../runtime/score/keys.js";
import { MARKS } from "../../../runtime/score/marks/table.js";
import { CLEFS, isMeter, type Meter, type Time } from "../../../runtime/score/score.js";
import * as problems from "../messages.js";
import {
  type Bar,
  type Command,
  type Head,
  type Item,
  later,
  type Losses,
  newItem,
  NO_TIME,
  type Part,
  type Piece,
  quoted,
} from "../piece.js";
import { tempoCode } from "../words.js";
import { type Meaning, meaningsOf } from "./decorations.js";
import type {
  AbcBarLine,
  AbcClef,
  AbcElement,
  AbcKey,
  AbcMeter,
  AbcNote,
  AbcPitch,
  AbcStaff,
  AbcTempo,
} from "./parsing.js";

const ALTERS: Readonly<Record<string, number>> = { dblflat: -2, flat: -1, natural: 0, sharp: 1, dblsharp: 2 };
const STYLES: Readonly<Record<string, string>> = {
  bar_thin_thin: "double",
  bar_thin_thick: "final",
  bar_invisible: "none",
};

/** abcjs counts in floats. This many parts of a whole note hold all usual tuplets. */
const PARTS = 1024 * 9 * 5 * 7 * 11 * 13;
const timeOf = (wholes: number): Time =>
  Fraction.of(Math.round(Math.min(1000, Math.max(0, wholes || 0)) * PARTS), PARTS);

function meterOf({ type, value = [] }: AbcMeter): Meter {
  if (type === "common_time") return { beats: 4, unit: 4, symbol: "common" };
  if (type === "cut_time") return { beats: 2, unit: 2, symbol: "cut" };
  const beats = value[0]?.num.match(/\d+/g)?.reduce((sum, count) => sum + Number(count), 0);
  return { beats: beats ?? 0, unit: Number(value[0]?.den) };
}

/** "1,3" or "1-3". */
const passesOf = (text: string): number[] =>
  [...text.matchAll(/([1-9]\d?)(?:-(\d\d?))?/g)].flatMap(([, from, to = from]) =>
    Array.from({ length: Number(to) - Number(from) + 1 }, (_, step) => Number(from) + step),
  );

export class VoiceReader {
  bar = 0;
  private now = NO_TIME;
  private readonly items: Item[] = [];
  private inKey = new Map<string, number>();
  /** By letter, since an accidental holds in all octaves. */
  private readonly inBar = new Map<string, number>();
  /** A tie carries an accidental over the bar line. */
  private tied = new Map<number, number>();
  private clef = "";
  private semitones = 0;
  private tupletFactor = 1;
  private hairpin: Command | undefined;
  private readonly joinsLast: boolean[] = [];

  /** Only the first voice of a staff writes its clefs and keys. */
  constructor(
    private readonly piece: Piece,
    private readonly part: Part,
    private readonly staff: number,
    private readonly isFirst: boolean,
    private readonly losses: Losses,
  ) {
    part.voices.push({ staff, items: this.items });
  }

  /** A voice that `&` makes may be absent from some lines. */
  startLine({ clef, key, meter }: AbcStaff, firstBar: number): void {
    if (this.bar < firstBar) [this.bar, this.now] = [firstBar, NO_TIME];
    if (clef) this.setClef(clef);
    if (key) this.setKey(key);
    if (meter) this.setMeter(meter);
  }

  read(element: AbcElement): void {
    if (element.el_type === "note") this.readNote(element);
    else if (element.el_type === "bar") this.readBarLine(element);
    else if (element.el_type === "key") this.setKey(element);
    else if (element.el_type === "meter") this.setMeter(element);
    else if (element.el_type === "clef") this.setClef(element);
    else if (element.el_type === "tempo") this.setTempo(element);
    else if (element.el_type === "part") this.add(`rehearsal(${quoted(element.title)})`);
    else if (element.el_type === "midi" && element.cmd === "program")
      this.part.instrument = Number(element.params.at(-1));
  }

  finish(): void {
    this.endBar();
    if (this.hairpin) this.lose("hairpins that have only one end");
  }

  private lose(kind: string): void {
    this.losses.add(kind, this.bar);
  }

  private get current(): Bar {
    if (this.bar > MAX_SCORE_BARS) problems.refuse(problems.tooLarge("score", MAX_SCORE_BARS, "bars"));
    return (this.piece.bars[this.bar] ??= { label: "", length: NO_TIME });
  }

  private commandOf(code: string): Command {
    return { code, bar: this.bar, offset: this.now, staff: this.staff };
  }

  private add(code: string): void {
    this.part.commands.push(this.commandOf(code));
  }

  private endBar(): void {
    if (this.now.numerator === 0) return;
    this.current.length = later(this.current.length, this.now);
    [this.bar, this.now] = [this.bar + 1, NO_TIME];
  }

  private setClef({ type, transpose = 0 }: AbcClef): void {
    this.semitones = transpose + (type.endsWith("-8") ? -12 : type.endsWith("+8") ? 12 : 0);
    if (this.isFirst && type !== this.clef && Object.hasOwn(CLEFS, type)) this.add(`clef("${type}")`);
    this.clef = type;
  }

  private setKey({ accidentals = [], mode = "" }: AbcKey): void {
    this.inKey = new Map(accidentals.map(({ note, acc }) => [note.toUpperCase(), ALTERS[acc] ?? 0]));
    const fifths = [...this.inKey.values()].reduce((sum, alter) => sum + alter, this.shift);
    const name = mode === "m" ? "minor" : MODES.find((known) => mode && known.startsWith(mode.toLowerCase()));
    const bar = this.bar + Number(this.now.numerator > 0);
    if (this.isFirst && this.staff === 1) this.part.keys.push({ fifths, isMinor: name === "minor", mode: name, bar });
  }

  /** The fifths by which `transpose=` moves a spelling. */
  private get shift(): number {
    return pitchOf(this.semitones + 11) - 5;
  }

  private setMeter(given: AbcMeter): void {
    const meter = meterOf(given);
    if (!isMeter(meter.beats, meter.unit)) return this.lose("unusual time signatures");
    this.endBar();
    this.current.meter = meter;
  }

  private setTempo({ preString, postString, duration = [], bpm = 0 }: AbcTempo): void {
    const name = preString ?? postString ?? "";
    const beat = timeOf(duration.reduce((sum, length) => sum + length, 0));
    if (bpm >= 1 && bpm < 10_000 && beat.numerator > 0) this.add(tempoCode(name, bpm, beat));
    else if (name) this.add(`text(${quoted(name)})`);
  }

  private readBarLine(line: AbcBarLine): void {
    const { type, startEnding = "" } = line;
    const meanings = meaningsOf(line);
    const isClosing = (meaning: Meaning): boolean => "isClosing" in meaning && meaning.isClosing;
    for (const meaning of meanings.filter(isClosing)) this.grant(meaning);
    this.endBar();
    this.inBar.clear();
    for (const meaning of meanings.filter((one) => !isClosing(one))) this.grant(meaning);
    const before = this.piece.bars[this.bar - 1];
    if (before && /right_repeat|dbl_repeat/.test(type)) before.closesRepeat = true;
    if (before) before.style ??= STYLES[type];
    if (/left_repeat|dbl_repeat/.test(type)) this.current.opensRepeat = true;
    if (passesOf(startEnding).length > 0) this.current.ending = passesOf(startEnding);
  }

  private grant(meaning: Meaning, item?: Item): void {
    if ("code" in meaning) this.add(meaning.code);
    else if ("lost" in meaning) this.lose(meaning.lost);
    else if ("flow" in meaning) {
      const command = { ...this.commandOf(meaning.flow), isClosing: meaning.isClosing };
      if (!this.piece.flow.some(({ code, bar }) => code === command.code && bar === command.bar))
        this.piece.flow.push(command);
    } else if ("mark" in meaning) {
      if (!item) this.lose("marks on a bar line");
      (MARKS[meaning.mark]?.isOwn ? (item?.heads.at(-1) ?? item) : item)?.marks.push(meaning.mark);
    } else if (meaning.hairpin) this.hairpin = this.commandOf(meaning.hairpin);
    else if (this.hairpin) {
      const end = item ?? this.items.at(-1);
      if (end) this.part.commands.push({ ...this.hairpin, end: { bar: end.bar, offset: end.offset.plus(end.length) } });
      this.hairpin = undefined;
    }
  }

  private headsOf(pitches: readonly AbcPitch[]): Head[] {
    const tied = this.tied;
    this.tied = new Map();
    return pitches.flatMap(({ pitch, accidental, startTie }) => {
      const letter = "CDEFGAB".charAt(((pitch % 7) + 7) % 7);
      if (accidental) this.inBar.set(letter, ALTERS[accidental] ?? 0);
      if (accidental?.startsWith("quarter")) this.lose("microtones");
      const alter = this.inBar.get(letter) ?? tied.get(pitch) ?? this.inKey.get(letter) ?? 0;
      if (startTie) this.tied.set(pitch, alter);
      const key = 60 + 12 * Math.floor(pitch / 7) + pitchOf(englishSpelling(letter)) + alter + this.semitones;
      if (key >= 12 && key <= 127)
        return { key, spelling: englishSpelling(letter) + 7 * alter + this.shift, marks: startTie ? ["tie"] : [] };
      this.lose("notes beyond the range of instruments");
      return [];
    });
  }

  private readNote(note: AbcNote): void {
    const { rest, pitches = [], gracenotes = [] } = note;
    const { bar, now: offset } = this;
    this.tupletFactor = note.tripletMultiplier ?? this.tupletFactor;
    const bars = rest?.type.includes("multimeasure") ? Math.max(1, rest.text ?? 1) : 1;
    const item = newItem(
      { bar, offset },
      timeOf(rest?.type === "spacer" ? 0 : (note.duration * this.tupletFactor) / bars),
    );
    if (note.endTriplet) this.tupletFactor = 1;
    for (const grace of gracenotes) {
      const heads = this.headsOf([grace]);
      const marks = [grace.acciaccatura ? "slashedGrace" : "grace"];
      if (heads.length > 0)
        item.graces.push({ ...newItem(item, timeOf(gracenotes.length > 1 ? 1 / 16 : 1 / 8)), heads, marks });
    }
    item.heads.push(...this.headsOf(pitches));
    if (rest?.type.includes("invisible")) item.marks.push("hidden");
    for (const { startSlur = [], endSlur = [] } of [...gracenotes, note, ...pitches])
      item.marks.push(...startSlur.map(() => "slur"), ...endSlur.map(() => "endSlur"));
    for (const meaning of meaningsOf(note)) this.grant(meaning, item);
    note.lyric?.forEach(({ syllable, divider } = {}, index) => {
      if (!syllable) return;
      const joinsNext = divider === "-";
      item.syllables.push({
        verse: index + 1,
        text: syllable,
        joinsLast: this.joinsLast[index] ?? false,
        joinsNext,
        isHeld: divider === "_",
      });
      this.joinsLast[index] = joinsNext;
    });
    if (item.length.numerator === 0) return;
    this.items.push(item);
    this.now = this.now.plus(item.length);
    for (let count = 1; count < bars; count++) {
      this.endBar();
      this.now = item.length;
    }
  }
}
