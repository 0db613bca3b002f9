import { ECHO_SECONDS, type Listener } from "../../audio/hearing/listening.js";
import { SAMPLE_RATE } from "../../audio/piece.js";
import { declareAudioUse, keptRunning, resumed } from "./web-audio.js";

// A page that was opened from disk may load a worklet from a data URL, but not from a blob.
const TAP = `registerProcessor("tap", class extends AudioWorkletProcessor {
  process([[frames]]) { if (frames) this.port.postMessage(frames); return true; }
});`;

const REASONS: Readonly<Record<string, string>> = {
  NotAllowedError: "permission was refused",
  NotFoundError: "there is none",
  TypeError: "browsers allow it only on https, on localhost and from a file",
};

/** A node that hands on its input, in one channel. */
async function tapOf(context: AudioContext, take: (frames: Float32Array) => void): Promise<AudioNode> {
  try {
    await context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(TAP)}`);
    const tap = new AudioWorkletNode(context, "tap", {
      numberOfOutputs: 0,
      channelCount: 1,
      channelCountMode: "explicit",
    });
    tap.port.onmessage = ({ data }: MessageEvent<Float32Array>): void => take(data);
    return tap;
  } catch {
    // The page's policy forbids the worklet, as the playground's does. The older node needs no script, but it loses
    // input while the page is busy. It runs only if its silent output leads somewhere.
    const tap = context.createScriptProcessor(4096, 1, 1);
    tap.onaudioprocess = ({ inputBuffer }): void => take(inputBuffer.getChannelData(0));
    tap.connect(context.destination);
    return tap;
  }
}

/** It opens at its first use and stays open, so that a pupil is asked once, and no note's start is lost. */
export class Microphone {
  private opening: Promise<unknown> | undefined;
  private stream: MediaStream | undefined;
  private context: AudioContext | undefined;
  private take: ((frames: Float32Array) => void) | undefined;

  /** Until the listener is done or the signal aborts. Gives the reason if it cannot listen. */
  async listen(hear: Listener, signal?: AbortSignal): Promise<string | undefined> {
    try {
      await (this.opening ??= this.open());
    } catch (error) {
      this.close();
      return REASONS[(error as Error).name] ?? (error as Error).message;
    }
    await new Promise((resolve) => setTimeout(resolve, 1000 * ECHO_SECONDS));
    // Pitches below 2 kHz and levels are all that is measured, so picking the nearest frame is resampling enough.
    const step = (this.context?.sampleRate ?? SAMPLE_RATE) / SAMPLE_RATE;
    let position = 0;
    await new Promise<void>((resolve) => {
      if (signal?.aborted) resolve();
      signal?.addEventListener("abort", () => resolve());
      this.take = (data): void => {
        const picked: number[] = [];
        for (; position < data.length; position += step) picked.push(data[Math.floor(position)] ?? 0);
        position -= data.length;
        if (hear(Float32Array.from(picked))) resolve();
      };
    });
    this.take = undefined;
    return undefined;
  }

  /** It may still be waiting for permission. */
  close(): void {
    const shut = (): void => {
      for (const track of this.stream?.getTracks() ?? []) track.stop();
      void this.context?.close();
      declareAudioUse("playback");
    };
    void this.opening?.then(shut, shut);
    this.opening = undefined;
  }

  private async open(): Promise<void> {
    declareAudioUse("play-and-record");
    const context = (this.context = keptRunning(new AudioContext()));
    // The browser's own processing would change the levels that the script asks about.
    const audio = { autoGainControl: false, echoCancellation: false, noiseSuppression: false };
    this.stream = await navigator.mediaDevices.getUserMedia({ audio });
    void resumed(context);
    context.createMediaStreamSource(this.stream).connect(await tapOf(context, (frames) => this.take?.(frames)));
  }
}
