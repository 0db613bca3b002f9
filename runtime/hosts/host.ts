/** All that the runtime knows of the outside. `#host` is Node's or the browser's. */
import type { CompressedFormat } from "../audio/files/containers.js";
import type { Listener } from "../audio/listening.js";
import type { Instruments } from "../audio/instruments/instruments.js";
import type { Piece } from "../audio/piece.js";
import type { Places } from "../errors/places.js";
import type { Problem } from "../core/diagnostics/diagnostic.js";

export interface RunOptions {
  wav?: string | undefined;
  midi?: string | undefined;
  duration?: number | undefined;
  cycles?: number | undefined;
  /** Where `cycles` is not given: how many cycles of patterns go into a file. */
  patternCycles?: number | undefined;
  seed?: number | undefined;
  plots?: string | undefined;
  soundfont?: string | undefined;
  micInput?: string | undefined;
  parameters?: readonly (readonly [string, string | true])[] | undefined;
}

export interface DecodedAudio {
  readonly channelData: readonly Float32Array[];
  readonly sampleRate: number;
}

export interface KitFolder {
  /** For messages. */
  readonly path: string;
  /** The names of the files directly in it. */
  readonly files: readonly string[];
  /** Throws the reason if it cannot, or may not. */
  read(name: string): Uint8Array;
}

export type KitSearch = KitFolder | { readonly searched: readonly string[] };

export type NativeCode = (...args: unknown[]) => number | bigint;

export interface Host {
  readonly options: RunOptions;
  /** Called as a module starts. If it is the main program, the host takes over the process. */
  adopt(url: string, places: Places): void;
  /** Lets the host make room on the stack. */
  expectRecursion(): void;
  print(text: string): void;
  readonly warn: (problem: Problem) => void;
  /** Without its line end; undefined at the end of the input. */
  readLine(prompt: string): Promise<string | undefined>;
  /** Resolves when the output is ready for the next piece, which then follows without a gap. */
  play(piece: Piece): Promise<void>;
  /** Whether music takes its time, so that an endless program is no mistake. */
  isRealTime(): boolean;
  /** Opens the microphone once the music has ended. Gives false if the input ends before the listener is done. */
  listen(hear: Listener): Promise<boolean>;
  showChart(svg: string): Promise<void>;
  pngOf(svg: string): Promise<Uint8Array>;
  /** Undefined if the built-in voices are to play. */
  openSoundFont(): Promise<Instruments | undefined>;
  findKit(name: string): KitSearch;
  /** The types are C's. Throws the reason if it cannot. */
  openNative(library: string, name: string, result: string, parameters: readonly string[]): NativeCode;
  writeFile(path: string, bytes: Uint8Array): void;
  /** Throws the system's error. */
  readFile(path: string): Uint8Array;
  decodeAudio(format: CompressedFormat, bytes: Uint8Array): Promise<DecodedAudio>;
}
