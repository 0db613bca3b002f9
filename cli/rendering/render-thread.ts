/** Compiles and runs one script after another, each in a run of its own. */
import type { MessagePort } from "node:worker_threads";
import { diagnosticsOf, fail, fileOutputs, noteScripts, runProgram, watchEngine, workers } from "#process";
import type { Piece } from "../../runtime/audio/piece.js";
import { decodeText } from "../../runtime/core/decoding.js";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import {
  MAX_MIDI_EVENTS,
  MAX_RENDERED_BYTES,
  MAX_RENDERED_CHARACTERS,
  MAX_SCRIPT_BYTES,
} from "../../runtime/core/limits.js";
import { MemorySink } from "../../runtime/outputs/sink.js";
import type { Host } from "../../runtime/run/host.js";
import type { Output } from "../../runtime/run/outputs.js";
import { type HeardNote, heardNotes } from "../../runtime/score/heard.js";
import type { Compiled } from "../../transpiler/internal.js";
import { cacheCompiler, compiler } from "../compiling/compiler.js";
import { SCORE_EXTENSION, scriptFrom } from "../compiling/importing.js";
import { installedSpecifier } from "../compiling/installation.js";
import { ownThread } from "../live/threads.js";
import { addressOf } from "../running/runnable.js";
import { confinedHost, readIn } from "./confinement.js";
import type { FromProcess, Job, Outcome } from "./job.js";
import * as problems from "./messages.js";

const MOST_WARNINGS = 1000;

const { port, data } = ownThread<{ texts: MessagePort; isAnswered: Int32Array }>();
const send = (message: FromProcess): void => port.postMessage(message);

/** The compiler cannot wait, so this thread sleeps while the caller's `readFile` answers. */
function askFor(file: string): string | undefined {
  Atomics.store(data.isAnswered, 0, 0);
  send({ wanted: file });
  Atomics.wait(data.isAnswered, 0, 0);
  return workers().receiveMessageOnPort(data.texts)?.message as string | undefined;
}

function compiled({ source, filename, edition, directory }: Job): Compiled {
  const lost: Diagnostic[] = [];
  function inDirectory(file: string): Uint8Array | undefined {
    try {
      return readIn(directory, file, MAX_SCRIPT_BYTES);
    } catch {
      return undefined;
    }
  }
  function scriptOf(file: string, content: string | Uint8Array, plays = false): string {
    if (SCORE_EXTENSION.test(file)) return scriptFrom({ filename: file, plays }, lost, Buffer.from(content));
    return typeof content === "string" ? content : decodeText(content, () => undefined);
  }
  function readFile(file: string): string | undefined {
    const content = askFor(file) ?? inDirectory(file);
    return content === undefined ? undefined : scriptOf(file, content);
  }
  const options = { filename, edition, readFile, specifier: installedSpecifier };
  const module = compiler().compile(scriptOf(filename, source, true), options);
  cacheCompiler();
  return { ...module, warnings: [...lost, ...module.warnings] };
}

class LimitedSink extends MemorySink {
  private size = 0;

  override append(bytes: Uint8Array): void {
    if ((this.size += bytes.length) > MAX_RENDERED_BYTES) fail(problems.tooLarge("file", MAX_RENDERED_BYTES, "bytes"));
    super.append(bytes);
  }
}

class NoteList implements Output {
  readonly notes: HeardNote[] = [];
  private seconds = 0;

  play(piece: Piece): void {
    for (const note of heardNotes(piece, this.seconds)) this.notes.push(note);
    this.seconds += piece.seconds;
    if (this.notes.length > MAX_MIDI_EVENTS) fail(problems.tooLarge("render", MAX_MIDI_EVENTS, "notes"));
  }

  close(): void {}
}

let count = 0;

async function outcomeOf(job: Job, { code, paths, warnings: found }: Compiled): Promise<Outcome> {
  const warnings = found.filter(({ provable }) => !provable);
  const errors: Diagnostic[] = [];
  const lines = job.input.match(/[^\n]*\n|[^\n]+/g)?.reverse() ?? [];
  let output = "";
  const host: Host = {
    ...confinedHost(job.directory),
    print(text) {
      if (output.length + text.length > MAX_RENDERED_CHARACTERS)
        fail(problems.tooLarge("printed text", MAX_RENDERED_CHARACTERS, "characters"));
      output += text;
    },
    readLine(prompt) {
      host.print(prompt);
      return Promise.resolve(lines.pop()?.replace(/\r?\n$/, ""));
    },
    warn: (problem) => void (warnings.length < MOST_WARNINGS && warnings.push({ severity: "warning", ...problem })),
    report: (error) => void errors.push(error),
    showChart: () => Promise.resolve(host.warn(problems.plotLeftOut())),
  };
  const [sink, list] = [new LimitedSink(), new NoteList()];
  const outputs = async (): Promise<Output[]> => [list, ...(await fileOutputs(job.options, () => sink))];
  function load(): Promise<unknown> {
    noteScripts(() => paths);
    return import(addressOf(code, count++));
  }
  const exitCode = await runProgram(load, { host, outputs, options: job.options });
  if (exitCode) return { errors: errors.length > 0 ? errors : [{ severity: "error", ...problems.exited(exitCode) }] };
  const pages = job.options.files?.[0]?.format === "svg" ? sink.parts : [];
  const bytes = pages[0] ?? new Uint8Array(Buffer.concat(sink.parts));
  return { rendered: { bytes, pages, output, notes: list.notes, warnings } };
}

async function respond(job: Job): Promise<void> {
  try {
    send(await outcomeOf(job, compiled(job)));
  } catch (error) {
    send({ errors: diagnosticsOf(error), isFromCompiler: error instanceof compiler().CompileError });
  }
}

watchEngine();
port.on("message", (job: Job) => void respond(job));
