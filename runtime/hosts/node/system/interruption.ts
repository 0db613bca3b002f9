/** Waiting, in a way that Ctrl-C can end without leaving a child process behind. */
import { ownsProcess } from "./terminal.js";

export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const LONGEST_TIMER = 2 ** 31 - 1;
const CHECKING_MILLISECONDS = 50;

/** Signals do not reach a thread, so one that runs the program has the main thread stop its players. */
export const children = {} as { note?: (pid: number | undefined, isRunning: boolean) => void };

/** A prompt sets this, to end a wait by throwing. */
export const waits = {} as { check?: () => void };

export async function delay(milliseconds: number): Promise<void> {
  const end = performance.now() + milliseconds;
  const longest = waits.check ? CHECKING_MILLISECONDS : LONGEST_TIMER;
  waits.check?.();
  for (let left = milliseconds; left > 0; left = left > longest ? end - performance.now() : 0) {
    await new Promise((resolve) => setTimeout(resolve, Math.min(left, longest)));
    waits.check?.();
  }
}

/** The handlers stand only during the work: while a script computes they could not run, and would swallow the signal. */
export async function interruptible<Outcome>(work: () => Promise<Outcome>, stopChild: () => void): Promise<Outcome> {
  const forget = (): void => SIGNALS.forEach((signal) => process.off(signal, interrupt));
  const interrupt = (signal: NodeJS.Signals): void => {
    stopChild();
    forget();
    process.kill(process.pid, signal);
  };
  if (ownsProcess()) for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work();
  } finally {
    forget();
  }
}

/** A signal that comes during the work takes effect after it, so that no draft of a file is left behind. */
export async function uninterrupted<Outcome>(work: () => Outcome): Promise<Outcome> {
  async function finish(): Promise<Outcome> {
    try {
      return work();
    } finally {
      // Signals are handed out between two turns of the event loop.
      for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
    }
  }
  return await interruptible(finish, () => undefined);
}
