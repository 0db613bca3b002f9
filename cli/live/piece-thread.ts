/** One version of a `.non` piece under `--watch`. It renders what it is asked for, and plays nothing itself. */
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
import { Tail } from "../../runtime/audio/mastering/tail.js";
import type { Frames, Piece, Renderer } from "../../runtime/audio/piece.js";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Cycles } from "../../runtime/modules/live.js";
import type { RunOptions } from "../../runtime/run/options.js";
import { ScriptReader } from "../compiling/scripts.js";
import { stampOf } from "../compiling/watching.js";
import { addressOf, runnable } from "../running/runnable.js";
import { ownThread } from "./threads.js";

/** `count` is how many cycles have been played. With `isFirst`, it takes over there. */
export type Request =
  { readonly count: number; readonly isFirst: boolean } | { readonly frames: Frames; readonly isTail: boolean };

/** For a cycle, `frames` is its length, or 0 if the piece has stopped. */
export interface Answer {
  readonly frames?: Frames;
  readonly mid?: Float32Array;
  readonly side?: Float32Array;
  readonly isOver?: boolean;
  readonly errors?: readonly Diagnostic[];
}

export interface FileRead {
  readonly file: string;
  readonly stamp: string;
}

const { port, data } = ownThread<{ file: string; options: RunOptions }>();
const note = (file: string): void => port.postMessage({ file, stamp: stampOf(file) } satisfies FileRead);

let cycles: Cycles | undefined;
let pieceAt: ((cycle: number) => Piece | undefined) | undefined;
let render: Renderer | undefined;
let tail: Tail | undefined;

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
  live().takeOver = (given): void => void (cycles = given);
  watchKits();
  const reader = new ScriptReader(undefined, note);
  const { code, paths, warnings } = runnable(reader.readEntry(file), file, reader);
  // A script that comes from the cache has had its imports read by another reader.
  paths.forEach((script) => reader.files.has(script) || note(script));
  noteScripts(() => paths);
  [...reader.warnings, ...warnings].forEach(report);
  await import(addressOf(code, 0));
  await cycles?.prepare();
  return {};
}

async function answer(request: Request): Promise<Answer> {
  if ("count" in request) {
    if (request.isFirst) [pieceAt, tail] = [cycles?.start(), undefined];
    const piece = pieceAt?.(request.count);
    if (piece) render = await piece.renderer();
    return { frames: piece?.frames ?? 0 };
  }
  const [mid, side] = [new Float32Array(request.frames), new Float32Array(request.frames)];
  if (request.isTail && !tail && render?.ringing) {
    render.ringing.release();
    tail = new Tail(0, render, render.ringing);
  }
  if (request.isTail) tail?.source(mid, 0, mid.length, side);
  else render?.(mid, side);
  return { mid, side, isOver: tail?.frames !== Infinity };
}

async function reply(work: Promise<Answer>): Promise<void> {
  const failed = (error: unknown): Answer => ({
    errors: error instanceof ScriptExit ? [] : diagnosticsOf(asScriptError(error)),
  });
  const outcome = await work.catch(failed);
  flushOutput();
  port.postMessage(outcome);
}

port.on("message", (request: Request) => void reply(answer(request)));
await reply(load());
