/** The microphone, or the recording that `--mic-input` puts in its place. */
import type Microphone from "node-microphone";
import { type AudioReader, readAudio } from "../../../codecs/reading.js";
import { ECHO_SECONDS, type Listener } from "../../../audio/hearing/listening.js";
import { blocksOf, SAMPLE_RATE } from "../../../audio/piece.js";
import { soundPiece } from "../../../audio/resampling.js";
import { fail } from "../../../errors/script-error.js";
import { currentRun, perRun } from "../../../run/run.js";
import * as problems from "../messages.js";
import { lastComplaint } from "../speakers/child.js";
import { errorCode } from "../system/builtins.js";
import { interruptible } from "../system/interruption.js";
import { loadPackage } from "../system/packages.js";

const PATIENCE_SECONDS = 10;

export const RECORDER = { darwin: "rec", win32: "sox" }[process.platform as string] ?? "arecord";

/** Gives the reason, if it could not listen for as long as it was wanted. */
export async function record(hear: Listener): Promise<string | undefined> {
  const { default: Recorder } = await loadPackage<{ default: typeof Microphone }>("node-microphone", "Listening");
  const device = process.platform === "darwin" ? {} : { device: "default" };
  const microphone = new Recorder({ rate: SAMPLE_RATE, channels: 1, bitwidth: 16, fileType: "raw", ...device });
  let watchdog: NodeJS.Timeout | undefined;
  let input: NodeJS.ReadableStream | undefined;
  const listen = (resolve: (reason?: string) => void, reject: (error: unknown) => void): void => {
    let complaint = "it stopped";
    let odd = Buffer.alloc(0);
    watchdog = setTimeout(() => resolve(`it sent nothing for ${PATIENCE_SECONDS} seconds`), 1000 * PATIENCE_SECONDS);
    microphone.on("error", (error: Error) =>
      resolve(errorCode(error) === "ENOENT" ? "it is not installed" : error.message),
    );
    microphone.on("info", (text: Buffer) => {
      complaint = lastComplaint(String(text).replace(/^Recording .*/m, "")) || complaint;
    });
    microphone.on("close", () => resolve(complaint));
    input = microphone.startRecording()?.on("data", (chunk: Buffer) => {
      watchdog?.refresh();
      const bytes = Buffer.concat([odd, chunk]);
      odd = bytes.subarray(bytes.length & ~1);
      try {
        const frames = Float32Array.from({ length: bytes.length >> 1 }, (_, at) => bytes.readInt16LE(2 * at) / 32768);
        if (!hear(frames)) return;
        // More may be waiting, and would come before the promise's reaction does.
        input?.removeAllListeners("data");
        resolve();
      } catch (error) {
        reject(error);
      }
    });
  };
  try {
    return await interruptible(
      async () => await new Promise<string | undefined>(listen),
      () => microphone.stopRecording(),
    );
  } finally {
    clearTimeout(watchdog);
    input?.removeAllListeners("data");
    microphone.stopRecording();
  }
}

/** Each call goes on where the last one stopped. */
const replayed = perRun((): { blocks?: Iterator<Float32Array> } => ({}), { isCarriedOver: true });

async function blocksIn(file: string, reader: AudioReader): Promise<Iterator<Float32Array>> {
  const piece = soundPiece(readAudio(file, reader));
  return blocksOf(await piece.renderer(), piece.frames, new Float32Array(1024));
}

async function replay(file: string, hear: Listener, reader: AudioReader): Promise<boolean> {
  const recording = (replayed().blocks ??= await blocksIn(file, reader));
  for (let next = recording.next(); !next.done; next = recording.next()) if (hear(next.value)) return true;
  // A recording may end with the singing, which the silence after it then ends.
  return hear(new Float32Array(SAMPLE_RATE));
}

export async function listen(hear: Listener): Promise<boolean> {
  const { host, options, clock } = currentRun();
  const checked: Listener = (block) => {
    host.checkpoint?.();
    return hear(block);
  };
  if (options.micInput !== undefined) return await replay(options.micInput, checked, host);
  await clock.wait(1000 * ECHO_SECONDS);
  const reason = await record(checked);
  return reason === undefined || fail(problems.noMicrophone(RECORDER, reason));
}
