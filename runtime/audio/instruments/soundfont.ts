/** MIDI notes through a SoundFont: the one that was asked for, or one that the system has. */
import type * as Spessa from "spessasynth_core";
import { bytesOf } from "../../../audio/files/bytes.js";
import type { Instruments } from "../../../audio/instruments/instruments.js";
import { type Frames, SAMPLE_RATE } from "../../../audio/piece.js";
import { fail } from "../../../errors/script-error.js";
import type { ScoreEvent } from "../../../score/score.js";
import * as problems from "../messages.js";
import { fs } from "../system/builtins.js";
import { loadPackage } from "../system/packages.js";

/** The most that the synthesiser renders at a time. */
const STEP: Frames = 128;

type Message = readonly [frame: Frames, bytes: number[]];

function messagesOf(event: ScoreEvent): Message[] {
  const [start, channel] = [Math.round(event.start * SAMPLE_RATE), event.channel - 1];
  if ("program" in event) return [[start, [0xc0 + channel, event.program]]];
  if ("controller" in event) return [[start, [0xb0 + channel, event.controller, event.value]]];
  if ("bend" in event) return [[start, [0xe0 + channel, (event.bend + 8192) & 127, (event.bend + 8192) >> 7]]];
  return [
    [start, [0x90 + channel, event.key, event.velocity]],
    [Math.round((event.start + event.length) * SAMPLE_RATE), [0x80 + channel, event.key, 0]],
  ];
}

function instrumentsOn(synthesiser: Spessa.SpessaSynthProcessor): Instruments {
  synthesiser.stopAllChannels(true);
  synthesiser.reset();
  const [left, right] = [new Float32Array(STEP), new Float32Array(STEP)];
  /** The next one last. */
  let due: Message[] = [];
  let position: Frames = 0;
  return {
    schedule(events) {
      due = [...due.reverse(), ...events.flatMap(messagesOf)].sort((a, b) => a[0] - b[0]).reverse();
    },
    render(block) {
      for (let at = 0; at < block.length;) {
        while ((due.at(-1)?.[0] ?? Infinity) <= position) synthesiser.processMessage(due.pop()?.[1] ?? []);
        const count = Math.min(STEP, block.length - at, (due.at(-1)?.[0] ?? Infinity) - position);
        synthesiser.process(left.fill(0), right.fill(0), 0, count);
        for (let frame = 0; frame < count; frame++, at++) {
          block[at] = (block[at] as number) + (left[frame] as number) + (right[frame] as number);
        }
        position += count;
      }
    },
  };
}

/** Gives a way to start playing afresh. */
export async function loadSoundFont(file: string): Promise<() => Instruments> {
  const bytes = bytesOf(file, { readFile: fs.readFileSync });
  const spessa = await loadPackage<typeof Spessa>("spessasynth_core", "Playing a SoundFont");
  spessa.SpessaLog.setLogLevel(false, false, false);
  const synthesiser = new spessa.SpessaSynthProcessor(SAMPLE_RATE, { effectsEnabled: false, eventsEnabled: false });
  await synthesiser.processorInitialized;
  try {
    synthesiser.soundBankManager.addSoundBank(
      spessa.SoundBankLoader.fromArrayBuffer(new Uint8Array(bytes).buffer),
      "main",
    );
  } catch {
    fail(problems.notSoundFont(file));
  }
  return () => instrumentsOn(synthesiser);
}
