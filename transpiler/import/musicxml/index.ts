import * as problems from "../messages.js";
import { type Losses, newPart, type Piece } from "../piece.js";
import { all, first, numberAt, readXml, textAt, type XmlElement } from "../xml.js";
import { PartReader } from "./part.js";

function headingOf(score: XmlElement): Piece["heading"] {
  const credit = (type: string): string =>
    textAt(
      all(score, "credit").find((element) => textAt(element, "credit-type") === type),
      "credit-words",
    );
  const creator = (...types: string[]): string =>
    all(score, "identification/creator").find(({ attributes }) => types.includes(attributes["type"] ?? ""))?.text ?? "";
  const [work, movement] = [textAt(score, "work/work-title"), textAt(score, "movement-title")];
  const own = all(score, "identification/miscellaneous/*").find(({ attributes }) => attributes["name"] === "subtitle");
  return {
    title: movement || work || credit("title"),
    subtitle: (movement && work !== movement ? work : "") || own?.text || credit("subtitle"),
    composer: creator("composer") || credit("composer"),
    lyricist: creator("lyricist", "poet") || credit("lyricist"),
    copyright: first(score, "identification/rights")?.text,
  };
}

/** Each part's measures, by its id. A timewise score has the parts within the measures. */
function measuresOf(score: XmlElement): [id: string | undefined, measures: XmlElement[]][] {
  if (score.name === "score-partwise")
    return all(score, "part").map((part) => [part.attributes["id"], all(part, "measure")]);
  if (score.name !== "score-timewise") problems.refuse(problems.notMusicXml(score.name));
  const pieces = all(score, "measure/part");
  const ids = new Set(pieces.map(({ attributes }) => attributes["id"]));
  return [...ids].map((id) => [id, pieces.filter(({ attributes }) => attributes["id"] === id)]);
}

export function readMusicXml(bytes: Uint8Array, losses: Losses): Piece {
  const score = readXml(bytes);
  const piece: Piece = { heading: headingOf(score), bars: [], parts: [], flow: [] };
  const listed = new Map(all(score, "part-list/score-part").map((entry) => [entry.attributes["id"], entry]));
  for (const [id, measures] of measuresOf(score)) {
    const entry = listed.get(id);
    const part = newPart(textAt(entry, "part-name"));
    const program = numberAt(entry, "midi-instrument/midi-program");
    if (Number.isInteger(program) && program > 1 && program <= 128) part.instrument = program - 1;
    const drums = all(entry, "midi-instrument")
      .map(
        (instrument) =>
          [instrument.attributes["id"] ?? "", Math.round(numberAt(instrument, "midi-unpitched")) - 1] as const,
      )
      .filter(([, key]) => key >= 12 && key <= 127);
    new PartReader(piece, part, new Map(drums), losses).read(measures);
    piece.parts.push(part);
  }
  const [opening, second] = piece.bars;
  if (
    opening?.meter &&
    second?.meter &&
    opening.length.toNumber() === opening.meter.beats / opening.meter.unit &&
    second.length.compare(opening.length) > 0
  )
    losses.add("a first bar's own time signature, since it is printed as a pick-up", 0);
  return piece;
}
