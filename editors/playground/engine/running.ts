/** Compiles a script and runs it in this worker, against the runtime that the engine holds. */
import type { Diagnostic } from "../../../runtime/core/diagnostics/diagnostic.js";
import { diagnosticsOf } from "../../../runtime/errors/reporting.js";
import { asScriptError, ScriptExit } from "../../../runtime/errors/script-error.js";
import * as runtime from "../../../runtime/index.js";
import * as library2019 from "../../../stdlib/2019/index.js";
import * as library2020 from "../../../stdlib/2020/index.js";
import * as hearing from "../../../stdlib/hearing/index.js";
import * as marks from "../../../stdlib/marks/index.js";
import * as non from "../../../stdlib/non/index.js";
import * as packages from "../../../stdlib/packages/index.js";
import * as theory from "../../../stdlib/theory/index.js";
import { compile } from "../../../transpiler/compile.js";
import type { ModuleName } from "../../../transpiler/lower/index.js";
import type { Script } from "../tasks.js";

const MODULES: Record<ModuleName, object> = {
  runtime,
  2019: library2019,
  2020: library2020,
  hearing,
  marks,
  non,
  packages,
  theory,
};

const addressOf = (code: string): string => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

export async function runScript({ name, text }: Script): Promise<void> {
  const linking: Promise<unknown>[] = [];
  /** A module in a blob can import only other blobs, so each of ours gets one that is handed its exports. */
  function specifier(module: ModuleName): string {
    const names = Object.keys(MODULES[module]).join(", ");
    const address = addressOf(`export let ${names}; export default ($ours) => ({ ${names} } = $ours);`);
    linking.push(import(address).then((blob: { default(ours: object): void }) => blob.default(MODULES[module])));
    return address;
  }
  // The editor has shown the compiler's warnings.
  const { code } = compile(text, { filename: name, specifier, traced: true });
  await Promise.all(linking);
  await import(addressOf(code));
}

export const errorsOf = (error: unknown): readonly Diagnostic[] =>
  error instanceof ScriptExit ? [] : diagnosticsOf(asScriptError(error));
