/** What a page and the worker that runs its script say to each other. */
import type { Block } from "../../../audio/piece.js";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import type { RunOptions } from "../../../run/options.js";
import type { Cue } from "../../../score/notation/notation.js";
import type { NoteEvent } from "../../../score/score.js";
import type { Question } from "../../../run/host.js";
import type { EmbeddedFiles } from "../../../run/host.js";

export type FileFormat = "wav" | "mid" | "musicxml";

/** To make a file instead of playing. The script's questions get these answers. */
export interface FileJob {
  readonly format: FileFormat;
  readonly answers: readonly string[];
  readonly isEngraved?: boolean;
}

/** The first message to the worker. */
export interface Job {
  readonly options: RunOptions;
  readonly files: EmbeddedFiles;
  readonly render?: FileJob;
}

/** Every later one: the reply to the worker's question, or some input from the microphone. */
export type ToWorker = { readonly reply: unknown } | { readonly heard: Float32Array };

/** What a script gives out without waiting: text, a message or a file. */
export type Shown = string | Diagnostic | { readonly name: string; readonly bytes: Uint8Array<ArrayBuffer> };

/** Those from `chart` to `png` are questions, and the worker waits for the reply. */
export type FromWorker =
  | { readonly kind: "output"; readonly parts: readonly Shown[] }
  | { readonly kind: "pitch"; readonly key: number | undefined }
  | { readonly kind: "chart"; readonly svg: string }
  /** `notes` count their time from the start of the block. The reply is the clock's lead. */
  | { readonly kind: "sound"; readonly block: Block; readonly notes: readonly NoteEvent[] }
  | { readonly kind: "read"; readonly prompt: string; readonly question: Question }
  | { readonly kind: "listen" }
  | { readonly kind: "png"; readonly svg: string }
  | { readonly kind: "heard-enough" }
  | { readonly kind: "end"; readonly exitCode: number; readonly rendered?: Rendered | undefined };

export interface Rendered {
  readonly content: Blob;
  readonly seconds: number;
  /** Why it is not the whole piece, if it is not. */
  readonly stoppedAt?: "question" | "limit" | undefined;
  /** Of a score. */
  readonly cues?: readonly Cue[] | undefined;
  readonly isRounded?: boolean | undefined;
  /** Why there is no file, if there is none. */
  readonly failure?: string;
}
