/** Blocks of frames, end to end on the clock of an audio context. */
import { type Block, SAMPLE_RATE } from "../../audio/piece.js";
import type { Seconds } from "../../score/score.js";

const LEAD: Seconds = 0.6;
/** Time for the first block to reach the audio thread, and for the next to follow. */
const HEAD_START: Seconds = 0.12;
/**
 * Time for sound to leave the speakers, wireless ones too. It is not asked of the context, because reading
 * `outputLatency` while sound plays can freeze Firefox's tab for good.
 */
export const OUTPUT_DELAY: Seconds = 0.25;

/** Safari's extension. A page that does not say what its sound is for is silenced by an iPhone's mute switch. */
export function declareAudioUse(type: "playback" | "play-and-record"): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = type;
}

/** A browser lets sound start only after a click or a key, and iOS interrupts it for a call or another app. */
export function keptRunning(context: AudioContext): AudioContext {
  const closed = new AbortController();
  const check = (): void => (context.state === "closed" ? closed.abort() : void resumed(context));
  context.addEventListener("statechange", check);
  for (const event of ["pointerup", "keydown", "visibilitychange"])
    addEventListener(event, check, { signal: closed.signal });
  return context;
}

/** A refusal is no failure: the clock stands still until a later try succeeds. */
export async function resumed(context: AudioContext): Promise<void> {
  if (context.state !== "running") await context.resume().catch(() => undefined);
}

/** The block has the rate of the node's context. */
export function startBlock({ mid, side }: Block, target: AudioNode, start: Seconds): void {
  const { context } = target;
  const buffer = new AudioBuffer({ length: mid.length, numberOfChannels: 2, sampleRate: context.sampleRate });
  [1, -1].forEach((sign, channel) =>
    buffer.getChannelData(channel).set(mid.map((level, frame) => level + sign * (side?.[frame] ?? 0))),
  );
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(target);
  source.start(start);
}

export class WebAudio {
  private readonly context = keptRunning(new AudioContext({ sampleRate: SAMPLE_RATE }));
  private nextFrame = 0;

  constructor() {
    declareAudioUse("playback");
  }

  get now(): Seconds {
    return this.context.currentTime;
  }

  /** When all that has been given will have been heard. */
  get end(): Seconds {
    return this.nextFrame / SAMPLE_RATE;
  }

  /** As a `Clock` has it, in milliseconds. */
  get lead(): number {
    return 1000 * (this.end - this.now);
  }

  wake(): Promise<void> {
    return resumed(this.context);
  }

  /** Gives the time at which the block will start. */
  schedule(block: Block): Seconds {
    if (this.end < this.now + 0.01) this.nextFrame = Math.ceil((this.now + HEAD_START) * SAMPLE_RATE);
    const start = this.end;
    startBlock(block, this.context.destination, start);
    this.nextFrame += block.mid.length;
    return start;
  }

  async until(time: Seconds): Promise<void> {
    while (this.now < time && this.context.state !== "closed") {
      await new Promise((resolve) => setTimeout(resolve, Math.min(100, 1000 * (time - this.now))));
    }
  }

  /** Resolves when it is time for the next block. */
  ready(): Promise<void> {
    return this.until(this.end - LEAD);
  }

  async settle(): Promise<void> {
    if (this.nextFrame > 0) await this.until(this.end + OUTPUT_DELAY);
  }

  close(): void {
    if (this.context.state !== "closed") void this.context.close();
  }
}
