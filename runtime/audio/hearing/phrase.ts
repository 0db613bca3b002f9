/** The notes of a sung phrase, from its pitches and levels. Lengths are counted in readings. */
import { isHum, median } from "./held-note.js";

export interface Reading {
  readonly key: number | undefined;
  readonly level: number;
}

export interface SungNote {
  readonly key: number;
  readonly from: number;
  readonly to: number;
}

/** A syllable between two consonants may be shorter than a note among slurred ones. */
const [SHORTEST_SYLLABLE, SHORTEST] = [5, 10];
/** A shorter gap in the pitch is the detector's. */
const SHORTEST_GAP = 3;
/** A new syllable on one pitch shows as a dip to this share of the level, within so many readings on either side. */
const [DIP, DIP_REACH] = [0.55, 12];
/** What a further note costs, in squared semitones. Half a swing of a wide vibrato gains less. */
const NOTE_COST = 3;
/** A reading counts for no more than this, so that one wrong octave does not make a note. */
const FARTHEST = 1.5;
const LONGEST_PIECE = 150;
/** Neighbours that are nearer than this are one note. */
const SAME_NOTE = 0.6;
/** A way into or out of a note is no longer than this. */
const LONGEST_SLIDE = 16;

function isDip(readings: readonly Reading[], index: number): boolean {
  const levels = (from: number, to: number): number[] =>
    readings.slice(Math.max(0, from), to).map(({ level }) => level);
  const [before, after, own = 0] = [
    levels(index - DIP_REACH, index),
    levels(index + 1, index + 1 + DIP_REACH),
    readings[index]?.level,
  ];
  return (
    [before, after].every((side) => own < DIP * Math.max(...side)) &&
    [...before.slice(-5), ...after.slice(0, 5)].every((level) => level >= own)
  );
}

/** The stretches between breaths and consonants, each as the indices of its readings that have a pitch. */
function syllablesOf(readings: readonly Reading[]): number[][] {
  const syllables: number[][] = [];
  let last = -Infinity;
  readings.forEach(({ key }, index) => {
    if (isDip(readings, index)) last = -Infinity;
    if (key === undefined) return;
    if (index - last > SHORTEST_GAP) syllables.push([]);
    syllables.at(-1)?.push((last = index));
  });
  return syllables.filter(({ length }) => length >= SHORTEST_SYLLABLE);
}

/** The ends of the level pieces that fit the keys best. */
function stepsOf(keys: readonly number[]): number[] {
  const best = [{ cost: 0, from: 0 }];
  for (let to = 1; to <= keys.length; to++) {
    best.push({ cost: Infinity, from: 0 });
    let [mean, error] = [keys[to - 1] as number, 0];
    for (let from = to - 1; from >= Math.max(0, to - LONGEST_PIECE); from--) {
      const distance = Math.max(-FARTHEST, Math.min(FARTHEST, (keys[from] as number) - mean));
      mean += distance / (to - from);
      error += distance * distance * (1 - 1 / (to - from));
      const cost = (best[from]?.cost ?? 0) + error + NOTE_COST;
      if (to - from >= Math.min(SHORTEST, keys.length) && cost < (best[to]?.cost ?? 0)) best[to] = { cost, from };
    }
  }
  const ends: number[] = [];
  for (let end = keys.length; end > 0; end = best[end]?.from ?? 0) ends.unshift(end);
  return ends;
}

/** Its pitch is that of its `steady` part. */
interface Piece {
  readonly from: number;
  readonly to: number;
  readonly steady: readonly number[];
}

function isSlide({ from, to, steady }: Piece): boolean {
  const third = Math.floor(steady.length / 3);
  return (
    to - from <= LONGEST_SLIDE && Math.abs(median(steady.slice(-third)) - median(steady.slice(0, third))) > SAME_NOTE
  );
}

function joined(last: Piece, next: Piece, isFirst: boolean, isLast: boolean): Piece | undefined {
  const whole = { from: last.from, to: next.to };
  const distance = Math.abs(median(last.steady) - median(next.steady));
  if (distance < SAME_NOTE) return { ...whole, steady: [...last.steady, ...next.steady] };
  const isScoop = isFirst && distance < 3 && last.steady.length < next.steady.length && isSlide(last);
  if (isScoop || (!isFirst && isSlide(last))) return { ...whole, steady: next.steady };
  return isLast && isSlide(next) ? { ...whole, steady: last.steady } : undefined;
}

export function notesIn(readings: readonly Reading[]): SungNote[] {
  return syllablesOf(readings).flatMap((indices) => {
    const keys = indices.map((index) => readings[index]?.key as number);
    const pieces: Piece[] = [];
    stepsOf(keys).forEach((to, count, ends) => {
      const piece = { from: ends[count - 1] ?? 0, to, steady: keys.slice(ends[count - 1], to) };
      const last = pieces.at(-1);
      const both = last && joined(last, piece, pieces.length === 1, to === keys.length);
      pieces.splice(both ? -1 : pieces.length, 1, both ?? piece);
    });
    return pieces
      .filter(({ steady }) => !isHum(steady))
      .map(({ from, to, steady }) => ({
        key: median(steady),
        from: indices[from] as number,
        to: (indices[to - 1] as number) + 1,
      }));
  });
}
