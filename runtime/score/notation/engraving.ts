/** From MusicXML to pages of SVG, with verovio. A host loads that, since it is large and under the LGPL. */
import type { Manuscript } from "./manuscript.js";

/** The part of verovio's toolkit that we use. It comes without types. */
export interface Verovio {
  setOptions(options: object): void;
  /** Gives 0 if it cannot. */
  loadData(musicXmlOrMei: string): number;
  getMEI(): string;
  getPageCount(): number;
  renderToSVG(page: number): string;
  destroy(): void;
}

/** Lengths are tenths of a millimetre. The page is A4, and a staff is 7.2 mm high. */
export const ON_PAPER = {
  pageWidth: 2100,
  pageHeight: 2970,
  pageMarginTop: 150,
  pageMarginBottom: 150,
  pageMarginLeft: 150,
  pageMarginRight: 150,
  spacingSystem: 10,
  // Our font is wider than the one that verovio leaves room for.
  lyricWordSpace: 2,
  breaksNoWidow: true,
  footer: "encoded",
  // Every line break that the script asks for is kept.
  breaksSmartSb: 0,
  // Otherwise a resting staff may be left out, and no name says whose the others are.
  condense: "none",
  svgViewBox: true,
  // Otherwise the ids, and so the bytes, differ on each run.
  xmlIdChecksum: true,
};

export const ON_LETTER_PAPER = { ...ON_PAPER, pageWidth: 2159, pageHeight: 2794 };

export const ON_SCREEN = {
  ...ON_PAPER,
  pageMarginTop: 60,
  pageMarginBottom: 40,
  pageMarginLeft: 60,
  pageMarginRight: 60,
  adjustPageHeight: true,
};

/**
 * The score goes through MEI, verovio's own format, where we put in what its reader of MusicXML loses.
 * This uses nothing but its arguments, so that its text can be sent to a worker.
 */
export function engrave(verovio: Verovio, manuscript: Manuscript, options: object): string[] {
  const { musicXml, heading, keyChanges, slantedTies } = manuscript;
  const load = (score: string, breaks: string): void => {
    verovio.setOptions({ ...options, breaks });
    if (!verovio.loadData(score)) throw new Error("Verovio cannot read the score.");
  };
  const hasBreaks = musicXml.includes("<print ");
  load(musicXml, hasBreaks ? "line" : "none");
  // The ids are made from a checksum of this text, so it must not hold the time.
  const read = verovio.getMEI().replace(/ isodate="[^"]*"/g, "");
  const firstBar = read.indexOf("<measure ");
  // A voice that holds a note through two changes of clef gets its copies of them the wrong way round.
  const placeOf = (clef: string): number =>
    read.indexOf(`id="${(/sameas="#(\w+)/.exec(clef) ?? /id="(\w+)/.exec(clef))?.[1]}"`);
  const inOrder = (clefs: string): string =>
    clefs
      .split(/(?=<)/)
      .sort((a, b) => placeOf(a) - placeOf(b))
      .join("");
  let bar = 0;
  const music = read
    .slice(firstBar)
    .replace(/<tie [^>]*startid="#(\w+)"[^>]*\/>/g, (tie, id: string) => slantedTies[id] ?? tie)
    .replace(/(?:<clef [^>]*\/>\s*){2,}/g, inOrder)
    .replaceAll(">CN.C.</harm>", ">N.C.</harm>")
    // It would draw a syllable's underscore as an elision, so a sign as wide stands in.
    .replace(/(<syl [^>]*>)([^<]+)/g, (_, opening: string, text: string) => opening + text.replaceAll("_", "‗"))
    .replace(/<keySig [^>]*\/>/g, "")
    .replace(/<scoreDef [^>]*>\s*<\/scoreDef>/g, "")
    .replace(
      /(?:(<scoreDef [^>]*[^/]>(?:(?!<\/scoreDef>)[^])*)<\/scoreDef>\s*)?<measure /g,
      (whole, opening?: string) => {
        const keys = keyChanges[bar++];
        return keys ? `${opening ?? "<scoreDef>"}${keys}</scoreDef><measure ` : whole;
      },
    );
  load(
    read.slice(0, firstBar).replace(/<scoreDef[^>]*>/, (opening) => opening + heading) + music,
    hasBreaks ? "smart" : "auto",
  );
  return Array.from({ length: verovio.getPageCount() }, (_, index) =>
    verovio.renderToSVG(index + 1).replaceAll("‗", "_"),
  );
}
