import { host } from "#host";
import { parseSignature, showSignature } from "../../runtime/core/signatures/signature.js";
import { type Func, isFunction, type Result } from "../../runtime/dispatch/function.js";
import { ScriptExit } from "../../runtime/errors/script-error.js";
import { currentRun } from "../../runtime/run/run.js";
import { Dict } from "../../runtime/values/collections/dict.js";
import { intModulo } from "../../runtime/values/numbers/integer.js";
import { joinAll } from "../../runtime/values/strings.js";
import type { Integer, Value } from "../../runtime/values/value.js";
import { define, helper } from "../declare.js";

export const show = define(
  "show(f: function)",
  "Prints the signatures of a function, and its documentation.",
  (f: Func) => {
    for (const { signature, doc } of f.overloads) {
      host.print(`${showSignature(parseSignature(signature))}\n${doc ? `${doc.replace(/^/gm, "  ")}\n` : ""}`);
    }
  },
);

export const parameters = helper("parameters() -> map<string><string, bool>", () =>
  Dict.of(currentRun().options.parameters ?? []),
);

export const holdsFunction = helper(
  "holdsFunction(variable = …) -> bool",
  (variable: Result) => variable !== undefined && isFunction(variable),
);

export function printAll(values: readonly Value[], text: (value: Value) => string, end: string): void {
  const texts = values.map((value) => text(value));
  host.print(joinAll(texts, "") + end);
}

export function exitScript(code: Integer): never {
  throw new ScriptExit(Number(intModulo(code, 256)));
}
