/** `--watch` for a `.non` piece. Each saved version is compiled and rendered in a thread. */
import { currentRun, nodeSetup, report, startRun, writeError } from "#process";
import type { Piece } from "../../runtime/audio/piece.js";
import type { RunOptions } from "../../runtime/run/options.js";
import { Handover, Version } from "../../runtime/sequencer/handover.js";
import type { Reply } from "../../runtime/sequencer/rendering.js";
import { Stamps, WAITING } from "../compiling/watching.js";
import type { FileRead } from "./version-thread.js";
import { diagnosticsOfCrash, startThread } from "./threads.js";

function startVersion(file: string, options: RunOptions, stamps: Stamps): Version {
  const thread = startThread("version-thread", { file, options });
  const version = new Version(thread, (errors) => errors.forEach(report));
  thread.on("message", (message: Reply | FileRead) =>
    "stamp" in message ? stamps.note(message.file, message.stamp) : version.receive(message),
  );
  thread.on("error", (error: Error) => version.receive({ errors: diagnosticsOfCrash(error) }));
  thread.on("exit", () => version.end());
  return version;
}

async function playChunk(chunk: Piece): Promise<void> {
  const { outputs, clock } = currentRun();
  await outputs.play(chunk);
  // The file that stands in for a sound device takes no time by itself.
  if (!outputs.isRealTime) await clock.wait(1000 * chunk.seconds);
}

async function followSaves(file: string, options: RunOptions, handover: Handover): Promise<never> {
  for (;;) {
    const stamps = new Stamps();
    stamps.note(file);
    void handover.load(startVersion(file, options, stamps)).then((outcome) => {
      if (outcome !== "superseded")
        writeError(`This version ${outcome === "loaded" ? "takes over" : "is not played"}. ${WAITING}`);
    });
    await stamps.change();
  }
}

export async function playWhileEdited(file: string, options: RunOptions): Promise<never> {
  const { outputs, clock } = startRun(nodeSetup(options));
  const handover = new Handover(playChunk);
  void followSaves(file, options, handover);
  for (;;) {
    if (await handover.playCycle()) continue;
    await outputs.settle();
    await clock.wait(50);
  }
}
