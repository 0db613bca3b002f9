import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { mixedDirections, notInFont } from "../messages.js";
import type { Manuscript } from "./manuscript.js";

interface Document {
  on(event: "data" | "end", listener: (chunk: Uint8Array<ArrayBuffer>) => void): void;
  registerFont(name: string, font: Uint8Array): void;
  addPage(options: object): void;
  end(): void;
}

/** What scripts/build.mjs bundles. */
export interface PdfKit {
  readonly PDFDocument: new (options: object) => Document;
  readonly drawSvg: (document: Document, svg: string, x: number, y: number, options: object) => void;
  readonly openFont: (font: Uint8Array) => { hasGlyphForCodePoint(codePoint: number): boolean };
}

/** In points. */
const A4 = { width: 595.28, height: 841.89 };
const LETTER = { width: 612, height: 792 };

/** verovio leaves room for Times, which is narrower than our font. */
const TEXT_SCALE = 0.8;

const withSmallerText = (svg: string): string =>
  svg.replace(
    /(<tspan [^<>]*font-size=")(\d+)/g,
    (_, tag: string, size: string) => tag + Math.round(TEXT_SCALE * Number(size)),
  );

/** verovio colours its lines by a style sheet, which drawSvg cannot read. */
const withStrokes = (svg: string): string =>
  svg.replace(/<(path|rect|ellipse|polygon|polyline) (?=[^<>]*stroke-width)/g, '$&stroke="black" ');

/**
 * Verovio sets a chord symbol's signs and some beats in its music font, which pdfkit cannot embed. The text font has
 * most of them, and its quarter note in outline makes a half note.
 */
const MUSIC_SIGN = /<tspan font-family="Leipzig" font-size="(\d+)px">([^<]*)/g;
const HALF_NOTE = "\ueca3";
// prettier-ignore
const TEXT_SIGNS: Readonly<Record<string, string>> = {
  "\uea64": "♭", "\uea65": "♮", "\uea66": "♯", "\uea63": "♭♭", "\uea67": "♯♯", "\ueca2": "o", [HALF_NOTE]: "♩",
  "\ueca5": "♩", "\ueca7": "♪", "\ueca9": "♬", "\uecb7": ".",
};
/** The music font's signs are smaller for their size. */
const SIGN_SCALE = 0.6;

const withTextSigns = (svg: string): string =>
  svg.replace(MUSIC_SIGN, (_, size: string, signs: string) => {
    const outline = signs.includes(HALF_NOTE) ? ' fill="none" stroke="black" stroke-width="12"' : "";
    const text = signs.replace(/[\ue000-\uf8ff]/g, (sign) => TEXT_SIGNS[sign] ?? sign);
    return `<tspan${outline} font-size="${Math.round(SIGN_SCALE * Number(size))}px">${text}`;
  });

const TEXT = /(?<=>)[^<>]+(?=<\/tspan>)/g;

const textIn = (svg: string): string => svg.match(TEXT)?.join("") ?? "";

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Nko}]/u;

/** One script, with no digits and nothing to mirror, needs no more than to be turned around as a whole. */
const isOneWay = (text: string): boolean =>
  !/[\p{N}\p{Bidi_Mirrored}]/u.test(text) &&
  ["Hebrew", "Arabic", "Nko"].some((script) => !new RegExp(`[^\\P{L}\\p{scx=${script}}]`, "u").test(text));

/** pdfkit turns each word around, with the space after it, but sets the words from the left. */
const fromTheRight = (text: string): string =>
  text.split(/(\s)/).reduce((later, word) => `<tspan>${word}</tspan>${later}`, "");

const withDirections = (svg: string, warn: (problem: Problem) => void): string =>
  svg.replace(TEXT, (text) => {
    if (!RIGHT_TO_LEFT.test(text)) return text;
    if (isOneWay(text.replace(/&(amp|quot|apos);/g, ""))) return fromTheRight(text);
    warn(mixedDirections(text));
    return text;
  });

export async function pdfOf(
  { PDFDocument, drawSvg, openFont }: PdfKit,
  font: Uint8Array,
  engraved: readonly string[],
  { title, composer, isOnLetterPaper }: Manuscript,
  warn: (problem: Problem) => void,
): Promise<Uint8Array> {
  const pages = engraved.map(withTextSigns);
  const glyphs = openFont(font);
  const lacking = [...new Set(pages.map(textIn).join("").replace(/\s/g, ""))].filter(
    (character) => !glyphs.hasGlyphForCodePoint(character.codePointAt(0) ?? 0),
  );
  if (lacking.length > 0) warn(notInFont(lacking));

  // With a fixed date, the same score gives the same bytes.
  const document = new PDFDocument({
    autoFirstPage: false,
    font: null,
    info: {
      ...(title && { Title: title }),
      ...(composer && { Author: composer }),
      Creator: "smnp",
      CreationDate: new Date(0),
    },
  });
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  document.on("data", (chunk) => chunks.push(chunk));
  document.registerFont("text", font);
  const paper = isOnLetterPaper ? LETTER : A4;
  for (const page of pages) {
    document.addPage({ size: [paper.width, paper.height] });
    drawSvg(document, withStrokes(withSmallerText(withDirections(page, warn))), 0, 0, {
      ...paper,
      fontCallback: () => "text",
    });
  }
  await new Promise((resolve) => {
    document.on("end", resolve);
    document.end();
  });
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
