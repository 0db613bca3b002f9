/** Signals, such as Ctrl-C, which must leave neither a child process nor a draft of a file behind. */
import { workers } from "./builtins.js";
import { ownsProcess } from "./terminal.js";

export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Node hands signals out between two turns of its event loop, and loses one whose handler has gone by then. */
async function pendingSignals(): Promise<void> {
  for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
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
    await pendingSignals();
    forget();
  }
}

/** How many pieces of work are holding signals back. */
let holders = 0;

/** If the process has another handler, that one has had the signal too, and decides. */
function passOn(signal: NodeJS.Signals): void {
  process.off(signal, passOn);
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/**
 * A signal that comes during the work takes effect after it, so that no draft of a file is left behind. Any handler
 * does that, so a process that has one of its own gets none of ours.
 */
export async function uninterrupted<Outcome>(work: () => Outcome): Promise<Outcome> {
  for (const signal of SIGNALS) if (process.listenerCount(signal) === 0) process.on(signal, passOn);
  holders++;
  try {
    return work();
  } finally {
    await pendingSignals();
    if (--holders === 0) for (const signal of SIGNALS) process.off(signal, passOn);
  }
}

/** The key of the state that the main thread shares with those that it starts, and the places in it. */
const DRAFTS = "smnp-drafts";
const OPEN = 0;
const IS_ENDING = 1;
const DRAFT_MILLISECONDS = 10_000;

const sharedDrafts = (): Int32Array | undefined => workers().getEnvironmentData(DRAFTS) as Int32Array | undefined;

/** Signals do not reach a thread. So the main thread, before it starts one, makes them wait for that one's drafts. */
export function awaitDraftsOnSignal(): void {
  if (sharedDrafts()) return;
  const state = new Int32Array(new SharedArrayBuffer(8));
  workers().setEnvironmentData(DRAFTS, state);
  for (const signal of SIGNALS) {
    process.prependOnceListener(signal, () => {
      Atomics.store(state, IS_ENDING, 1);
      const end = Date.now() + DRAFT_MILLISECONDS;
      while (Atomics.load(state, OPEN) > 0 && Date.now() < end) Atomics.wait(state, IS_ENDING, 1, 5);
      passOn(signal);
    });
  }
}

/** Signals do not reach a thread, so one of ours has the main thread stop its child processes. */
export function noteChild(pid: number | undefined, isRunning: boolean): void {
  if (pid && sharedDrafts()) workers().parentPort?.postMessage([pid, isRunning]);
}

/** The main thread's side of `noteChild`. */
export function stopChildrenOnSignal(thread: NodeJS.EventEmitter): void {
  const children = new Set<number>();
  thread.on("message", (message: [number, boolean] | object) => {
    if (!Array.isArray(message)) return;
    const [pid, isRunning] = message as [number, boolean];
    if (isRunning) children.add(pid);
    else children.delete(pid);
  });
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      try {
        for (const pid of children) process.kill(pid, "SIGKILL");
      } finally {
        process.kill(process.pid, signal);
      }
    });
  }
}

/** A thread's side of `awaitDraftsOnSignal`. Once the process is ending, it begins no more drafts. */
export function whileDrafting<Outcome>(work: () => Outcome): Outcome {
  const state = workers().isMainThread ? undefined : sharedDrafts();
  if (!state) return work();
  // It counts itself in first, so the main thread either sees it or has been seen.
  Atomics.add(state, OPEN, 1);
  if (Atomics.load(state, IS_ENDING)) {
    Atomics.sub(state, OPEN, 1);
    Atomics.wait(state, IS_ENDING, 1);
  }
  try {
    return work();
  } finally {
    Atomics.sub(state, OPEN, 1);
  }
}
