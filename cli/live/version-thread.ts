/** One version of a `.non` piece under `--watch`. */
import {
  asScriptError,
  diagnosticsOf,
  flushOutput,
  nodeHost,
  nodeSetup,
  noteScripts,
  path,
  report,
  ScriptExit,
  startRun,
} from "#process";
import type { RunOptions } from "../../runtime/run/options.js";
import { Rendering, type Request } from "../../runtime/sequencer/rendering.js";
import { ScriptReader } from "../compiling/scripts.js";
import { stampOf } from "../compiling/watching.js";
import { addressOf, runnable } from "../running/runnable.js";
import { ownThread } from "./threads.js";

export interface FileRead {
  readonly file: string;
  readonly stamp: string;
}

const { port, data } = ownThread<{ file: string; options: RunOptions }>();
const watch = (file: string): void => port.postMessage({ file, stamp: stampOf(file) } satisfies FileRead);

const findKit: typeof nodeHost.findKit = (name) => {
  const found = nodeHost.findKit(name);
  if ("searched" in found) found.searched.forEach(watch);
  else {
    watch(found.path);
    for (const file of found.files.map((inner) => path.join(found.path, inner))) {
      watch(file);
      watch(path.dirname(file));
    }
  }
  return found;
};

async function run(): Promise<void> {
  const { file } = data;
  const reader = new ScriptReader(undefined, watch);
  const { code, paths, warnings } = runnable(reader.readEntry(file), file, reader);
  // A script that comes from the cache has had its imports read by another reader.
  for (const script of paths) if (!reader.files.has(script)) watch(script);
  noteScripts(() => paths);
  [...reader.warnings, ...warnings].forEach(report);
  await import(addressOf(code, 0));
}

const rendering = new Rendering({
  run,
  errorsOf: (thrown) => (thrown instanceof ScriptExit ? [] : diagnosticsOf(asScriptError(thrown))),
});

async function respond(request: Request): Promise<void> {
  const reply = await rendering.reply(request);
  flushOutput();
  port.postMessage(reply);
}

startRun(nodeSetup(data.options, { findKit, takeCycles: rendering.takeCycles }));
port.on("message", (request: Request) => void respond(request));
