/** Which key signatures a line gets, when it names none itself or enters late. */
import { isSameKey, type KeySignature, type Moment, type Line } from "./score.js";

export type KeyChange = Moment & { readonly signature: KeySignature };

type Placed = Pick<Line, "name" | "sharesStaff">;

export const keysOf = (line: Line | undefined): KeyChange[] => line?.signs?.filter((sign) => "signature" in sign) ?? [];

/** The indices of the lines on this one's staff, and then of those that belong to its player. */
function fellowsOf(lines: readonly Placed[], index: number): number[] {
  const around = (joinsPrevious: (line: Placed, previous: Placed) => unknown): number[] => {
    const joins = (at: number): unknown => {
      const previous = lines[at - 1];
      const line = lines[at];
      return previous && line && joinsPrevious(line, previous);
    };
    let first = index;
    let end = index + 1;
    while (joins(first)) first--;
    while (joins(end)) end++;
    return Array.from({ length: end - first }, (_, step) => first + step);
  };
  return [
    ...around(({ sharesStaff }) => sharesStaff),
    ...around(({ sharesStaff, name }, previous) => sharesStaff || (name && name === previous.name)),
  ];
}

/**
 * The keys of every line in a passage, given those that each has had `before` and those that each has `named` in it.
 * One that names none follows the first that does: on its staff, or else in its part, or else in the score. It does not
 * follow another player who was in another key, as a clarinet is.
 */
export function keysInPassage(
  lines: readonly Placed[],
  before: readonly (KeySignature | undefined)[],
  named: readonly (readonly KeyChange[])[],
): (readonly KeyChange[])[] {
  const first = named.findIndex((keys) => keys.length > 0);
  return named.map((own, index) => {
    if (own.length > 0 || first < 0) return own;
    const isInStep = !before[index] || isSameKey(before[index], before[first]);
    const leader = fellowsOf(lines, index).find((other) => named[other]?.length) ?? (isInStep ? first : index);
    return named[leader] ?? [];
  });
}

/** The line whose keys one that enters late has had during its rests. */
export function modelFor(lines: readonly Placed[], index: number, hasKeys: (index: number) => boolean): number {
  return fellowsOf(lines, index).find(hasKeys) ?? lines.findIndex((_, other) => hasKeys(other));
}

/** In the order of the fifths: each has one flat more than the one before, on the same tonic. */
export const MODES = ["lydian", "major", "mixolydian", "dorian", "minor", "phrygian", "locrian"];
