// How late the MIDI clock arrives at a FIFO, while the program's own thread is busy for 15 ms in every 100.
import { spawn } from "node:child_process";
import { openSync, readSync } from "node:fs";
import { join } from "node:path";
import { CLI, median, report, saved, scratch, timed } from "./measuring.mjs";

const BUSY = "setInterval(() => { for (const end = Date.now() + 15; Date.now() < end; ); }, 100).unref();";
const CLOCK_MILLISECONDS = 500 / 24;

export function ports(seconds = 30) {
  console.log(`${seconds} s of MIDI clock with a busy main thread, in milliseconds`);
  timed("mkfifo", ["port"]);
  const script = saved("clock.non", 'midi_connect("port"); midi_clock_send(true); MidiTrack(1) << [C4*16]; PLAY;');
  spawn(process.execPath, ["-r", `./${saved("busy.cjs", BUSY)}`, CLI, script, "--duration", seconds], {
    cwd: scratch,
  }).unref();
  const [port, bytes, times] = [openSync(join(scratch, "port"), "r"), new Uint8Array(256), []];
  for (let count; (count = readSync(port, bytes)) > 0;) {
    const now = performance.now();
    for (const byte of bytes.subarray(0, count)) if (byte === 0xf8) times.push(now - times.length * CLOCK_MILLISECONDS);
  }
  // None can be early, so the earliest stands for being on time.
  const sorted = times.toSorted((a, b) => a - b);
  report("late, median", median(sorted) - sorted[0]);
  report("late, 99th percentile", sorted[Math.floor(0.99 * sorted.length)] - sorted[0]);
  report("drift", median(times.slice(-200)) - median(times.slice(0, 200)));
}
