/** Web Audio for imported scripts: a gain for each channel, then a limiter and the volume. */
import type { Channel, Device, RateChange } from "../../audio/device.js";
import { type Frames, SAMPLE_RATE } from "../../audio/piece.js";
import type { Seconds } from "../../score/score.js";
import { declareAudioUse, keptRunning, OUTPUT_DELAY, startBlock } from "./web-audio.js";

/** How long a page may be busy. The timers of a hidden one may come only once a second. */
const LEAD: Seconds = 0.8;
const HIDDEN_LEAD: Seconds = 2;
const TICK_MILLISECONDS = 10;
/** The time constant of a change of level. */
const GLIDE: Seconds = 0.003;

interface Graph {
  readonly input: AudioNode;
  readonly volume: GainNode;
  /** Our frame at the start of its context. */
  readonly origin: Frames;
}

const glide = ({ gain, context }: GainNode, level: number): unknown =>
  gain.setTargetAtTime(level, context.currentTime, GLIDE);

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class WebAudioDevice implements Device {
  readonly isRealTime = true;
  readonly headStart = 0.02 * SAMPLE_RATE;
  readonly delay = 0;
  private graph: Graph | undefined;
  private volume = 1;
  private changeRate: RateChange | undefined;

  get now(): Frames {
    const { graph } = this;
    return graph ? graph.origin + Math.round(graph.input.context.currentTime * SAMPLE_RATE) : 0;
  }

  get lead(): Frames {
    return (document.hidden ? HIDDEN_LEAD : LEAD) * SAMPLE_RATE;
  }

  setVolume(volume: number): void {
    this.volume = volume;
    if (this.graph) glide(this.graph.volume, volume);
  }

  channel(): Channel {
    const gains: GainNode[] = [];
    return {
      add: (block, start) => {
        const { input, origin } = (this.graph ??= this.graphTo(ownContext().destination));
        const { context } = input;
        if (gains[0]?.context !== context) gains.unshift(input.context.createGain());
        const gain = gains[0] as GainNode;
        gain.connect(input);
        const isOther = context.sampleRate !== SAMPLE_RATE;
        const changed = isOther && this.changeRate?.(block, start - origin, context.sampleRate);
        const [sound, frame] = changed || [block, start - origin];
        startBlock(sound, gain, Math.max(0, frame / context.sampleRate));
      },
      fadeOut: () => gains.forEach((gain) => glide(gain, 0)),
    };
  }

  tick(): Promise<void> {
    return pause(TICK_MILLISECONDS);
  }

  async settle(): Promise<void> {
    if (this.graph) await pause(1000 * OUTPUT_DELAY);
  }

  /** In another context, what was sent ahead still comes from the one before. */
  connect(node: AudioNode, changeRate: RateChange): void {
    this.changeRate = changeRate;
    const { graph } = this;
    if (graph?.input.context !== node.context) return void (this.graph = this.graphTo(node));
    graph.volume.disconnect();
    graph.volume.connect(node);
  }

  private graphTo(target: AudioNode): Graph {
    const { context } = target;
    // Each channel is limited by itself, but their sum is not. Up to full scale this changes nothing.
    const input = new DynamicsCompressorNode(context, { threshold: 0, knee: 0, ratio: 20, attack: 0, release: 0.08 });
    const volume = new GainNode(context, { gain: this.volume });
    input.connect(volume).connect(target);
    return { input, volume, origin: this.now - Math.round(context.currentTime * SAMPLE_RATE) };
  }
}

function ownContext(): AudioContext {
  declareAudioUse("playback");
  return keptRunning(new AudioContext({ sampleRate: SAMPLE_RATE }));
}
