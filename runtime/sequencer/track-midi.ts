/** What tracks send as MIDI beside their notes: programs, controllers and the clock. */
import { CENTRE, PAN_CONTROLLER } from "../audio/instruments/instruments.js";
import type { Strip } from "../audio/mixing/strip.js";
import { Follower, type Parameter } from "../audio/synthesis/parameter.js";
import { Fraction } from "../core/fraction.js";
import { getOrInsert } from "../core/maps.js";
import { CLOCK } from "../score/midi-codes.js";
import type { PortEvents, Ports } from "../score/ports.js";
import { plainEvent, type ScoreEvent } from "../score/score.js";
import { BEGINNING } from "../score/tempo-map.js";
import type { Cycle, EventsByTrack, MidiSetting } from "./cycle.js";

const VOLUME_CONTROLLER = 7;
const USUAL_VOLUME = 100;
/** How often in a cycle a control that moves is written. */
const CONTROL_POINTS = 32;
/** The same for `cc`, whose steps a synthesiser does not smooth. */
const CONTROLLER_POINTS = 192;
const CLOCKS_PER_WHOLE = 96;

/** A track's program, volume and pan, as a MIDI file has them: each only where it changes. */
export class MidiChanges {
  private program = 0;
  private readonly followers = new Map<Parameter, Follower>();
  private readonly values = new Map([
    [VOLUME_CONTROLLER, USUAL_VOLUME],
    [PAN_CONTROLLER, CENTRE],
  ]);

  during(
    { position, seconds, duration }: Cycle,
    { channel, program, controllers }: MidiSetting,
    strip: Strip,
  ): ScoreEvent[] {
    const events: ScoreEvent[] = program === this.program ? [] : [{ ...BEGINNING, channel, program }];
    this.program = program;
    const follow = (
      controller: number,
      parameter: Parameter,
      scale: (level: number) => number,
      points = CONTROL_POINTS,
    ): void => {
      const follower = getOrInsert(this.followers, parameter, () => new Follower(parameter));
      for (let point = 0; point < (typeof parameter.control === "number" ? 1 : points); point++) {
        const share = Fraction.of(point, points);
        const cycle = position.plus(share).toNumber();
        const level = follower.read(cycle, cycle * seconds);
        const value = Math.max(0, Math.min(127, Math.round(scale(level) || 0)));
        if (value !== this.values.get(controller))
          events.push({ start: share.toNumber() * seconds, at: share.times(duration), channel, controller, value });
        this.values.set(controller, value);
      }
    };
    // A player's gain is the square of its volume.
    follow(VOLUME_CONTROLLER, strip.volume, (gain) => USUAL_VOLUME * Math.sqrt(gain));
    follow(PAN_CONTROLLER, strip.pan, (pan) => CENTRE + 64 * pan);
    for (const [number, parameter] of controllers) follow(number, parameter, (level) => 127 * level, CONTROLLER_POINTS);
    return events;
  }
}

export function portedOf(ports: Ports, events: EventsByTrack, { seconds, duration }: Cycle): PortEvents[] {
  const count = ports.sendsClock ? Math.round(CLOCKS_PER_WHOLE * duration.toNumber()) : 0;
  const clocks = Array.from({ length: count }, (_, index) => ({
    ...BEGINNING,
    start: (index * seconds) / count,
    channel: 1,
    message: [CLOCK],
  }));
  const clocked = new Set(count > 0 ? [...ports.connected.keys()].map((alias) => ports.portOf(alias)) : []);
  const all = [
    ...[...clocked].map((port) => [port, clocks] as const),
    ...[...events].map(([track, own]) => [track.midi && ports.portOf(track.midi.alias), own.map(plainEvent)] as const),
  ];
  return all.flatMap(([port, own]) => (port === undefined ? [] : { port, events: own, delay: ports.delay }));
}
