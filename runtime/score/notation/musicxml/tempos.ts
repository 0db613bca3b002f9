import { type Element, tag } from "../../../formats/xml.js";
import type { Meter, Time } from "../../score.js";
import { noteValueOf, QUARTER, ticksOf, WHOLE } from "../layout/ticks.js";
import { typeOf } from "./notes.js";

/** So many quarters a minute, in beats of this length or else in those of the metre. */
export function metronomeOf(bpm: number, { beats, unit }: Meter = { beats: 4, unit: 4 }, beat?: Time): Element {
  const wanted = beat ? ticksOf(beat) : (WHOLE / unit) * (beats > 3 && beats % 3 === 0 ? 3 : 1);
  const length = noteValueOf(wanted) ? wanted : QUARTER;
  const value = noteValueOf(length);
  const count = Number(((bpm * QUARTER) / length).toFixed(beat ? 3 : 1));
  return tag(
    "metronome",
    tag("beat-unit", typeOf(value)),
    value?.dots === 1 && tag("beat-unit-dot"),
    tag("per-minute", count),
  );
}
