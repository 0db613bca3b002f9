/** MusicXML's directions and chord symbols, as commands. */
import { Fraction } from "../../../runtime/core/fraction.js";
import { englishSpelling, type Fifths } from "../../../runtime/core/spelling.js";
import { DYNAMICS } from "../../../runtime/score/marks/dynamics.js";
import { type Degree, harmonyText, parseHarmony } from "../../../runtime/score/marks/harmony.js";
import type { Time } from "../../../runtime/score/score.js";
import { quoted } from "../piece.js";
import { flowIn, tempoCode } from "../words.js";
import { all, first, numberAt, textAt, type XmlElement } from "../xml.js";

const TYPES = "maxima long breve whole half quarter eighth 16th 32nd 64th 128th 256th 512th 1024th".split(" ");

export function valueOf(type: string, dots: number): Time | undefined {
  const index = TYPES.indexOf(type);
  return index < 0 || dots > 4 ? undefined : Fraction.of(8 * (2 ** (dots + 1) - 1), 2 ** (index + dots));
}

export const spellingOf = (step: string, alter: number): Fifths => englishSpelling(step) + 7 * Math.round(alter);

/** What a direction asks for. A span is a hairpin, the pedal or an octave line, whose ends are paired later. */
export type Wish =
  | { readonly code: string }
  | { readonly flow: string; readonly words?: string }
  | { readonly span: "wedge" | "pedal" | "octave"; readonly number: string; readonly start?: string }
  | { readonly lost: string };

export function dynamicsIn(dynamics: XmlElement): Wish[] {
  return all(dynamics, "*").map(({ name, text }) => {
    const mark = name === "other-dynamics" ? text.trim() : name;
    return { code: Object.hasOwn(DYNAMICS, mark) ? `dynamic("${mark}")` : `text(${quoted(mark)}, "dynamic")` };
  });
}

function wishesOf(element: XmlElement): Wish[] {
  const { name, attributes } = element;
  const { type = "", number = "1", size } = attributes;
  if (type === "continue" || name === "words" || name === "metronome") return [];
  if (name === "dynamics") return dynamicsIn(element);
  if (name === "segno" || name === "coda") return [{ flow: `sign("${name}")` }];
  if (name === "rehearsal") return [{ code: `rehearsal(${quoted(element.text)})` }];
  if (name === "wedge")
    return [{ span: name, number, ...(/^(crescendo|diminuendo)$/.test(type) && { start: `${type}()` }) }];
  if (name === "octave-shift") {
    const octaves = (Number(size) > 8 ? 2 : 1) * (type === "down" ? 1 : -1);
    return [{ span: "octave", number, ...(type !== "stop" && { start: `octave(${octaves})` }) }];
  }
  if (name !== "pedal") return type === "stop" ? [] : [{ lost: `<${name}> directions` }];
  const [up, down] = [{ span: name, number: "1" } as const, { span: name, number: "1", start: "pedal()" } as const];
  return type === "change" ? [up, down] : /^(stop|discontinue)$/.test(type) ? [up] : [down];
}

export function soundIn(sound: XmlElement | undefined): Wish[] {
  const bpm = Number(Number(sound?.attributes["tempo"]).toFixed(2));
  return bpm >= 1 && bpm < 10_000 ? [{ code: `hiddenTempo(${bpm})` }] : [];
}

export function directionIn(direction: XmlElement): Wish[] {
  const wishes = all(direction, "direction-type/*").flatMap(wishesOf);
  const words = textAt(direction, "direction-type/words");
  const metronome = first(direction, "direction-type/metronome");
  const [, sign, inWords] = /^(\S{1,3}) ?= ?([\d.]+)$/u.exec(words) ?? [];
  const count = Number(metronome ? /\d+(\.\d+)?/.exec(textAt(metronome, "per-minute"))?.[0] : inWords);
  const beat = metronome
    ? valueOf(textAt(metronome, "beat-unit"), all(metronome, "beat-unit-dot").length)
    : valueOf(/[♪e]/.test(sign ?? "") ? "eighth" : "quarter", sign?.includes(".") ? 1 : 0);
  if (beat && beat.toNumber() <= 1.5 && count >= 1 && count < 10_000)
    return [{ code: tempoCode(metronome ? words : "", count, beat) }, ...wishes];
  if (metronome) wishes.push({ lost: "unusual metronome marks" });
  const flow = flowIn(words);
  const place = direction.attributes["placement"] === "below" ? ', "below"' : "";
  const code = `text(${quoted(words)}${place})`;
  return [
    ...soundIn(first(direction, "sound")),
    ...(flow ? [{ flow, words: code }] : words ? [{ code }] : []),
    ...wishes,
  ];
}

/** `fifths` lead from what is written to what sounds. */
export function harmonyIn(harmony: XmlElement, fifths: Fifths): Wish {
  const pitch = (name: string): Fifths | undefined => {
    const step = first(harmony, `${name}/${name}-step`)?.text.trim() ?? "";
    return /^[A-G]$/.test(step)
      ? spellingOf(step, Math.max(-2, Math.min(2, numberAt(harmony, `${name}/${name}-alter`)))) + fifths
      : undefined;
  };
  const degrees = all(harmony, "degree").map((degree) => ({
    value: numberAt(degree, "degree-value"),
    alter: Math.max(-2, Math.min(2, numberAt(degree, "degree-alter"))),
    type: textAt(degree, "degree-type") as Degree["type"],
  }));
  const [root, kind] = [
    pitch("root"),
    first(harmony, "kind")
      ?.text.trim()
      .replace(/^dominant-seventh$/, "dominant") || "major",
  ];
  const symbol =
    root === undefined && kind !== "none" ? undefined : harmonyText({ root, kind, degrees, bass: pitch("bass") });
  return symbol && parseHarmony(symbol) ? { code: `harmony("${symbol}")` } : { lost: "chord symbols of unusual kinds" };
}
