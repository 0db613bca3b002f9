/** From a verse's text to its syllables, and from a line to the notes that take one. */

/** French sets it after a space, but it takes no note. */
export const isPunctuation = (text: string): boolean => /^[?!;:»]+$/.test(text);

/** A syllable keeps the hyphens that join it to its neighbours. `_` and `*` stand for themselves. */
export function syllablesOf(text: string): string[] {
  const syllables: string[] = [];
  let last = -1;
  let isJoined = false;
  for (const token of text.match(/[-_*]|[^-_*\s]+/g) ?? []) {
    if (token === "-") {
      if (!isJoined && last >= 0) syllables[last] += "-";
      isJoined = true;
    } else if (token === "_" || token === "*") syllables.push(token);
    else if (last >= 0 && isPunctuation(token)) syllables[last] += ` ${token}`;
    else {
      last = syllables.push((isJoined ? "-" : "") + token.replaceAll("~", " ")) - 1;
      isJoined = false;
    }
  }
  return syllables;
}

/** Takes the names of the marks of each note or chord in turn, and says whether it goes on under a tie or a slur. */
export function melismaFinder(): (names: readonly string[], isGrace: boolean) => boolean {
  let depth = 0;
  let isTied = false;
  return (names, isGrace) => {
    const count = (name: string): number => names.filter((other) => other === name).length;
    const goesOn = depth > 0 || isTied;
    // A slur from a grace note leads to the note that has the syllable.
    depth = Math.max(0, depth - count("endSlur")) + (isGrace ? 0 : count("slur"));
    if (!isGrace) isTied = names.includes("tie");
    return goesOn;
  };
}

/** A script's strings cannot hold a double quote, so in words two apostrophes stand for it. */
export const withQuotes = (text: string): string => text.replaceAll("''", '"');
