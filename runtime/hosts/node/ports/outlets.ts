/** The open MIDI ports of a run. They get each piece's messages ahead, with the times at which its sound is heard. */
import type { ChildProcessByStdio } from "node:child_process";
import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import type { Piece } from "../../../audio/piece.js";
import { host } from "../../../run/run.js";
import * as MIDI from "../../../score/midi-codes.js";
import type { ScoreEvent } from "../../../score/score.js";
import * as problems from "../messages.js";
import { childProcess } from "../system/builtins.js";
import { isDevice, midiPackage } from "./finding.js";
import { sender, type Timed } from "./sender.js";

const now = (): number => Number(process.hrtime.bigint()) / 1e6;

const ORIGIN = now() - performance.now();

/** The limiter holds a few frames back, which is no reason to move the beat. */
const SAME_MOMENT = 5;
/** At one time a note's end comes first, and its start after the changes. */
const EARLIER = 0.001;

function messagesOf(event: ScoreEvent, origin: number): Timed[] {
  const [time, channel] = [origin + 1000 * event.start, event.channel - 1];
  if ("message" in event) return [[time - EARLIER, ...event.message]];
  if ("program" in event) return [[time - EARLIER, MIDI.PROGRAM + channel, event.program]];
  if ("bend" in event)
    return [[time - EARLIER, MIDI.BEND + channel, (event.bend + 8192) & 127, (event.bend + 8192) >> 7]];
  if ("controller" in event) return [[time - EARLIER, MIDI.CONTROLLER + channel, event.controller, event.value]];
  return [
    [time, MIDI.NOTE_ON + channel, event.key, event.velocity],
    [time + Math.max(EARLIER, 1000 * event.length - 2 * EARLIER), MIDI.NOTE_OFF + channel, event.key, 0],
  ];
}

export class Outlets {
  private readonly senders = new Map<string, ChildProcessByStdio<Writable, Readable, null>>();
  private delay = 0;
  /** When the last message is due. */
  private end = 0;
  /** When the piece after the latest starts, if it follows at once. */
  private next = 0;

  async open({ ported = [] }: Piece): Promise<void> {
    for (const { port } of ported) if (!this.senders.has(port)) await this.start(port);
  }

  /** `heardAt` is by `performance.now()`. */
  send({ ported = [], seconds, isCut }: Piece, heardAt: number): void {
    const start = Math.abs(ORIGIN + heardAt - this.next) < SAME_MOMENT ? this.next : ORIGIN + heardAt;
    this.next = start + 1000 * seconds;
    for (const { port, events, delay } of ported) {
      this.delay = 1000 * delay;
      const kept = isCut ? events.filter((event) => event.start < seconds - 1e-6) : events;
      const messages = kept.flatMap((event) => messagesOf(event, start + this.delay));
      this.end = messages.reduce((last, [time]) => Math.max(last, time), this.end);
      this.senders.get(port)?.stdin.write(`${JSON.stringify(messages)}\n`);
    }
    if (isCut) this.release(start - now() + 1000 * seconds + this.delay);
  }

  /** Ends all notes in so many milliseconds, and drops what would come later. */
  release(lead: number): void {
    this.end = now() + lead;
    for (const { stdin } of this.senders.values()) stdin.write(`[[${this.end}]]\n`);
  }

  /** Until the last message has gone. */
  get millisecondsLeft(): number {
    return Math.max(0, this.end - now());
  }

  async close(): Promise<void> {
    for (const child of this.senders.values()) {
      if (child.exitCode !== null || child.signalCode !== null) continue;
      child.ref();
      child.removeAllListeners("exit").stdin.end();
      await new Promise((resolve) => child.once("exit", resolve));
    }
    this.senders.clear();
  }

  private async start(port: string): Promise<void> {
    const args = [port, isDevice(port) ? undefined : midiPackage()].map((text) => JSON.stringify(text) ?? "undefined");
    const code = `(${sender.toString()})(require, ${args.join()})`;
    // Apart from the terminal, it outlives a Ctrl-C for long enough to end the notes.
    const child = childProcess().spawn(process.execPath, ["-e", code], {
      stdio: ["pipe", "pipe", "ignore"],
      detached: true,
      windowsHide: true,
    });
    this.senders.set(port, child);
    child.stdin.on("error", () => undefined);
    await new Promise<void>((resolve) => {
      child.stdout.once("data", () => resolve());
      child.once("exit", () => resolve(host.warn(problems.portLost(port))));
    });
    for (const handle of [child, child.stdin as Socket, child.stdout as Socket]) handle.unref();
  }
}
