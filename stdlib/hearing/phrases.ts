import { host } from "#host";
import { isHum } from "../../runtime/audio/hearing/held-note.js";
import { notesIn, type Reading, type SungNote } from "../../runtime/audio/hearing/phrase.js";
import { pitches, READING_DELAY, READINGS_A_SECOND } from "../../runtime/audio/hearing/pitch.js";
import { Dict } from "../../runtime/values/collections/dict.js";
import { type List, list } from "../../runtime/values/collections/list.js";
import type { Note } from "../../runtime/values/note.js";
import { float, type Numeric, toNumber } from "../../runtime/values/value.js";
import { define } from "../declare.js";
import { refuse } from "../shared/checks.js";
import { LISTENS } from "../shared/traits.js";
import { entriesFor, showPitch, within } from "./listen.js";

const CLOSING_SILENCE = 2 * READINGS_A_SECOND;
/** So many readings in a row are singing, and no cough. */
const SINGING = 10;

async function heardPhrase(seconds: number): Promise<SungNote[]> {
  const readings: Reading[] = [];
  let end = Infinity;
  const hear = (key: number | undefined, level: number): boolean => {
    showPitch(key, readings.push({ key, level }));
    const latest = readings.slice(-SINGING).flatMap((reading) => reading.key ?? []);
    if (latest.length === SINGING && !isHum(latest)) end = readings.length + CLOSING_SILENCE;
    return readings.length >= Math.min(end, seconds * READINGS_A_SECOND);
  };
  await host.listen(pitches(hear));
  return notesIn(readings);
}

const inSeconds = (readings: number): ReturnType<typeof float> =>
  float(Math.max(0, Math.round(readings)) / READINGS_A_SECOND);

export const transcribe = define(
  "transcribe(seconds: <integer, float> = 10) -> list<map>",
  "Listens to a phrase, until two seconds of silence follow it. Each note is a map as `listen()` gives, with its `start` and `length` in seconds.",
  async (seconds: Numeric = 10) => {
    if (!(toNumber(seconds) > 0)) refuse("transcribe", "a number of seconds above 0", seconds);
    const mapOf = ({ key, from, to }: SungNote): Dict =>
      Dict.of([
        ...entriesFor(key),
        ["start", inSeconds(from - READING_DELAY * READINGS_A_SECOND)],
        ["length", inSeconds(to - from)],
      ]);
    return list((await heardPhrase(toNumber(seconds))).map(mapOf));
  },
  LISTENS,
);

/** Pairs the notes so that the fewest are wrong, missed or added, and of such ways the one with the most that are right. */
function judged(expected: readonly Note[], keys: readonly number[], isNear: ReturnType<typeof within>): boolean[] {
  let row = Array.from({ length: keys.length + 1 }, (_, cost) => ({ cost, marks: [] as boolean[] }));
  for (const note of expected) {
    const next: typeof row = [];
    row.forEach(({ cost, marks }, sung) => {
      const [paired, added] = [row[sung - 1], next[sung - 1]];
      const isRight = isNear(keys[sung - 1] ?? NaN, note);
      const ways = [
        { cost: cost + 1, marks: [...marks, false] },
        ...(paired ? [{ cost: paired.cost + (isRight ? -0.001 : 1), marks: [...paired.marks, isRight] }] : []),
        ...(added ? [{ ...added, cost: added.cost + 1 }] : []),
      ];
      next.push(ways.reduce((best, way) => (way.cost < best.cost ? way : best)));
    });
    row = next;
  }
  return row.at(-1)?.marks ?? [];
}

export const listenForPhrase = define(
  "listen(expected: list<note>, cents: <integer, float> = 50) -> list<bool>",
  "Listens to a phrase, and tells for each of these notes whether it was sung, in any octave. One that is missed or added spoils no other.",
  async (expected: List<Note>, cents: Numeric = 50) => {
    const isNear = within(cents);
    const sung = await heardPhrase(10 + 2 * expected.size);
    return list(
      judged(
        expected.toArray(),
        sung.map(({ key }) => key),
        isNear,
      ),
    );
  },
  LISTENS,
);
