/** Our MusicXML, made ready for verovio. */
import { addTo } from "../../core/maps.js";
import { escapeMarkup } from "../../formats/markup.js";
import { type Fitted, fitted, type Room } from "./fitting.js";

export interface Manuscript {
  readonly musicXml: string;
  readonly title: string | undefined;
  readonly composer: string | undefined;
  /** In MEI. Verovio's own heading leaves the composer out, and runs off the page. */
  readonly heading: string;
  readonly isOnLetterPaper: boolean;
  /** In MEI, by bar. Verovio would give every staff the changes of the top one, and only those. */
  readonly keyChanges: readonly (string | undefined)[];
  /** In MEI, by the id of the first note. Verovio draws a tie level, so over a change of clef it would miss its note. */
  readonly slantedTies: Readonly<Record<string, string>>;
  /** The texts that the page has no room for in full. */
  readonly shortened: readonly string[];
}

/** A line across the page holds 44 em of ordinary text. */
const TITLE: Room = { width: 44, lines: 4, scales: [1.73, 1.3, 1] };
const LINE: Room = { width: 44, lines: 4, scales: [1] };
const MAKER: Room = { width: 21, lines: 4, scales: [1] };
const SMALL_PRINT: Room = { width: 44, lines: 4, scales: [0.8] };
const DIRECTION: Room = { width: 38, lines: 8, scales: [1] };
const PART_NAME: Room = { width: 11, lines: 3, scales: [1] };

const ESCAPED: Readonly<Record<string, string>> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

const unescaped = (text: string): string => text.replace(/&\w+;/g, (entity) => ESCAPED[entity] ?? entity);

const textIn = (xml: string, element: string): string | undefined =>
  new RegExp(`<${element}(?: [^>]*)?>([^<]+)`).exec(xml)?.[1];

const METRONOME =
  /(?:<words font-weight="bold">([^<]*)<\/words><\/direction-type><direction-type>)?<metronome><beat-unit>(\w+)<\/beat-unit>(<beat-unit-dot\/>)?<per-minute>([^<]*)<\/per-minute><\/metronome>/g;
const BEATS: Readonly<Record<string, string>> = { quarter: "♩", eighth: "♪" };

/** The text fonts have signs for the usual beats, so those need no music font. */
const inWords = (
  whole: string,
  name: string | undefined,
  unit: string,
  dot: string | undefined,
  count: string,
): string =>
  BEATS[unit]
    ? `<words font-weight="bold" font-style="normal">${name ?? ""}${BEATS[unit]}${dot ? "." : ""} = ${count}</words>`
    : whole;

function keyChangesIn(parts: readonly string[]): (string | undefined)[] {
  const staves = parts.flatMap((part) => {
    const bars = part.split("<measure ").slice(1);
    return Array.from({ length: Number(textIn(part, "staves") ?? 1) }, (_, staff) => {
      const key = new RegExp(`<key number="${staff + 1}"><fifths>(-?\\d)`);
      let fifths = 0;
      return bars.map((bar) => (fifths = Number(key.exec(bar)?.[1] ?? fifths)));
    });
  });
  const definition = (fifths = 0, staff: number): string =>
    fifths ? `<staffDef n="${staff + 1}"><keySig sig="${Math.abs(fifths)}${fifths > 0 ? "s" : "f"}"/></staffDef>` : "";
  return (staves[0] ?? []).map((_, bar) => {
    if (bar === 0 || staves.every((keys) => keys[bar] === keys[bar - 1])) return undefined;
    // Only the signature of the whole score gets the naturals that a change to C major needs.
    const others = staves.map((keys, staff) => definition(keys[bar], staff)).join("");
    return `<keySig sig="0"/>${others && `<staffGrp>${others}</staffGrp>`}`;
  });
}

