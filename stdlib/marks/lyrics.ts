import { warnOnce } from "../../runtime/run/warnings.js";
import { melismaFinder, syllablesOf } from "../../runtime/score/marks/lyrics.js";
import { isGrace, marksOf, type Notes } from "../../runtime/values/chord.js";
import type { List } from "../../runtime/values/collections/list.js";
import type { Integer } from "../../runtime/values/value.js";
import { define } from "../declare.js";
import { refuse } from "../shared/checks.js";
import * as problems from "./messages.js";
import { withEachSounding } from "./notes.js";
import { withMark } from "./support.js";

const MOST_VERSES = 99;

export const lyric = define(
  ".lyric(this: <note, chord>, text: string, verse: int = 1) -> <note, chord>",
  'With text under it. A hyphen at its start or end joins it to a word, as in `"-ma-"`.',
  (item: Notes, text: string, verse: Integer = 1) => {
    if (verse < 1 || verse > MOST_VERSES) refuse("lyric", `a verse from 1 to ${MOST_VERSES}`, verse);
    return withMark(item, { name: "lyric", value: text, verse: Number(verse) });
  },
  { gives: "first" },
);

function withVerse(line: List, text: string, verse: number): List {
  const syllables = syllablesOf(text);
  const goesOn = melismaFinder();
  let next = 0;
  const sung = withEachSounding(line, (item) => {
    const marks = marksOf(item);
    const names = marks.map(({ name }) => name);
    const hasOwn = marks.some((mark) => mark.verse === verse && !mark.share);
    if (goesOn(names, isGrace(item)) || isGrace(item) || hasOwn) return item;
    const value = syllables[next++] ?? "*";
    if (value === "*" || value === "_") return item;
    let holds = 0;
    while (syllables[next + holds] === "_") holds++;
    const isHeld = !value.endsWith("-") && (holds > 0 || names.includes("slur") || names.includes("tie"));
    return withMark(item, { name: "lyric", value, verse, ...(isHeld && { holds }) });
  });
  const left = syllables.slice(next).filter((syllable) => !/^[_*]$/.test(syllable));
  if (left.length > 0) warnOnce(problems.lyricsLeftOver(verse, left));
  return sung;
}

export const lyrics = define(
  "lyrics(line: list, ...verses: string) -> list",
  "The line with each text under it, as [the page on marks](marks.md#words) says.",
  (line: List, verses: string[]) => verses.reduce((sung, text, index) => withVerse(sung, text, index + 1), line),
  { gives: "same-items" },
);
