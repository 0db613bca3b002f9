/** Which notes share a beam. */
import { type Bar, partAround } from "../layout/metre.js";
import { type Figure, headsIn } from "../layout/rhythm.js";
import { EIGHTH, QUARTER, type Span, type Ticks } from "../layout/ticks.js";

export type Beam = "begin" | "continue" | "end" | "forward hook" | "backward hook";

const flagsOf = (figure: Figure | undefined): number =>
  figure?.value && headsIn(figure).length > 0 ? Math.max(0, figure.value.halvings - 2) : 0;

/** A beat is a group, and so is a longer tuplet. Plain eighths go on for half a bar of 4/4, or a whole one of 3/4. */
function groupOf(figure: Figure, figures: readonly Figure[], { meter, downbeat }: Bar): unknown {
  const { tuplet } = figure;
  const around = (most: Ticks): Span => partAround((tuplet ?? figure).start - downbeat, most, meter);
  const beat = around(meter.unit > 4 ? 3 * EIGHTH : QUARTER);
  if (tuplet && tuplet.end - downbeat > beat.end) return tuplet;
  if (tuplet || meter.unit > 4) return beat.start;
  const wide = around(3 * QUARTER);
  const fillsBeats = ({ start, end }: Figure): boolean =>
    (start - downbeat) % QUARTER === 0 && (end - start) % QUARTER === 0;
  const isEven = figures
    .filter(({ start }) => start - downbeat >= wide.start && start - downbeat < wide.end)
    .every((other) => (other.chord && other.end - other.start === EIGHTH) || fillsBeats(other));
  return (isEven ? wide : beat).start;
}

/** For each figure of a voice, its beams from the outermost in. */
export function beamsOf(figures: readonly Figure[], bar: Bar): Beam[][] {
  const groups = figures.map((figure) => flagsOf(figure) > 0 && groupOf(figure, figures, bar));
  return figures.map((figure, index) => {
    const flagsAt = (other: number): number => (groups[other] === groups[index] ? flagsOf(figures[other]) : 0);
    const [before, after] = [flagsAt(index - 1), flagsAt(index + 1)];
    if (before + after === 0) return [];
    return Array.from({ length: flagsOf(figure) }, (_, level): Beam => {
      if (level < before) return level < after ? "continue" : "end";
      if (level < after) return "begin";
      return before > 0 ? "backward hook" : "forward hook";
    });
  });
}
