/** A MIDI track's share of a cycle, as a line of the score. */
import { CENTRE, PAN_CONTROLLER } from "../../../../runtime/audio/instruments/instruments.js";
import type { Parameter } from "../../../../runtime/audio/synthesis/parameter.js";
import { DRUM_KEYS } from "../../../../runtime/core/drum-table.js";
import { Fraction } from "../../../../runtime/core/fraction.js";
import type { NoteEvent, ScoreEvent, Seconds, Time } from "../../../../runtime/score/score.js";
import { BEGINNING } from "../../../../runtime/score/tempo-map.js";
import { isNote } from "../../../../runtime/values/note.js";
import { warnOnce } from "../../../shared/warnings.js";
import * as problems from "../../messages.js";
import type { Sounding } from "../../patterns/pattern.js";
import { numberIn } from "../../patterns/timing.js";
import { text } from "../../text.js";
import { isKey, Sample } from "../../values.js";
import type { MidiTrack } from "../track.js";

export interface Cycle {
  readonly position: Fraction;
  readonly seconds: Seconds;
  readonly duration: Time;
}

const VOLUME_CONTROLLER = 7;
const USUAL_VOLUME = 100;
/** How often in a cycle a control that moves is written. */
const CONTROL_POINTS = 32;

export function skip(value: Sounding, reason: string, known: readonly string[] = []): [] {
  warnOnce(problems.soundSkipped(`\`${text(value)}\``, reason, known));
  return [];
}

export function notesOf(track: MidiTrack, { position, seconds, duration }: Cycle): NoteEvent[] {
  return track.eventsAfter(position, seconds).flatMap(({ value, start, length, shift, velocity }) => {
    const key = Math.round(
      value instanceof Sample ? (DRUM_KEYS.get(value.name) ?? NaN) + value.semitones : numberIn("<<", value),
    );
    if (!isKey(key))
      return Number.isNaN(key)
        ? skip(value, "it is not in the drum table", [...DRUM_KEYS.keys()])
        : skip(value, "its key is outside 0 to 127");
    return {
      start: start.toNumber() * seconds,
      length: length.toNumber() * seconds,
      at: (shift ? start.minus(shift.times(length)) : start).times(duration),
      value: length.times(duration),
      key,
      spelling: isNote(value) ? value.spelling : undefined,
      velocity,
      channel: track.channel,
    };
  });
}

/** A track's program, volume and pan, as a MIDI file has them: each only where it changes. */
export class Changes {
  private program = 0;
  private readonly values = new Map([
    [VOLUME_CONTROLLER, USUAL_VOLUME],
    [PAN_CONTROLLER, CENTRE],
  ]);

  of({ channel, program, strip }: MidiTrack, { position, seconds, duration }: Cycle): ScoreEvent[] {
    const events: ScoreEvent[] = program === this.program ? [] : [{ ...BEGINNING, channel, program }];
    this.program = program;
    const follow = (controller: number, { control }: Parameter, scale: (level: number) => number): void => {
      for (let point = 0; point < (typeof control === "number" ? 1 : CONTROL_POINTS); point++) {
        const part = Fraction.of(point, CONTROL_POINTS);
        const cycle = position.plus(part).toNumber();
        const level = typeof control === "number" ? control : (control.forEvents ?? control)(cycle, cycle * seconds);
        const value = Math.max(0, Math.min(127, Math.round(scale(level) || 0)));
        if (value !== this.values.get(controller))
          events.push({ start: part.toNumber() * seconds, at: part.times(duration), channel, controller, value });
        this.values.set(controller, value);
      }
    };
    // A player's gain is the square of its volume.
    follow(VOLUME_CONTROLLER, strip.volume, (gain) => USUAL_VOLUME * Math.sqrt(gain));
    follow(PAN_CONTROLLER, strip.pan, (pan) => CENTRE + 64 * pan);
    return events;
  }
}
