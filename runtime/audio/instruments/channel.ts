/** What the controllers of one MIDI channel say, over time. */
import { latest, latestIndex } from "../../core/arrays.js";
import type { ControlChange, ProgramChange } from "../../score/score.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import { CENTRE, PAN_CONTROLLER } from "./instruments.js";

const [DATA, VOLUME, EXPRESSION, PEDAL, NAMED_LOW, NAMED_HIGH] = [6, 7, 11, 64, 100, 101];
const [UNNAMED_LOW, UNNAMED_HIGH, SOUND_OFF, RESET, NOTES_OFF] = [98, 99, 120, 121, 123];

export interface ChannelState {
  readonly frame: Frames;
  readonly program: number;
  readonly volume: number;
  readonly expression: number;
  /** From -1 to 1. */
  readonly pan: number;
  /** From -1 to 1, in parts of `bendRange` semitones. */
  readonly bend: number;
  readonly bendRange: number;
  readonly isPedalDown: boolean;
  /** The two halves of the number of the setting that a data entry changes. */
  readonly setting: readonly [number, number];
  /** What ends at this moment. */
  readonly stops?: "notes" | "sound" | undefined;
}

const AT_REST = { expression: 1, bend: 0, isPedalDown: false, setting: [127, 127] } as const;

function changeBy(
  event: ControlChange | ProgramChange,
  { setting: [high, low] }: ChannelState,
): Partial<ChannelState> | undefined {
  if ("program" in event) return { program: event.program };
  if ("bend" in event) return { bend: event.bend / 8192 };
  const { controller, value } = event;
  // prettier-ignore
  switch (controller) {
    case VOLUME: return { volume: value / 100 };
    case EXPRESSION: return { expression: value / 127 };
    case PAN_CONTROLLER: return { pan: Math.max(-1, (value - CENTRE) / 63) };
    case PEDAL: return { isPedalDown: value >= 64 };
    case NAMED_HIGH: return { setting: [value, low] };
    case NAMED_LOW: return { setting: [high, value] };
    case UNNAMED_HIGH: case UNNAMED_LOW: return { setting: AT_REST.setting };
    case DATA: return high === 0 && low === 0 ? { bendRange: value } : undefined;
    case SOUND_OFF: return { stops: "sound" };
    case RESET: return AT_REST;
    // The changes of mode above it end the notes too.
    default: return controller >= NOTES_OFF ? { stops: "notes" } : undefined;
  }
}

export class Channel {
  private readonly states: ChannelState[] = [{ ...AT_REST, frame: 0, program: 0, volume: 1, pan: 0, bendRange: 2 }];

  /** They must come in order. */
  obey(event: ControlChange | ProgramChange): void {
    const last = this.at(Infinity);
    const change = changeBy(event, last);
    const frame = Math.round(event.start * SAMPLE_RATE);
    if (change) this.states.push({ ...last, stops: undefined, ...change, frame });
  }

  at(frame: Frames): ChannelState {
    return latest(this.states, (state) => state.frame <= frame);
  }

  /** When a note ends whose key is held from `start` to `end`. A pedal that is never lifted holds until `latestEnd`. */
  endOf(start: Frames, end: Frames, latestEnd: Frames): Frames {
    const { states } = this;
    let { isPedalDown } = this.at(start);
    for (let index = latestIndex(states, ({ frame }) => frame <= start) + 1; index < states.length; index++) {
      const next = states[index] as ChannelState;
      if (next.frame > end && !isPedalDown) return end;
      if (next.stops === "sound") return next.frame;
      if (next.stops) end = Math.min(end, next.frame);
      if (next.frame >= end && !next.isPedalDown) return next.frame;
      isPedalDown = next.isPedalDown;
    }
    return isPedalDown ? Math.max(end, latestEnd) : end;
  }
}
