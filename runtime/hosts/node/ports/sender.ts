/**
 * Sends one port its messages on time. It is a process of its own: a busy script cannot hold it up, and however the
 * program ends, its input closes and it lets go of every note. It is started from its text, so it can use nothing else.
 */
import type * as Fs from "node:fs";
import type * as Readline from "node:readline";

/** In milliseconds of `process.hrtime`, which all processes share. With no bytes, it ends all that is sounding or to come. */
export type Timed = readonly [time: number, ...bytes: number[]];

interface MidiPackage {
  Output: { new (): { openPort(index: number): void; sendMessage(bytes: number[]): void }; getPortNames(): string[] };
}

/** Each line of its input is a list of `Timed`. It writes a line once the port is open, and ends if that goes away. */
export function sender(load: NodeJS.Require, port: string, packageFile: string | undefined): void {
  const fs = load("node:fs") as typeof Fs;
  const now = (): number => Number(process.hrtime.bigint()) / 1e6;
  const pause = (milliseconds: number): unknown =>
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  /** Opening a FIFO fails until somebody reads it. */
  const openDevice = (tries: number): number => {
    try {
      return fs.openSync(port, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
    } catch (error) {
      if (tries === 0) throw error;
      pause(20);
      return openDevice(tries - 1);
    }
  };
  const open = (): ((bytes: number[]) => unknown) => {
    if (!packageFile) {
      const device = openDevice(250);
      return (bytes) => fs.writeSync(device, Uint8Array.from(bytes));
    }
    const { Output } = load(packageFile) as MidiPackage;
    const output = new Output();
    output.openPort(Output.getPortNames().indexOf(port));
    // Sending to a port that has gone does not fail.
    setInterval(() => Output.getPortNames().includes(port) || process.exit(1), 2000);
    return (bytes) => output.sendMessage(bytes);
  };
  const write = open();
  const [NOTE_OFF, NOTE_ON, CONTROLLER, PEDAL, CLOCK, START, STOP] = [0x80, 0x90, 0xb0, 64, 0xf8, 0xfa, 0xfc] as const;
  /** How many notes hold each key of each channel. The last to end lets it go. */
  const held = new Map<number, number>();
  const pedalled = new Set<number>();
  let isClockRunning = false;
  let queue: Timed[] = [];
  let timer: NodeJS.Timeout | undefined;

  const release = (): void => {
    for (const [note, count] of held) if (count > 0) write([NOTE_OFF + (note >> 7), note & 127, 0]);
    for (const status of pedalled) write([status, PEDAL, 0]);
    if (isClockRunning) write([STOP]);
    for (const notes of [held, pedalled]) notes.clear();
    isClockRunning = false;
  };
  const send = ([, ...bytes]: Timed): void => {
    const [status, key = 0] = bytes;
    if (status === undefined) return release();
    const [kind, note] = [status & 0xf0, 128 * (status & 15) + key];
    const count = held.get(note) ?? 0;
    if (kind === NOTE_ON || kind === NOTE_OFF) held.set(note, Math.max(0, count + (kind === NOTE_ON ? 1 : -1)));
    if (kind === NOTE_OFF && count !== 1) return;
    if (kind === NOTE_ON && count > 0) write([NOTE_OFF + (status & 15), key, 0]);
    if (kind === CONTROLLER && key === PEDAL) pedalled.add(status);
    if (status === CLOCK && !isClockRunning) write([START]);
    isClockRunning ||= status === CLOCK;
    write(bytes);
  };
  // A timer is good to a millisecond or two, so the rest is slept.
  const sendDue = (): void => {
    clearTimeout(timer);
    let sent = 0;
    for (let next = queue[0]; next && next[0] - now() < 3; next = queue[++sent]) {
      pause(next[0] - now());
      send(next);
      // Dense music must not keep it from its input.
      if (sent > 200) {
        sent++;
        break;
      }
    }
    queue.splice(0, sent);
    if (queue[0]) timer = setTimeout(sendDue, queue[0][0] - now() - 2.5);
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => undefined);
  (load("node:readline") as typeof Readline)
    .createInterface({ input: process.stdin })
    .on("line", (line) => {
      const messages = JSON.parse(line) as Timed[];
      const [end = Infinity] = messages.find(({ length }) => length === 1) ?? [];
      queue = [...queue.filter(([time]) => time < end), ...messages.filter(([time]) => time <= end)].sort(
        (a, b) => a[0] - b[0],
      );
      sendDue();
    })
    .on("close", () => {
      release();
      process.exit(0);
    });
  process.on("uncaughtException", () => {
    try {
      release();
    } finally {
      process.exit(1);
    }
  });
  process.stdout.write("\n");
}
