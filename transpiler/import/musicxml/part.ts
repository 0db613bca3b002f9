/** Walks one part's measures. */
import { addTo, getOrInsert } from "../../../runtime/core/maps.js";
import type { Time, Transposition } from "../../../runtime/score/score.js";
import {
  type Bar,
  comparePlaces,
  type Head,
  type Item,
  later,
  type Losses,
  newItem,
  NO_TIME,
  type Part,
  type Piece,
  type Place,
} from "../piece.js";
import { all, first, numberAt, textAt, type XmlElement } from "../xml.js";
import { clefIn, meterIn, transpositionIn } from "./attributes.js";
import { directionIn, dynamicsIn, harmonyIn, soundIn, valueOf, type Wish } from "./directions.js";
import { addMarks, drawnValueOf, headOf, lengthOf, timeOf } from "./notes.js";
import { pairedSpans, pairSlurs, type SlurEnd, type SpanEnd } from "./spans.js";

const SNARE = 38;
// prettier-ignore
const STYLES: Readonly<Record<string, string>> = {
  "light-light": "double", "light-heavy": "final", dashed: "dashed", dotted: "dotted", heavy: "heavy", none: "none",
};

interface Draft {
  readonly items: Item[];
  /** The bar of each of its notes, by the staff. */
  readonly staves: Map<number, number[]>;
  graces: Item[];
}

export class PartReader {
  private readonly drafts = new Map<string, Draft>();
  private readonly spans: SpanEnd[] = [];
  private readonly slurs: SlurEnd[] = [];
  private divisions = 1;
  private transposition: Transposition = { fifths: 0, semitones: 0 };
  private latest: Item | undefined;
  private bar = 0;
  private now = NO_TIME;

  /** `drums` has the key of each of its instruments, by the id. */
  constructor(
    private readonly piece: Piece,
    private readonly part: Part,
    private readonly drums: ReadonlyMap<string, number>,
    private readonly losses: Losses,
  ) {}

  read(measures: readonly XmlElement[]): void {
    measures.forEach((measure, index) => {
      this.bar = index;
      this.readMeasure(
        measure,
        (this.piece.bars[index] ??= { label: measure.attributes["number"] ?? "", length: NO_TIME }),
      );
    });
    for (const { items, staves, graces } of this.drafts.values()) {
      const [[staff = 1] = [], ...others] = [...staves].sort((a, b) => b[1].length - a[1].length);
      for (const bar of others.flatMap(([, bars]) => bars))
        this.losses.add("the crossing of notes to another staff", bar);
      if (graces[0]) this.losses.add("grace notes after a voice's last note", graces[0].bar);
      this.part.voices.push({ staff, items: items.sort(comparePlaces) });
    }
    pairSlurs(this.slurs, this.losses);
    this.part.commands.push(...pairedSpans(this.spans, this.losses));
  }

  private readonly lose = (kind: string): void => this.losses.add(kind, this.bar);

  private readMeasure(measure: XmlElement, bar: Bar): void {
    const stops = [(this.now = NO_TIME)];
    const distance = (a: Time, b: Time): number => Math.abs(a.minus(b).toNumber());
    const nearestStop = (time: Time): Time =>
      stops.reduce((best, stop) => (distance(stop, time) < distance(best, time) ? stop : best));
    const wishes: { wishes: Wish[]; time: Time; staff: number; isExact?: boolean }[] = [];
    for (const element of all(measure, "*")) {
      const { name } = element;
      const time = (path: string): Time => timeOf(numberAt(element, path), this.divisions);
      const staff = Math.max(1, Math.round(numberAt(element, "staff")));
      const wish = (found: Wish[], at = this.now.plus(time("offset"))): unknown =>
        wishes.push({ wishes: found, time: at, staff, isExact: name === "harmony" });
      if (name === "attributes") this.readAttributes(element, bar);
      else if (name === "barline") this.readBarLine(element, bar);
      else if (name === "direction") wish(directionIn(element));
      else if (name === "sound") wish(soundIn(element));
      else if (name === "harmony") wish([harmonyIn(element, -this.transposition.fifths)]);
      else if (name === "figured-bass") this.lose("figured bass");
      else if (name === "backup" || name === "forward") {
        const aim = later(
          NO_TIME,
          name === "backup" ? this.now.minus(time("duration")) : this.now.plus(time("duration")),
        );
        // After rounded durations, a jump may miss its aim by a division or two.
        stops.push(
          (this.now = distance(nearestStop(aim), aim) < Math.min(0.005, 1 / this.divisions) ? nearestStop(aim) : aim),
        );
      } else if (name === "note") {
        const { offset } = this.readNote(element, staff);
        stops.push(this.now);
        for (const dynamics of all(element, "notations/dynamics")) wish(dynamicsIn(dynamics), offset);
      }
    }
    const end = stops.reduce(later);
    bar.length = later(bar.length, end);
    // An offset is often only a nudge on the page.
    for (const { wishes: own, time, staff, isExact } of wishes) {
      const offset = isExact && time.numerator >= 0 && time.compare(end) < 0 ? time : nearestStop(time);
      for (const wish of own) this.grant(wish, { bar: this.bar, offset, staff });
    }
  }

  private grant(wish: Wish, place: Place & { staff: number }): void {
    if ("lost" in wish) this.lose(wish.lost);
    else if ("span" in wish) this.spans.push({ ...wish, ...place });
    else if ("code" in wish) this.part.commands.push({ code: wish.code, ...place });
    else if (!this.piece.flow.some(({ code, bar }) => code === wish.flow && bar === place.bar))
      this.piece.flow.push({ code: wish.flow, ...place, isClosing: wish.words !== undefined });
    else if (wish.words) this.part.commands.push({ code: wish.words, ...place, isClosing: true });
  }

