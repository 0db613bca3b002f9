/** The marks of notes. A new one is a row here, and a line in `stdlib/marks/notes.ts` that gives scripts its name. */

export interface MarkRow {
  /** Its path under MusicXML's `<notations>`. One that has none is written by code of its own. */
  readonly xml?: string;
  /** Whether it stands at the end of a note that has to be split. */
  readonly isClosing?: true;
  /** Whether it is of one note, and not of its whole chord. */
  readonly isOwn?: true;
  /** The part of its length that the note sounds for, and a factor of its level. */
  readonly lasts?: number;
  readonly level?: number;
  /** The steps of the scale, from the note, that are played quickly before it is held, or else over and over. */
  readonly figure?: readonly number[];
  readonly isRepeated?: true;
}

export const MARKS: Readonly<Record<string, MarkRow>> = {
  staccato: { xml: "articulations/staccato", lasts: 0.5 },
  staccatissimo: { xml: "articulations/staccatissimo", lasts: 0.25 },
  accent: { xml: "articulations/accent", level: 1.25 },
  marcato: { xml: "articulations/strong-accent", lasts: 0.75, level: 1.4 },
  tenuto: { xml: "articulations/tenuto", level: 1.08 },
  breath: { xml: "articulations/breath-mark", isClosing: true, lasts: 0.8 },
  upBow: { xml: "technical/up-bow" },
  downBow: { xml: "technical/down-bow" },
  finger: { xml: "technical/fingering", isOwn: true },
  fermata: { xml: "fermata", isClosing: true },
  trill: { xml: "ornaments/trill-mark", isOwn: true, figure: [0, 1], isRepeated: true },
  mordent: { xml: "ornaments/mordent", isOwn: true, figure: [0, -1] },
  upperMordent: { xml: "ornaments/inverted-mordent", isOwn: true, figure: [0, 1] },
  turn: { xml: "ornaments/turn", isOwn: true, figure: [1, 0, -1] },
  tremolo: { xml: "ornaments/tremolo" },
  arpeggio: { xml: "arpeggiate" },
  tie: { isOwn: true },
  slur: {},
  endSlur: {},
  grace: {},
  slashedGrace: {},
  hidden: {},
  lyric: {},
};

/** MusicXML's other empty elements, which `.mark` writes, and which are not played. */
const OTHERS = {
  articulations: "detached-legato spiccato scoop plop doit falloff caesura stress unstress soft-accent",
  ornaments:
    "delayed-turn inverted-turn delayed-inverted-turn vertical-turn inverted-vertical-turn shake schleifer haydn",
  technical: `harmonic open-string thumb-position double-tongue triple-tongue stopped snap-pizzicato heel toe fingernails
    flip smear open half-muted golpe brass-bend`,
};

function rowsByElement(): Map<string, [name: string, row: MarkRow]> {
  const others = Object.entries(OTHERS).flatMap(([group, names]) =>
    names.split(/\s+/).map((name): [string, MarkRow] => [name, { xml: `${group}/${name}` }]),
  );
  const all = [...Object.entries(MARKS), ...others];
  return new Map(all.flatMap(([name, row]) => (row.xml ? [[row.xml.replace(/.*\//, ""), [name, row]]] : [])));
}

let byElement: ReturnType<typeof rowsByElement> | undefined;

/** By the name of the element. */
export const elementRows = (): ReturnType<typeof rowsByElement> => (byElement ??= rowsByElement());

export const rowOf = (name: string): MarkRow => MARKS[name] ?? elementRows().get(name)?.[1] ?? {};
