/**
 * A stranger's script runs in a process of its own. A thread would be cheaper, but its limits do not count typed arrays
 * or WebAssembly, and a heap that fills in one step takes the whole process down. One that ended well is used again.
 */
import type { ChildProcess } from "node:child_process";
import { childProcess, path, ScriptError } from "#process";
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { compiler } from "../compiling/compiler.js";
import { distFolder } from "../compiling/installation.js";
import { type FromProcess, type Job, jobOf, type Outcome, type ToProcess } from "./job.js";
import * as problems from "./messages.js";
import type { Rendered, RenderOptions } from "./options.js";

const USUAL_TIMEOUT = 60_000;
const LONGEST_TIMER = 2 ** 31 - 1;
const IDLE_MILLISECONDS = 5000;

const idle = new Map<ChildProcess, NodeJS.Timeout>();

function startProcess(): ChildProcess {
  const { HOME, USERPROFILE, SystemRoot, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const child = childProcess().fork(path.join(distFolder, "cli", "render-process.js"), {
    env: { HOME, USERPROFILE, SystemRoot, XDG_CACHE_HOME, LOCALAPPDATA },
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  return child.on("error", () => undefined).on("exit", () => idle.delete(child));
}

function takeProcess(): ChildProcess {
  const [child = startProcess(), timer] = [...idle].at(-1) ?? [];
  clearTimeout(timer);
  idle.delete(child);
  child.ref();
  child.channel?.ref();
  return child;
}

/** It does not keep this process alive, and ends with it. */
function putAside(child: ChildProcess): void {
  child.unref();
  child.channel?.unref();
  idle.set(child, setTimeout(() => idle.delete(child) && child.kill("SIGKILL"), IDLE_MILLISECONDS).unref());
}

function textOf(file: string, { readFile }: RenderOptions): string | undefined {
  try {
    const text = readFile?.(file);
    return typeof text === "string" ? text : undefined;
  } catch {
    return undefined;
  }
}

function outcomeOf(job: Job, options: RenderOptions): Promise<Outcome> {
  const { signal, timeout = USUAL_TIMEOUT } = options;
  const child = takeProcess();
  const send = (message: ToProcess): unknown => child.send(message);
  return new Promise((resolve, reject) => {
    function end(isReusable: boolean): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      child.off("message", receive).off("exit", die).off("error", die);
      if (isReusable) putAside(child);
      else child.kill("SIGKILL");
    }
    function fail(problem: Problem): void {
      end(false);
      resolve({ errors: [{ severity: "error", ...problem }] });
    }
    function receive(message: FromProcess): void {
      if ("wanted" in message) return void send({ text: textOf(message.wanted, options) });
      end(!message.isSpent);
      resolve(message);
    }
    function abort(): void {
      end(false);
      reject(signal?.reason as Error);
    }
    // V8 aborts when a heap overflows at one stroke.
    const die = (cause: Error | number | null, killer?: string | null): void =>
      fail(killer === "SIGABRT" ? problems.outOfMemory() : problems.processEnded(String(killer ?? cause)));
    const timer = setTimeout(() => fail(problems.timedOut(timeout)), Math.min(timeout, LONGEST_TIMER));
    signal?.addEventListener("abort", abort);
    child.on("message", receive).on("exit", die).on("error", die);
    send({ job });
  });
}

export async function render(source: string, options: RenderOptions = {}): Promise<Rendered> {
  const job = jobOf(source, options);
  options.signal?.throwIfAborted();
  const outcome = await outcomeOf(job, options);
  if ("rendered" in outcome) {
    // Node hands over views of its own larger buffer.
    const { bytes, pages } = outcome.rendered;
    return { ...outcome.rendered, bytes: new Uint8Array(bytes), pages: pages.map((page) => new Uint8Array(page)) };
  }
  const { errors, isFromCompiler } = outcome;
  if (isFromCompiler) throw new (compiler().CompileError)(errors);
  const [{ stack = [], ...problem }] = errors as [(typeof errors)[number]];
  throw new ScriptError(problem, stack);
}
