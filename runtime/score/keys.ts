/** Which key signatures a track gets, when it names none itself or enters late. */
import { isSameKey, type KeySignature, type Moment, type Track } from "./score.js";

export type KeyChange = Moment & { readonly signature: KeySignature };

type Placed = Pick<Track, "name" | "sharesStaff">;

export const keysOf = (track: Track | undefined): KeyChange[] =>
  track?.marks?.filter((mark) => "signature" in mark) ?? [];

/** The indices of the tracks on this one's staff, and then of those that belong to its player. */
function fellowsOf(tracks: readonly Placed[], index: number): number[] {
  const around = (joinsPrevious: (track: Placed, previous: Placed) => unknown): number[] => {
    const joins = (at: number): unknown => {
      const [previous, track] = [tracks[at - 1], tracks[at]];
      return previous && track && joinsPrevious(track, previous);
    };
    let [first, end] = [index, index + 1];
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
 * The keys of every track in a passage, given those that each has had `before` and those that each has `named` in it.
 * One that names none follows the first that does: on its staff, or else in its part, or else in the score. It does not
 * follow another player who was in another key, as a clarinet is.
 */
export function keysInPassage(
  tracks: readonly Placed[],
  before: readonly (KeySignature | undefined)[],
  named: readonly (readonly KeyChange[])[],
): (readonly KeyChange[])[] {
  const first = named.findIndex((keys) => keys.length > 0);
  return named.map((own, index) => {
    if (own.length > 0 || first < 0) return own;
    const isInStep = !before[index] || isSameKey(before[index], before[first]);
    const leader = fellowsOf(tracks, index).find((other) => named[other]?.length) ?? (isInStep ? first : index);
    return named[leader] ?? [];
  });
}

/** The track whose keys one that enters late has had during its rests. */
export function modelFor(tracks: readonly Placed[], index: number, hasKeys: (index: number) => boolean): number {
  return fellowsOf(tracks, index).find(hasKeys) ?? tracks.findIndex((_, other) => hasKeys(other));
}
