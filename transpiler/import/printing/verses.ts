/** A line's syllables as the texts that `lyrics` takes. Those that it would lay elsewhere are put on their notes. */
import { isPunctuation, melismaFinder } from "../../../runtime/score/marks/lyrics.js";
import { type Item, quoted, type Syllable } from "../piece.js";

const WIDEST_ROW = 100;

type Sung = readonly [item: Item, syllable: Syllable];

const marksOf = (item: Item): string[] => [...item.marks, ...item.heads.flatMap(({ marks }) => marks)];

/** The items to which `lyrics` gives a syllable. */
function takersOf(items: readonly Item[]): Set<Item> {
  const goesOn = melismaFinder();
  const takes = (item: Item, isGrace: boolean): boolean =>
    item.heads.length > 0 && !goesOn(marksOf(item), isGrace) && !isGrace;
  return new Set(items.filter((item) => [...item.graces, item].map((one) => takes(one, one !== item)).at(-1)));
}

function wordsOf(sung: readonly Sung[]): Sung[][] {
  const words: Sung[][] = [];
  sung.forEach((one, index) => {
    if (one[1].joinsLast && sung[index - 1]?.[1].joinsNext) words.at(-1)?.push(one);
    else words.push([one]);
  });
  return words;
}

function textOf(sung: readonly Sung[], takers: ReadonlySet<Item>): string {
  const plain = new Map<Item, Syllable>();
  const ownItems = new Set<Item>();
  for (const word of wordsOf(sung)) {
    const isWhole = !word[0]?.[1].joinsLast && !word.at(-1)?.[1].joinsNext;
    const isPlain =
      isWhole && word.every(([item, { text }]) => takers.has(item) && !/[-_*~]/.test(text) && !isPunctuation(text));
    for (const [item, syllable] of word) {
      const { text, verse, joinsLast, joinsNext } = syllable;
      if (isPlain) plain.set(item, syllable);
      else
        item.marks.push(
          `lyric(${quoted((joinsLast ? "-" : "") + text + (joinsNext ? "-" : ""))}${verse > 1 ? `, ${verse}` : ""})`,
        );
      if (!isPlain) ownItems.add(item);
    }
  }
  let text = "";
  let last: Syllable | undefined;
  for (const item of takers) {
    if (ownItems.has(item)) continue;
    const syllable = plain.get(item);
    text +=
      (last?.joinsNext ? "-" : " ") +
      (syllable?.text.replace(/\s/g, "~") ?? (last?.joinsNext || last?.isHeld ? "_" : "*"));
    last = syllable ?? (last?.joinsNext ? last : undefined);
    // A tie or a slur holds it already.
    if (last?.isHeld && marksOf(item).some((name) => name === "tie" || name === "slur"))
      last = { ...last, isHeld: false };
  }
  return text.replace(/( \*)+$/, "").trim();
}

/** Each as the rows of one string. */
export function versesOf(items: readonly Item[]): string[][] {
  const takers = takersOf(items);
  const all = items.flatMap((item) => [...item.graces, item]);
  const count = all.reduce((most, { syllables }) => Math.max(most, ...syllables.map(({ verse }) => verse)), 0);
  const texts = Array.from({ length: count }, (_, index) => {
    const sung = all.flatMap((item) =>
      item.syllables.filter(({ verse }) => verse === index + 1).map((syllable) => [item, syllable] as const),
    );
    return textOf(sung, takers);
  });
  const rowsOf = (text: string): string[] =>
    (text.match(new RegExp(`\\S.{0,${WIDEST_ROW}}(?= |$)|\\S+`, "gu")) ?? [""]).map((row, index) =>
      quoted(row).replace('"', index > 0 ? '" ' : '"'),
    );
  return texts.slice(0, texts.findLastIndex(Boolean) + 1).map(rowsOf);
}
