/** Questions for someone who is no programmer. */
import { host } from "#host";
import { Fraction } from "../../runtime/core/fraction.js";
import { englishSpelling, MIDI_OFFSET, namedKey } from "../../runtime/core/spelling.js";
import { fail } from "../../runtime/errors/script-error.js";
import type { List } from "../../runtime/values/collections/list.js";
import { Note } from "../../runtime/values/note.js";
import type { Value } from "../../runtime/values/value.js";
import { refuse } from "../shared/checks.js";
import * as problems from "../shared/messages.js";

const plain = (text: string): string => text.trim().normalize().toLowerCase();

/** An option's own text comes before a number, for options that are numbers. A button answers with `#` and its number. */
function indexFor(answer: string, labels: readonly string[]): number {
  const named = [labels.indexOf(answer.trim()), labels.map(plain).indexOf(plain(answer))].find((index) => index >= 0);
  const numbered = Number(/^\s*#?(\d+)[.)]?\s*$/.exec(answer)?.[1] ?? 0) - 1;
  return answer.startsWith("#") && numbered >= 0 ? numbered : (named ?? numbered);
}

export async function chooseAmong(prompt: string, options: List, text: (value: Value) => string): Promise<Value> {
  if (options.size === 0) refuse("choose", "at least one option", options);
  const labels = options.toArray().map((option) => text(option));
  const question = { choice: { prompt, labels } };
  let shown = [prompt, ...labels.map((label, index) => `  ${index + 1}) ${label}`), "> "].join("\n");
  for (; ; shown = `Please type a number from 1 to ${labels.length}, or one of the answers.\n> `) {
    const index = indexFor((await host.readLine(shown, question)) ?? fail(problems.endOfInput()), labels);
    if (index >= 0 && index < options.size) return options.at(index);
  }
}

const LETTERS: Readonly<Record<string, string>> = {
  do: "c",
  ut: "c",
  re: "d",
  ré: "d",
  mi: "e",
  fa: "f",
  sol: "g",
  so: "g",
  la: "a",
  si: "b",
  ti: "b",
  h: "b",
};

const noteOf = (letter: string, alter: number, octave: string): Note =>
  new Note((namedKey(letter + octave) as number) + alter - MIDI_OFFSET, Fraction.of(1, 4), false, {
    spelling: englishSpelling(letter) + 7 * alter,
  });

/** An English name or a syllable, as in `Bb`, `f sharp 3`, `sol#` or `mi bémol`. */
export function noteCalled(answer: string): Note | undefined {
  const [, name, sharps, flats, octave = "4"] =
    /^(do|ut|r[eé]|mi|fa|sol?|la|[st]i|[a-h])[ -]?(?:(#{1,3}|♯|sharp|di[eè]se|sostenido)|(b{1,3}|♭|flat|b[eé]mol))? ?(\d)?$/.exec(
      plain(answer),
    ) ?? [];
  const count = (signs = ""): number => (/^(#+|b+)$/.test(signs) ? signs.length : Math.sign(signs.length));
  return name === undefined ? undefined : noteOf(LETTERS[name] ?? name, count(sharps) - count(flats), octave);
}

/** As `name("german")` writes it: `Fis`, `Es`, `Heses`, and `B` for B flat. */
export function germanNoteCalled(answer: string): Note | undefined {
  const [, letter, signs = "", octave = "4"] = /^([a-h])[ -]?((?:is|#)*|(?:e?s|b)*) ?(\d)?$/.exec(plain(answer)) ?? [];
  if (letter === undefined) return undefined;
  const alter = (signs.match(/is|#/g)?.length ?? -(signs.match(/s|b/g)?.length ?? 0)) - Number(letter === "b");
  return noteOf(LETTERS[letter] ?? letter, alter, octave);
}
