/**
 * `smnp` under Node: `transpiler/index.ts` from the bundle, which loads several times faster, and `render`. The types
 * are spelled out, so that users' type checkers read none of the command's.
 */
import * as runtime from "#process";
import type * as Errors from "../../runtime/errors/script-error.js";
import type * as Transpiler from "../../transpiler/index.js";
import { compiler } from "../compiling/compiler.js";
import type { Rendered, RenderOptions } from "../rendering/options.js";

export type { HeardNote } from "../../runtime/score/heard.js";
export type { Diagnostic, SourceMap, Transpiled, TranspileOptions } from "../../transpiler/index.js";
export type { Format, Rendered, RenderOptions } from "../rendering/options.js";

export const transpile: typeof Transpiler.transpile = compiler().transpile;
export const CompileError: typeof Transpiler.CompileError = compiler().CompileError;
export type CompileError = Transpiler.CompileError;
export const ScriptError: typeof Errors.ScriptError = runtime.ScriptError;
export type ScriptError = Errors.ScriptError;

/** Under Node only. Runs a script, which may be a stranger's, and gives the file that the command would write. */
export async function render(source: string, options?: RenderOptions): Promise<Rendered> {
  return await (await import("../rendering/render.js")).render(source, options);
}
