/** One version of a `.non` piece under `--watch`. */
import {
  asScriptError,
  diagnosticsOf,
  flushOutput,
  live,
  nodeHost,
  nodeSetup,
  noteScripts,
  path,
  report,
  ScriptExit,
  startRun,
} from "#process";
import type { RunOptions } from "../../runtime/run/options.js";
import { type Program, Rendering, type Request } from "../../runtime/sequencer/rendering.js";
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

const findKit: typeof nodeHost.findKit = (name) => {
  const found = nodeHost.findKit(name);
  if ("searched" in found) found.searched.forEach(note);
  else
    for (const file of ["", ...found.files.flatMap((inner) => [inner, path.dirname(inner)])])
      note(path.join(found.path, file));
  return found;
};

const run: Program["run"] = async (takeCycles) => {
  const { file, options } = data;
  startRun(nodeSetup(options, { findKit }));
  live().takeOver = takeCycles;
  const reader = new ScriptReader(undefined, note);
  const { code, paths, warnings } = runnable(reader.readEntry(file), file, reader);
  // A script that comes from the cache has had its imports read by another reader.
  paths.forEach((script) => reader.files.has(script) || note(script));
  noteScripts(() => paths);
  [...reader.warnings, ...warnings].forEach(report);
  await import(addressOf(code, 0));
};

const rendering = new Rendering({
  run,
  errorsOf: (thrown) => (thrown instanceof ScriptExit ? [] : diagnosticsOf(asScriptError(thrown))),
});

async function reply(request: Request): Promise<void> {
  const outcome = await rendering.reply(request);
  flushOutput();
  port.postMessage(outcome);
}

port.on("message", (request: Request) => void reply(request));
