import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { childProcess, errorCode } from "../system/builtins.js";
import { noteChild } from "../system/interruption.js";
import { BackendFailure } from "./backend.js";

export const NO_DEVICE = "it finds no sound device; connect one, or choose one in the system's sound settings";

const PLAIN_REASONS: readonly (readonly [RegExp, string])[] = [
  [/busy/i, "another program is using the sound device; close that one"],
  [
    /open error|open\(\) failed|no default audio|can't open|connection (refused|failure)|no such (file|dev)/i,
    NO_DEVICE,
  ],
  [/addon not found/, "it has no code for this system; install SoX instead"],
];

/** The last line, in a musician's words if we know it. ALSA's tools and SoX put their name and source line first. */
export function lastComplaint(text: string): string {
  const line = text.trim().split("\n").at(-1) ?? "";
  const [, plain] = PLAIN_REASONS.find(([pattern]) => pattern.test(line)) ?? [];
  return plain ?? line.replace(/^(\w+: \w+:\d+|\w+ FAIL \w+): /, "");
}

/** A back end's process. Its complaints stay off our stderr, and become the reason if it fails. */
export class Child {
  readonly process: ChildProcessWithoutNullStreams;
  /** Gives the failure, if it ended in one. */
  readonly ended: Promise<BackendFailure | undefined>;
  hasEnded = false;

  constructor(command: string, args: readonly string[], variables: Readonly<Record<string, string>> = {}) {
    const env = { ...process.env, NODE_OPTIONS: "", ...variables };
    const child = (this.process = childProcess().spawn(command, args, { env, windowsHide: true }));
    noteChild(child.pid, true);
    child.on("exit", () => noteChild(child.pid, false));
    let complaints = "";
    child.stdout.resume();
    child.stderr.setEncoding("utf8").on("data", (text: string) => (complaints = (complaints + text).slice(-2000)));
    // A broken pipe only says that the program has ended, which `ended` tells better.
    child.stdin.on("error", () => undefined);
    this.ended = new Promise<BackendFailure | undefined>((resolve) => {
      child.on("error", (error) => {
        const isMissing = errorCode(error) === "ENOENT";
        resolve(new BackendFailure(isMissing ? "not installed" : error.message, isMissing));
      });
      child.on("close", (status, signal) => {
        const ending = signal ? `ended by ${signal}` : `ended with exit code ${status}`;
        const reason = signal === "SIGABRT" ? NO_DEVICE : lastComplaint(complaints) || ending;
        resolve(status === 0 ? undefined : new BackendFailure(reason));
      });
    }).finally(() => (this.hasEnded = true));
  }

  /** Waits for an event of one of its streams, and throws if it ends first. */
  async survives(stream: NodeJS.EventEmitter, event: string): Promise<void> {
    if (!this.hasEnded) {
      await new Promise<void>((resolve) => {
        const stop = (): void => {
          this.process.off("close", stop).off("error", stop);
          resolve();
        };
        stream.once(event, stop);
        this.process.once("close", stop).once("error", stop);
      });
    }
    const { exitCode, signalCode, pid } = this.process;
    if (exitCode !== null || signalCode !== null || pid === undefined) {
      throw (await this.ended) ?? new BackendFailure("ended too early");
    }
  }

  async succeeds(): Promise<void> {
    const failure = await this.ended;
    if (failure) throw failure;
  }

  kill(): void {
    this.process.kill("SIGKILL");
  }
}