/** A clef is written in the first voice of its staff, so it is known before any note that it holds for. */
function slantedTiesIn(part: string): [id: string, slur: string][] {
  const clefs = new Map<string | undefined, number[]>();
  const open = new Map<string, { id: string; start: number }>();
  const slurs: [string, string][] = [];
  let start = 0;
  let end = 0;
  for (const [item, clefStaff] of part.matchAll(/<(?:note[ >]|backup>|forward>).*|<clef number="(\d+)/g)) {
    const duration = Number(textIn(item, "duration"));
    if (clefStaff) addTo(clefs, clefStaff, end);
    else if (item.startsWith("<backup>")) end -= duration;
    else if (!item.includes("<chord/>")) {
      start = end;
      end += duration;
    }
    const [, id, pitch] = /id="(\w+)".*<pitch>(.*)<\/pitch>.*<tie /.exec(item) ?? [];
    if (!id) continue;
    const tie = `${textIn(item, "voice")} ${pitch}`;
    const from = item.includes('<tie type="stop"') && open.get(tie);
    if (from && clefs.get(textIn(item, "staff"))?.some((at) => from.start < at && at <= start))
      slurs.push([from.id, `<slur startid="#${from.id}" endid="#${id}"/>`]);
    open.set(tie, { id, start });
  }
  return slurs;
}

export function manuscriptOf(musicXml: string): Manuscript {
  const shortened: string[] = [];
  const fit = (text: string, room: Room): Fitted => {
    const result = fitted(text, room);
    if (result.isShortened) shortened.push(text);
    return { ...result, lines: result.lines.map(escapeMarkup) };
  };
  const headed = (text: string | undefined, room: Room, place: string): string => {
    const { lines, scale } = fit(text ?? "", room);
    return lines.map((line) => `<rend ${place} fontsize="${Math.round(100 * scale)}%">${line}</rend>`).join("");
  };
  const parts = musicXml.split("<part id=").slice(1);
  const [title, subtitle, composer, lyricist, rights] = [
    "work-title",
    'miscellaneous-field name="subtitle"',
    'creator type="composer"',
    'creator type="lyricist"',
    "rights",
  ]
    .map((element) => textIn(musicXml, element))
    .map((text) => text && unescaped(text));
  const maker = composer && lyricist ? MAKER : LINE;
  const top =
    headed(title, TITLE, 'halign="center" valign="top"') + headed(subtitle, LINE, 'halign="center" valign="top"');
  const makers =
    headed(lyricist, maker, 'halign="left" valign="bottom"') +
    headed(composer, maker, 'halign="right" valign="bottom"');
  const foot = headed(rights, SMALL_PRINT, 'halign="center" valign="bottom"');
  return {
    musicXml: musicXml
      .replace(/(?<=<part-name>)[^<]+/g, (name) => fit(unescaped(name), PART_NAME).lines.join("\n"))
      .replace(
        /(<words[^>]*>)([^<]{60,})/g,
        (_, opening: string, text: string) => opening + fit(unescaped(text), DIRECTION).lines.join("\n"),
      )
      // Verovio draws nothing for the first, and the same circle for the second.
      .replaceAll("<open/>", "<open-string/>")
      // It would repeat what the symbol's own text says.
      .replace(/<degree .*?<\/degree>/g, "")
      // It would print only the root that "N.C." must have, and a symbol's other signs as letters.
      .replaceAll(">none</kind>", ">major</kind>")
      .replace(/(?<=<kind text=")[^"]+/g, (text) => text.replace(/b(?=\d)/g, "♭").replaceAll("#", "♯"))
      .replace(METRONOME, inWords),
    isOnLetterPaper: musicXml.includes("<page-layout>"),
    title,
    composer,
    heading:
      (top + makers && `<pgHead func="first">${top}${makers}</pgHead>`) +
      (foot && `<pgFoot func="first">${foot}</pgFoot>`),
    keyChanges: keyChangesIn(parts),
    slantedTies: Object.fromEntries(parts.flatMap(slantedTiesIn)),
    shortened,
  };
}
