/** The worker of a bundled page. Off the main thread, even an endless loop can be stopped. */
import { CYCLES_IN_A_FILE, MAX_FALLBACK_MINUTES } from "../../../core/limits.js";
import { ScriptExit } from "../../../errors/script-error.js";
import type { Host } from "../../../run/host.js";
import { type Run, runProgram } from "../../../run/run.js";
import { send, workerHost } from "./host.js";
import type { FileJob, Job, Rendered } from "./messages.js";
import type { PAGE_OUTPUTS } from "./outputs.js";

const LONGEST_FILE = 60 * MAX_FALLBACK_MINUTES;

/** What a bundle adds to the plainest worker. */
export interface WorkerParts {
  readonly outputs?: typeof PAGE_OUTPUTS;
  readonly host?: (base: Host, job: Job) => Partial<Host>;
}

type Load = (run: Run) => unknown;

const ignore = (): undefined => undefined;

async function play(load: Load, host: Host, { options }: Job, { outputs }: WorkerParts): Promise<void> {
  const exitCode = await runProgram(load, {
    host,
    options,
    outputs: (run) => (outputs ? [outputs.speakers(run)] : []),
  });
  send({ kind: "end", exitCode: exitCode ?? 0 });
}

/** Nothing waits or shows but an error, and questions get the answers that were given when the script played. */
async function makeFile(load: Load, host: Host, job: Job, file: FileJob, { outputs }: WorkerParts): Promise<void> {
  const answers = [...file.answers];
  const isEndless = job.options.duration === undefined;
  let rendered: Rendered = { content: new Blob(), seconds: 0 };
  let stoppedAt: Rendered["stoppedAt"];
  const exitCode = await runProgram(load, {
    host: {
      ...host,
      print: ignore,
      warn: ignore,
      writeFile: ignore,
      showPitch: ignore,
      showChart: () => Promise.resolve(),
      listen: () => Promise.resolve(true),
      pngOf: () => Promise.resolve(new Uint8Array(0)),
      readLine() {
        if (answers.length > 0) return Promise.resolve(answers.shift());
        stoppedAt = "question";
        return Promise.reject(new ScriptExit(0));
      },
    },
    outputs: (run) => (outputs ? [outputs.download(run, file, (made) => (rendered = made))] : []),
    options: {
      ...job.options,
      ...(isEndless && { duration: LONGEST_FILE, patternCycles: CYCLES_IN_A_FILE }),
      files: [{ path: "", format: file.format }],
    },
  });
  if (isEndless && rendered.seconds >= LONGEST_FILE) stoppedAt ??= "limit";
  send({ kind: "end", exitCode: exitCode ?? 0, rendered: { ...rendered, stoppedAt } });
}

export function serve(load: Load, parts: WorkerParts = {}): void {
  onmessage = ({ data: job }: MessageEvent<Job>): void => {
    const base = workerHost(job.files);
    const host = { ...base, ...parts.host?.(base, job) };
    void (job.render ? makeFile(load, host, job, job.render, parts) : play(load, host, job, parts));
  };
}
