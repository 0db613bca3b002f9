/** All that a run knows of the outside, but for its outputs. A host is a plain object, so another can be spread from it. */
import type { AudioReader } from "../codecs/reading.js";
import type { Listener } from "../audio/hearing/listening.js";
import type { Piece } from "../audio/piece.js";
import type { SoundFontSource } from "../audio/instruments/instruments.js";
import type { KitFinder } from "../kits/loading.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { Device } from "../audio/device.js";
import type { Places } from "../errors/places.js";

export type NativeCode = (...args: unknown[]) => number | bigint;

/** What a page needs beyond a prompt. */
export interface Question {
  /** Buttons to show in place of the prompt. The one that is pressed answers with `#` and its number. */
  readonly choice?: { readonly prompt: string; readonly labels: readonly string[] };
  /** Whether the last answer did not count. */
  readonly isRepeated?: boolean;
}

/** The patterns of a `.non` program that has run. */
export interface Cycles {
  /** The cycle at which the program starts, if it has a `SEEK`. */
  readonly seek: number | undefined;
  /** Loads what the first cycle will need. */
  prepare(): Promise<void>;
  /** Starts afresh. The result gives the cycle that lies so many after the program's own start, if it still plays. */
  start(): (cycle: number) => Piece | undefined;
}

/** What a compressed sound will decode to. */
export interface SoundShape {
  readonly rate: number;
  readonly frames: number;
  readonly isStereo: boolean;
}

/** By the paths that the script uses. One with a shape is left for the browser to decode. */
export type EmbeddedFiles = readonly (readonly [path: string, base64: string, shape?: SoundShape])[];

export interface Host extends AudioReader, SoundFontSource, KitFinder {
  /** Called as a module starts. If it is the main program, the host takes over the process. */
  adopt?(url: string | undefined, places: Places): void;
  /** Lets the host make room on the stack. */
  expectRecursion?(): void;
  /** The folder with the user's own kits and SoundFonts, if it is not the one that the system names. */
  readonly home?: string;
  /** Called now and then while the run waits or listens, and at a prompt as it computes. It may end that by throwing. */
  readonly checkpoint?: () => void;
  /** A host that has this plays the patterns itself, so that another version of the program can take over. */
  readonly takeCycles?: (cycles: Cycles) => void;
  /** For the stage of imported scripts. */
  soundDevice?(): Device;

  print(text: string): void;
  /** Shows the text that it has kept back. */
  flush?(): void;
  /** Shows an error that has ended the run. */
  readonly report: (diagnostic: Diagnostic) => void;
  /** A line on the progress of long work, which is made only if it is shown. */
  showStatus?(text: () => string): void;

  /** Without its line end; undefined at the end of the input. */
  readLine(prompt: string, question?: Question): Promise<string | undefined>;
  /** Whether a person answers, who can be asked again. */
  isAttended(): boolean;

  /** Opens the microphone once the music has ended. Gives false if the input ends before the listener is done. */
  listen(hear: Listener): Promise<boolean>;
  /** The key that is being sung, if any. */
  showPitch?(key: number | undefined): void;
  showChart(svg: string): Promise<void>;
  pngOf(svg: string): Promise<Uint8Array>;

  /** The types are C's. Throws the reason if it cannot. */
  openNative(library: string, name: string, result: string, parameters: readonly string[]): NativeCode;
  /** Takes the files that a bundler carried along, in base64. A host with a disk has no use for them. */
  embed?(files: EmbeddedFiles): void;
  /** Resolves when the sounds that `decodeLater` gave have their samples. */
  decoded?(): Promise<unknown> | undefined;
  writeFile(path: string, bytes: Uint8Array): void;
  /** As `writeFile`, for a caller that can wait. A signal then leaves nothing half done. */
  saveFile(path: string, bytes: Uint8Array): Promise<void>;
}
