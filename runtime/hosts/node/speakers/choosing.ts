import { SAMPLE_RATE } from "../../../audio/piece.js";
import { MAX_FALLBACK_MINUTES } from "../../../core/limits.js";
import * as problems from "../messages.js";
import { WavWriter } from "../../../outputs/wav-writer.js";
import { host } from "../../../run/run.js";
import { FileSink } from "../system/file-sink.js";
import { temporaryFile } from "../system/files.js";
import { fileBackends } from "./from-files.js";
import { compiledBackend, prebuiltBackend } from "./native.js";
import { type Backend, type BackendChoice, BackendFailure } from "./backend.js";
import { NO_DEVICE } from "./child.js";
import { streamingBackends } from "./streaming.js";

export const backendChoices = (): BackendChoice[] => [
  compiledBackend,
  prebuiltBackend,
  ...streamingBackends(),
  ...fileBackends(),
];

function fileInstead(causes: readonly string[]): Backend {
  const writer = new WavWriter(new FileSink(temporaryFile("sound.wav")), 1);
  const room = (): number => MAX_FALLBACK_MINUTES * 60 * SAMPLE_RATE - writer.frames;
  host.warn(problems.noSoundDevice(causes, writer.sink.name, MAX_FALLBACK_MINUTES));
  return {
    name: "file",
    isLive: false,
    get isFull() {
      return room() === 0;
    },
    write(pcm) {
      const kept = pcm.subarray(0, 2 * room());
      if (writer.channels === 1 && kept.some((sample, index) => sample !== kept[index ^ 1])) writer.widen?.();
      writer.write(
        writer.channels === 2 ? kept : new Int16Array(kept.length / 2).map((_, frame) => kept[2 * frame] as number),
      );
    },
    end: () => undefined,
    silence: () => undefined,
  };
}

/** The back ends in order of preference. One that has failed is not tried again; the last resort is a file. */
export class Backends {
  private readonly choices = backendChoices();
  private readonly causes: string[] = [];
  private file: Backend | undefined;

  get areExhausted(): boolean {
    return this.choices.length === 0;
  }

  async open(): Promise<Backend> {
    for (let [choice] = this.choices; choice; [choice] = this.choices) {
      try {
        return await choice.open();
      } catch (error) {
        this.giveUp(error);
      }
    }
    return (this.file ??= fileInstead(this.causes));
  }

  /** Gives up on the present back end, and says why. Any other error is thrown on. */
  giveUp(error: unknown): string {
    if (!(error instanceof BackendFailure)) throw error;
    const choice = this.choices.shift();
    const cause = `${choice?.name}: ${error.message}`;
    // Windows itself has said so, and its own back end would play into nothing without a word.
    if (choice === prebuiltBackend && error.message === NO_DEVICE && process.platform === "win32")
      this.choices.length = 0;
    if (!error.isMissing && !this.causes.some((known) => known.endsWith(error.message))) this.causes.push(cause);
    return cause;
  }
}
