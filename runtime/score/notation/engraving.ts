/** From MusicXML to pages of SVG, with verovio. A host loads that, since it is large and under the LGPL. */

/** The part of verovio's toolkit that we use. It comes without types. */
export interface Verovio {
  setOptions(options: object): void;
  /** Gives 0 if it cannot. */
  loadData(musicXml: string): number;
  getPageCount(): number;
  renderToSVG(page: number): string;
  destroy(): void;
}

/** Lengths are tenths of a millimetre. The page is A4, and a staff is 7.2 mm high. */
export const ON_PAPER = {
  pageWidth: 2100,
  pageHeight: 2970,
  pageMarginTop: 200,
  pageMarginBottom: 150,
  pageMarginLeft: 150,
  pageMarginRight: 150,
  spacingSystem: 10,
  footer: "none",
  svgViewBox: true,
  // Otherwise the ids, and so the bytes, differ on each run.
  xmlIdChecksum: true,
};

export const ON_SCREEN = {
  ...ON_PAPER,
  pageMarginTop: 110,
  pageMarginBottom: 40,
  pageMarginLeft: 60,
  pageMarginRight: 60,
  adjustPageHeight: true,
};

/** It uses nothing but its arguments, so that its text can be sent to a worker. */
export function engrave(verovio: Verovio, musicXml: string, options: object): string[] {
  // Verovio's own heading leaves the composer out. Credits show both, but small and on one line, so the title is lifted.
  const credit = (element: string, justify: string): string => {
    const text = new RegExp(`<${element}[^>]*>([^<]+)`).exec(musicXml)?.[1];
    return text?.trim()
      ? `<credit page="1"><credit-words justify="${justify}" valign="top">${text}</credit-words></credit>`
      : "";
  };
  const credits = credit("work-title", "center") + credit("creator", "right");
  const withLargeTitle = (svg: string): string =>
    svg.replace(
      /(?<before>class="pgHead">\s*<text[^>]*>\s*<tspan[^>]* y=")\d+(?<between>" text-anchor="middle">[^]*?font-size=")\d+/,
      "$<before>-250$<between>700",
    );
  verovio.setOptions(options);
  if (!verovio.loadData(musicXml.replace("<part-list>", (list) => credits + list)))
    throw new Error("Verovio cannot read the score.");
  return Array.from({ length: verovio.getPageCount() }, (_, index) => withLargeTitle(verovio.renderToSVG(index + 1)));
}
