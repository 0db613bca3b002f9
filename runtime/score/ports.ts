/** Notes that go to a MIDI port instead of the speakers. */
import type { Problem } from "../core/diagnostics/diagnostic.js";
import type { ScoreEvent, Seconds } from "./score.js";

export const DEFAULT_ALIAS = "default";

export interface PortEvents {
  /** Its whole name, or its path. */
  readonly port: string;
  readonly events: readonly ScoreEvent[];
  readonly delay: Seconds;
}

/** The ports of a run. Connecting only notes a name: the output opens a port when it first has something for it. */
export interface Ports {
  names(): string[];
  /** By a part of its name, or by its path. */
  find(wanted: string): string | Problem;
  /** By alias. */
  readonly connected: Map<string, string>;
  /** Undefined if the notes of this alias stay on the speakers. */
  portOf(alias: string): string | undefined;
  sendsClock: boolean;
  delay: Seconds;
}
