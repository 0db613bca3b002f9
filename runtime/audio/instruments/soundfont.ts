/** MIDI notes through a SoundFont. */
import type * as Spessa from "spessasynth_core";
import { fail } from "../../errors/script-error.js";
import { BEND, CONTROLLER, NOTE_OFF, NOTE_ON, PROGRAM } from "../../score/midi-codes.js";
import type { ScoreEvent } from "../../score/score.js";
import * as problems from "../messages.js";
import { type Frames, SAMPLE_RATE } from "../piece.js";
import type { MidiInstruments } from "./instruments.js";
import { keepPitches } from "./soundfont-pages.js";

const LONGEST_PAUSE: Frames = SAMPLE_RATE / 20;
const PEDAL = 64;

/** The most that the synthesiser renders at a time. */
const STEP: Frames = 128;

type Message = readonly [frame: Frames, bytes: number[]];

function messagesOf(event: ScoreEvent): Message[] {
  const start = Math.round(event.start * SAMPLE_RATE);
  const channel = event.channel - 1;
  if ("message" in event) return [[start, [...event.message]]];
  if ("program" in event) return [[start, [PROGRAM + channel, event.program]]];
  if ("controller" in event) return [[start, [CONTROLLER + channel, event.controller, event.value]]];
  if ("bend" in event) return [[start, [BEND + channel, (event.bend + 8192) & 127, (event.bend + 8192) >> 7]]];
  return [
    [start, [NOTE_ON + channel, event.key, event.velocity]],
    [Math.round((event.start + event.length) * SAMPLE_RATE), [NOTE_OFF + channel, event.key, 0]],
  ];
}

function instrumentsOn(synthesiser: Spessa.SpessaSynthProcessor, close: () => void): MidiInstruments {
  synthesiser.stopAllChannels(true);
  synthesiser.reset();
  const [left, right] = [new Float32Array(STEP), new Float32Array(STEP)];
  /** Sorted latest first. */
  let due: Message[] = [];
  let position = 0;
  let horizon = Infinity;
  /** How many frames `left` and `right` hold, and how many of those have been given out. */
  let count = 0;
  let used = 0;
  return {
    schedule(events, until = Infinity) {
      horizon = until;
      due = [...due.reverse(), ...events.flatMap(messagesOf)].sort((a, b) => a[0] - b[0]).reverse();
    },
    render(mid, side) {
      for (let at = 0; at < mid.length;) {
        while ((due.at(-1)?.[0] ?? Infinity) <= position) synthesiser.processMessage(due.pop()?.[1] ?? []);
        // It moves its envelopes once a call, so the calls must not depend on where a block ends.
        if (used === count) {
          const stop = Math.min(due.at(-1)?.[0] ?? Infinity, horizon > position ? horizon : Infinity);
          used = 0;
          count = Math.min(STEP, stop - position);
          synthesiser.process(left.fill(0), right.fill(0), 0, count);
        }
        const step = Math.min(count - used, mid.length - at);
        for (let from = used, end = at + step; at < end; from++, at++) {
          mid[at] = (mid[at] as number) + (left[from] as number) + (right[from] as number);
          if (side) side[at] = (side[at] as number) + (left[from] as number) - (right[from] as number);
        }
        used += step;
        position += step;
      }
    },
    release() {
      due = due.filter(([, [status = 0]]) => status >> 4 === NOTE_OFF >> 4);
      for (let channel = 0; channel < 16; channel++) synthesiser.processMessage([CONTROLLER + channel, PEDAL, 0]);
    },
    ringsOn: (quiet) => quiet < LONGEST_PAUSE,
    close,
  };
}

/** Gives a way to start playing afresh. Those that play at once, such as a call and the tail of the last, share the sounds. */
export function soundFontPlayer(
  spessa: typeof Spessa,
  file: string,
  bytes: Uint8Array,
): () => Promise<MidiInstruments> {
  spessa.SpessaLog.setLogLevel(false, false, false);
  let bank: Spessa.BasicSoundBank;
  try {
    bank = spessa.SoundBankLoader.fromArrayBuffer(new Uint8Array(bytes).buffer);
  } catch {
    fail(problems.notSoundFont(file));
  }
  const idle: Spessa.SpessaSynthProcessor[] = [];
  async function made(): Promise<Spessa.SpessaSynthProcessor> {
    const synthesiser = new spessa.SpessaSynthProcessor(SAMPLE_RATE, { effectsEnabled: false, eventsEnabled: false });
    await synthesiser.processorInitialized;
    keepPitches(synthesiser);
    synthesiser.soundBankManager.addSoundBank(bank, "main");
    return synthesiser;
  }
  return async () => {
    const synthesiser = idle.pop() ?? (await made());
    return instrumentsOn(synthesiser, () => idle.push(synthesiser));
  };
}
