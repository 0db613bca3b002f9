/** One version of a `.non` piece under `--watch`. */
import {
  asScriptError,
  configure,
  diagnosticsOf,
  flushOutput,
  host,
  live,
  noteScripts,
  path,
  report,
  ScriptExit,
} from "#process";
import type { RunOptions } from "../../runtime/run/options.js";
import { type Answer, Rendering, type Request } from "../../runtime/sequencer/rendering.js";
import { ScriptReader } from "../compiling/scripts.js";
import { stampOf } from "../compiling/watching.js";
import { addressOf, runnable } from "../running/runnable.js";
import { ownThread } from "./threads.js";

export interface FileRead {
  readonly file: string;
  readonly stamp: string;
}

const { port, data } = ownThread<{ file: string; options: RunOptions }>();
const note = (file: string): void => port.postMessage({ file, stamp: stampOf(file) } satisfies FileRead);

const rendering = new Rendering();

function watchKits(): void {
  const findKit = host.findKit.bind(host);
  host.findKit = (name) => {
    const found = findKit(name);
    if ("searched" in found) found.searched.forEach(note);
    else
      for (const file of ["", ...found.files.flatMap((inner) => [inner, path.dirname(inner)])])
        note(path.join(found.path, file));
    return found;
  };
}

async function load({ file, options } = data): Promise<Answer> {
  configure(options, () => []);
  live().takeOver = (given): void => void (rendering.cycles = given);
  watchKits();
  const reader = new ScriptReader(undefined, note);
  const { code, paths, warnings } = runnable(reader.readEntry(file), file, reader);
  // A script that comes from the cache has had its imports read by another reader.
  paths.forEach((script) => reader.files.has(script) || note(script));
  noteScripts(() => paths);
  [...reader.warnings, ...warnings].forEach(report);
  await import(addressOf(code, 0));
  await rendering.cycles?.prepare();
  return {};
}

async function reply(work: Promise<Answer>): Promise<void> {
  const failed = (error: unknown): Answer => ({
    errors: error instanceof ScriptExit ? [] : diagnosticsOf(asScriptError(error)),
  });
  const outcome = await work.catch(failed);
  flushOutput();
  port.postMessage(outcome);
}

port.on("message", (request: Request) => void reply(rendering.answer(request)));
await reply(load());
