/** What `render` takes and gives. Users' type checkers read this file, so it draws in no types of Node. */
import type { HeardNote } from "../../runtime/score/heard.js";
import type { FORMATS } from "../../runtime/run/options.js";
import type { Diagnostic, TranspileOptions } from "../../transpiler/index.js";

export type Format = (typeof FORMATS)[number] | "midi";

export interface RenderOptions extends Partial<Omit<TranspileOptions, "places">> {
  /** Without one, the script only runs. */
  readonly format?: Format | undefined;
  /** What the script reads. */
  readonly input?: string | undefined;
  readonly seed?: number | undefined;
  readonly cycles?: number | undefined;
  /** In seconds. */
  readonly duration?: number | undefined;
  readonly tail?: boolean | undefined;
  readonly channels?: 1 | 2 | undefined;
  /** A path, or "none" for the built-in instruments. */
  readonly soundfont?: string | undefined;
  /** The entries of `__param__`. */
  readonly parameters?: Readonly<Record<string, string | true>> | undefined;
  readonly signal?: AbortSignal | undefined;
  /** In milliseconds. It is 60,000 by default. */
  readonly timeout?: number | undefined;
  /** The one folder whose sounds, kits and packages the script may read. By default there is none. */
  readonly directory?: string | undefined;
}

export interface Rendered {
  /** The file, or the first page of an SVG score. It is empty if no format was asked for. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Only an SVG score has any. */
  readonly pages: Uint8Array<ArrayBuffer>[];
  /** The text that the script printed. */
  readonly output: string;
  readonly notes: HeardNote[];
  readonly warnings: Diagnostic[];
}
