/** What the library's functions refuse. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import { choices, counted, ENGLISH_NOTE, problem } from "../../runtime/core/diagnostics/phrases.js";
import { germanName, MIDI_OFFSET, type MidiKey } from "../../runtime/core/spelling.js";

export * from "../../runtime/errors/messages.js";

export const badArgument = (name: string, expected: string, found: string): Problem =>
  problem("bad-argument", `\`${name}\` needs ${expected}, but got ${found}.`);

export const indexOutOfRange = (index: string, size: number): Problem =>
  problem(
    "index-out-of-range",
    `There is nothing at index ${index}.`,
    size === 0 ? "It is empty." : `It holds ${counted(size, "item")}, at 0 to ${size - 1}.`,
  );

export const missingKey = (key: string, known: readonly string[]): Problem =>
  problem("missing-key", `The map has no key \`${key}\`.`, choices(key, known));

export const unreadableAs = (text: string, what: string): Problem =>
  problem("unreadable-as", `${text} cannot be read as ${what}.`);

export const endOfInput = (): Problem => problem("end-of-input", "There is no more input to read.");

export const unplayableDuration = (duration: string): Problem =>
  problem("unplayable-duration", `A note or rest of duration ${duration} cannot be played.`, "It must be above 0.");

export const keyOutOfRange = (key: number): Problem =>
  problem("key-out-of-range", `MIDI has no key ${key}.`, "Its keys go from 0 to 127, and middle C is 60.");

function skippedHint(word: string, known: readonly string[]): string | undefined {
  if (word.includes(" ")) return `For several steps, write [${word}] with no quotes.`;
  if (/^h\d?$/i.test(word)) return `In .non the names are English, so that note is \`B${word[1] ?? 4}\`.`;
  if (/^[a-h][#b]?\d$/i.test(word) && known.length > 0)
    return "For notes, give the track a `Synth()`, or a `SamplerMelodic`.";
  if (/^[a-h](?:[#b]?\d?|[ie]?s\d)$/i.test(word)) return ENGLISH_NOTE;
  if (/^(r|rest)$/.test(word)) return "A rest is `~`.";
  if (/x\d+$/.test(word)) return "To repeat a step, write `*` and a number straight after it: `hh*8`.";
  const [, root, quality] = /^([A-G][#b]?)((?:m|min|maj|dim|aug|sus|add|\d)+)$/.exec(word) ?? [];
  return root
    ? `A chord is a note with its octave, a colon and a quality: \`${root}4:${quality}\`.`
    : choices(word, known);
}

export const soundSkipped = (what: string, reason: string, known: readonly string[]): Problem =>
  problem("sound-skipped", `${what} is skipped: ${reason}.`, skippedHint(what.replaceAll("`", ""), known));

export function notInKit(kit: string, key: MidiKey, samples: readonly { name: string; key: MidiKey }[]): Problem {
  const noteOn = (some: MidiKey): string =>
    some < MIDI_OFFSET ? `key ${some}` : `\`@${germanName(some - MIDI_OFFSET)}\``;
  const offered = samples.slice(0, 20).map((sample) => `${noteOn(sample.key)} ${sample.name}`);
  const message = `${noteOn(key)} is skipped: the kit "${kit}" has no sample on it.`;
  return problem("sound-skipped", message, `It has: ${offered.join(", ")}.`);
}

export const recordingEnded = (loudest: number, wanted: number): Problem =>
  problem(
    "recording-ended",
    "The recording of `--mic-input` has ended, and `wait` is still waiting.",
    loudest <= wanted ? `Its level rose to ${loudest}, and a sound must be above ${wanted}.` : undefined,
  );

export const unwritableFormat = (format: string): Problem =>
  problem("unwritable-format", `A plot cannot be written in the format "${format}".`, "It can be `png` or `svg`.");

export const badNativeSignature = (text: string): Problem =>
  problem(
    "bad-native-signature",
    `"${text}" does not describe a native function.`,
    'Write it as in "scale(values: list, factor: number) -> list".',
  );

export const nativeUnavailable = (library: string, reason: string): Problem =>
  problem(
    "native-unavailable",
    `Cannot call the native library "${library}": ${reason}.`,
    "Build it with `smnp build` in its package, or with `smnp install --allow-build`. It runs under Node only.",
  );

export const kitsLeftOut = (): Problem =>
  problem("kits-left-out", "The setting `kit` is ignored, since an older smnp built this module.", "Build it again.");

export const settingLeftOut = (key: string, expected: string, found: string): Problem =>
  problem("setting-left-out", `\`${key}\` is left out: it must be ${expected}, but is ${found}.`);

export const bpmInMidi = (): Problem =>
  problem("bpm-in-midi", "`midi` ignores a `bpm` command inside a line.", "Write `tempo(…)`, which changes all lines.");

export const nothingToAccompany = (): Problem =>
  problem("nothing-to-accompany", "The setting `accompany` finds no chord symbols.", 'Write them as `harmony("G7")`.');

export const handWithoutDynamic = (line: number): Problem =>
  problem(
    "hand-without-dynamic",
    `Line ${line} of the music does not follow the dynamics of the one above it, and so may drown that.`,
    "A `dynamic` holds for its own line. With the setting `partDynamics -> true` it holds for its whole part.",
  );

export const handOutOfStep = (line: number): Problem =>
  problem(
    "hand-out-of-step",
    `Line ${line} of the music has another time signature than the one above it, so their bars do not meet.`,
    "A pick-up needs its short bar in each staff, if only of a rest: `$ 1/4 @r | 4/4 … ||`.",
  );

export const notInLine = (found: string): Problem =>
  problem("not-in-line", `A line holds notes, chords, rests and commands, but this one holds ${found}.`);

export const tenthLine = (): Problem =>
  problem(
    "tenth-line",
    "The tenth line goes to channel 10, and so plays drums.",
    "To choose the channels, pass a map from each to its lines: `midi({ 1 -> [a], 11 -> [b] })`.",
  );

export const tieToNothing = (): Problem =>
  problem("tie-to-nothing", "A tie `~` needs a note on each side of the bar line.");

export const tooManyInstruments = (): Problem =>
  problem("too-many-instruments", "MIDI has 15 channels for pitches, so some lines sound with another's instrument.");
