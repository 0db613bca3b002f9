/** The transposition, time signature and clefs in a bar's `<attributes>`. */
import { CLEFS, isMeter, type Meter, type Transposition } from "../../../runtime/score/score.js";
import { all, first, numberAt, textAt, type XmlElement } from "../xml.js";

const SYMBOLS: Readonly<Record<string, Meter["symbol"]>> = { "4/4 common": "common", "2/2 cut": "cut" };

/** From what sounds to what is written. MusicXML says it the other way round. */
export function transpositionIn(shift: XmlElement): Transposition {
  const whole = (name: string): number => Math.round(numberAt(shift, name));
  const [semitones, octaves] = [whole("chromatic") % 48, whole("octave-change") % 4];
  const fifthsFor = (steps: number): number => 7 * semitones - 12 * steps;
  const given = first(shift, "diatonic") ? fifthsFor(whole("diatonic")) : Infinity;
  const fifths = Math.abs(given) <= 12 ? given : fifthsFor(Math.round((7 * semitones) / 12));
  return { fifths: 0 - fifths, semitones: 0 - semitones - 12 * octaves };
}

/** One such as 3+2/8 is added up. */
export function meterIn(time: XmlElement, lose: (kind: string) => void): Meter | undefined {
  const units = all(time, "beat-type").map(({ text }) => Number(text));
  const unit = Math.max(...units);
  const counts = all(time, "beats").flatMap(({ text }, at) =>
    text.split("+").map((count) => (Number(count) * unit) / (units[at] ?? NaN)),
  );
  const beats = counts.reduce((sum, count) => sum + count);
  if (counts.length > 1 || !isMeter(beats, unit)) lose("unusual time signatures");
  const symbol = SYMBOLS[`${beats}/${unit} ${time.attributes["symbol"]}`];
  return isMeter(beats, unit) ? { beats, unit, symbol } : undefined;
}

export function clefIn(clef: XmlElement): string | undefined {
  const [sign, line, octaves] = [textAt(clef, "sign"), numberAt(clef, "line"), numberAt(clef, "clef-octave-change")];
  const fits = ([own, ownLine, ownOctaves = 0]: readonly [string, number, number?]): boolean =>
    own === sign && ownLine === (line || ownLine) && ownOctaves === octaves;
  return Object.entries(CLEFS).find(([, row]) => fits(row))?.[0];
}
