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

/** Until the listener is done or the signal aborts. Gives the reason if it cannot listen. */
export async function listenToMicrophone(hear: Listener, signal?: AbortSignal): Promise<string | undefined> {
  let stream: MediaStream | undefined;
  declareAudioUse("play-and-record");
  const context = keptRunning(new AudioContext());
  try {
    // The browser's own processing would change the levels that the script asks about.
    const audio = { autoGainControl: false, echoCancellation: false, noiseSuppression: false };
    stream = await navigator.mediaDevices.getUserMedia({ audio });
    void resumed(context);
    let take: ((frames: Float32Array) => void) | undefined;
    const tap = await tapOf(context, (frames) => take?.(frames));
    await new Promise((resolve) => setTimeout(resolve, 1000 * ECHO_SECONDS));
    context.createMediaStreamSource(stream).connect(tap);
    // Pitches below 2 kHz and levels are all that is measured, so picking the nearest frame is resampling enough.
    const step = context.sampleRate / SAMPLE_RATE;
    let position = 0;
    await new Promise<void>((resolve) => {
      if (signal?.aborted) resolve();
      signal?.addEventListener("abort", () => resolve());
      take = (data): void => {
        const picked: number[] = [];
        for (; position < data.length; position += step) picked.push(data[Math.floor(position)] ?? 0);
        position -= data.length;
        if (hear(Float32Array.from(picked))) resolve();
      };
    });
    take = undefined;
    return undefined;
  } catch (error) {
    return REASONS[(error as Error).name] ?? (error as Error).message;
  } finally {
    for (const track of stream?.getTracks() ?? []) track.stop();
    void context.close();
    declareAudioUse("playback");
  }
}