  private readAttributes(attributes: XmlElement, bar: Bar): void {
    const { part, bar: index } = this;
    const divisions = numberAt(attributes, "divisions");
    if (divisions >= 0.001 && divisions < 1e9) this.divisions = divisions;
    const [shift, key, time] = ["transpose", "key", "time"].map((name) => first(attributes, name));
    if (shift) {
      this.transposition = transpositionIn(shift);
      part.transpositions.push({ ...this.transposition, bar: index });
    }
    if (key) {
      const mode = textAt(key, "mode");
      const fifths = Math.round(numberAt(key, "fifths")) - this.transposition.fifths;
      const isMidBar = this.now.numerator > 0;
      if (!first(key, "fifths") || Math.abs(fifths) > 7 || isMidBar)
        this.lose(isMidBar ? "the place of keys within a bar" : "unusual key signatures");
      part.keys.push({ fifths, isMinor: mode === "minor", mode, bar: index + Number(isMidBar) });
    }
    const meter = time && first(time, "beats") ? meterIn(time, this.lose) : undefined;
    bar.meter ??= meter;
    if (meter && (meter.beats !== bar.meter?.beats || meter.unit !== bar.meter.unit))
      this.lose("time signatures that differ between parts");
    for (const clef of all(attributes, "clef")) {
      const name = clefIn(clef);
      const staff = Number(clef.attributes["number"]) || 1;
      if (name) part.commands.push({ code: `clef("${name}")`, bar: index, offset: this.now, staff });
      else if (textAt(clef, "sign") !== "percussion") this.lose("unusual clefs");
    }
  }

  private readBarLine(line: XmlElement, bar: Bar): void {
    const isLeft = line.attributes["location"] === "left";
    const style = textAt(line, "bar-style");
    if (!isLeft && Object.hasOwn(STYLES, style)) bar.style = STYLES[style];
    for (const { attributes } of all(line, "repeat")) {
      if (attributes["direction"] === "forward") bar.opensRepeat = true;
      else bar.closesRepeat = true;
      if (Number(attributes["times"]) > 2) this.lose("the count of repeats that are played more than twice");
    }
    for (const { attributes } of all(line, "ending")) {
      const passes = attributes["number"]
        ?.match(/\d+/g)
        ?.map(Number)
        .filter((pass) => pass >= 1 && pass < 100);
      if (attributes["type"] !== "start") bar.closesEnding = true;
      else if (passes?.length) bar.ending = passes;
      else this.lose("endings that have no number");
    }
    for (const { name } of all(line, "*")) {
      if (name === "fermata" && isLeft) this.lose("fermatas at the start of a bar");
      else if (name === "fermata")
        this.grant({ flow: 'barline("fermata")', words: "" }, { bar: this.bar, offset: this.now, staff: 1 });
      if (name === "segno" || name === "coda")
        this.grant({ flow: `sign("${name}")` }, { bar: this.bar, offset: this.now, staff: 1 });
    }
  }

  private headIn(note: XmlElement): Head | undefined {
    const pitch = first(note, "pitch");
    if (first(note, "cue")) return void (pitch && this.lose("cue notes"));
    if (pitch) return headOf(pitch, this.transposition) ?? void this.lose("notes beyond the range of instruments");
    if (!first(note, "unpitched")) return undefined;
    this.part.isDrums = true;
    const key =
      this.drums.get(first(note, "instrument")?.attributes["id"] ?? "") ?? [...this.drums.values()][0] ?? SNARE;
    return { key, spelling: ((7 * key + 1) % 12) - 1, marks: [] };
  }

  private readNote(note: XmlElement, staff: number): Item {
    const grace = first(note, "grace");
    const length = grace ? ((drawnValueOf(note) ?? valueOf("eighth", 0)) as Time) : lengthOf(note, this.divisions);
    const head = this.headIn(note);
    const chord = first(note, "chord") && this.latest?.bar === this.bar ? this.latest : undefined;
    const voice = textAt(note, "voice") || "1";
    const draft = getOrInsert(this.drafts, voice, () => ({ items: [], staves: new Map(), graces: [] }));
    // A note of a chord that has a length of its own, or doubles a pitch, goes to another voice.
    const joins = chord?.length.equals(length) && !chord.heads.some(({ key }) => key === head?.key);
    const item = chord && joins ? chord : newItem(chord ?? { bar: this.bar, offset: this.now }, length);
    if (head) item.heads.push(head);
    if (head) addTo(draft.staves, staff, this.bar);
    else if (draft.staves.size === 0) draft.staves.set(staff, []);
    if (!head && !chord && note.attributes["print-object"] === "no") item.marks.push("hidden");
    addMarks(note, item, head, this.lose);
    for (const { attributes } of all(note, "notations/slur"))
      if (/^(start|stop)$/.test(attributes["type"] ?? ""))
        this.slurs.push({ item, number: attributes["number"] ?? "1", isStart: attributes["type"] === "start" });
    if (item === chord) return item;
    if (grace) {
      item.marks.push(grace.attributes["slash"] === "yes" ? "slashedGrace" : "grace");
      if (head) draft.graces.push(item);
    } else if (length.numerator > 0) {
      item.graces.push(...draft.graces.splice(0));
      draft.items.push(item);
      if (!chord) this.now = this.now.plus(length);
    }
    if (!chord) this.latest = item;
    return item;
  }
}
