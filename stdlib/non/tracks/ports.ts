/** MIDI ports, controllers and the clock. */
import { host } from "#host";
import { Parameter } from "../../../runtime/audio/synthesis/parameter.js";
import { getOrInsert } from "../../../runtime/core/maps.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { warnOnce } from "../../../runtime/run/warnings.js";
import { DEFAULT_ALIAS, type Ports } from "../../../runtime/score/ports.js";
import { list } from "../../../runtime/values/collections/list.js";
import { NUL, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../messages.js";
import { setChecked } from "../mixing/effects.js";
import { isKey, type Num, Thing } from "../values.js";
import { channelIn } from "./methods.js";
import { type MidiTrack, transport } from "./track.js";

const portsFor = (name: string): Ports => host.ports ?? fail(problems.noPortsHere(name));

export const midiPorts = define(
  "midi_ports() -> Array<String>",
  "The names of the [MIDI ports](live.md#play-a-daw-or-a-synthesiser).",
  () => list(portsFor("midi_ports").names()),
);

export const midiConnected = define("midi_connected() -> Array<String>", "The names of those that are connected.", () =>
  list([...new Set(portsFor("midi_connected").connected.values())]),
);

export const midiConnect = define(
  'midi_connect(port: String, alias: String = "default") -> Boolean',
  "Sends the tracks of that alias to the port with this in its name. If there is none it warns, and they stay on the speakers.",
  (wanted: string, alias: string = DEFAULT_ALIAS) => {
    const ports = portsFor("midi_connect");
    const port = ports.find(wanted);
    if (typeof port === "string") ports.connected.set(alias, port);
    else warnOnce(port);
    return typeof port === "string";
  },
);

export const midiDisconnect = define(
  'midi_disconnect(alias: String = "default") -> Boolean',
  "Gives them back to the speakers.",
  (alias: string = DEFAULT_ALIAS) => {
    const wasConnected = portsFor("midi_disconnect").connected.delete(alias);
    if (!wasConnected) warnOnce(problems.notConnected(alias));
    return wasConnected;
  },
);

export const midiClockSend = define(
  "midi_clock_send(on: Boolean) -> Nul",
  "Sends every connected port 24 clocks a beat, with a start and a stop.",
  (on: boolean) => {
    portsFor("midi_clock_send").sendsClock = on;
    return NUL;
  },
);

export const midiDelay = define(
  "midi_delay(ms: Number) -> Nul",
  "Delays all that goes to ports, to meet speakers that are late.",
  (ms: Num) => {
    if (ms < 0 || ms > 10_000) refuse("midi_delay", "from 0 to 10,000 ms", ms);
    portsFor("midi_delay").delay = Number(ms) / 1000;
    return NUL;
  },
);

export const output = define(
  ".output(this: MidiTrack, alias: String, channel: Number = none) -> MidiTrack",
  "Sends it to the port of that alias, and on that channel.",
  (track: MidiTrack, alias: string, channel: Num = track.midi.channel) => {
    Object.assign(track.midi, { alias, channel: channelIn("output", channel) });
    return track;
  },
);

class Controller extends Thing {
  readonly typeName = "Controller";

  constructor(
    private readonly track: MidiTrack,
    private readonly number: number,
  ) {
    super();
  }

  override receive(value: Value): void {
    setChecked(
      "cc",
      getOrInsert(this.track.midi.controllers, this.number, () => new Parameter(0, 0, 1)),
      value,
    );
    transport().tracks.add(this.track);
  }

  text(): string {
    return `<Controller ${this.number}>`;
  }
}

export const cc = define(
  ".cc(this: MidiTrack, n: Number) -> Controller",
  "One of its controllers. `track.cc(74) << x;` sends a number, a pattern or a signal from 0 to 1.",
  (track: MidiTrack, n: Num) =>
    isKey(Number(n)) ? new Controller(track, Number(n)) : refuse("cc", "a whole number from 0 to 127", n),
);
