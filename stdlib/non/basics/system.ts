import { host } from "#host";
import { parseSignature } from "../../../runtime/core/signatures/signature.js";
import { Func } from "../../../runtime/dispatch/function.js";
import { noteAllocation } from "../../../runtime/values/memory.js";
import { isNote } from "../../../runtime/values/note.js";
import { narrowBigInt, numeric } from "../../../runtime/values/numbers/integer.js";
import { joinStrings } from "../../../runtime/values/strings.js";
import { isNumber, NUL, type Value } from "../../../runtime/values/value.js";
import { define, helper } from "../../declare.js";
import { refuse } from "../../shared/checks.js";
import { nativeFunction } from "../../shared/native.js";
import { quoted, text } from "../text.js";
import { keyOf, type Num, typeNameOf } from "../values.js";

function written(value: Value, end: string): Value {
  host.print(text(value) + end);
  return NUL;
}

export const printLine = helper("printLine(x) -> Nul", (x: Value) => written(x, "\n"), { calls: "hooks" });
export const put = helper("put(x) -> Nul", (x: Value) => written(x, ""), { calls: "hooks" });
export const format = helper(
  "format(...parts) -> String",
  (parts: Value[]) => {
    let joined = "";
    for (let index = 0; index < parts.length; index++) joined = joinStrings(joined, text(parts[index] as Value));
    noteAllocation(joined.length >> 3);
    return joined;
  },
  { calls: "hooks" },
);

export const times = helper(
  "times(count) -> integer",
  (count: Value) =>
    isNumber(count) ? Math.max(0, Math.min(2 ** 50, Math.trunc(Number(count)))) : refuse("do", "a Number", count),
  { gives: "small" },
);

export const print = define("print(x) -> Nul", "The same as `PRINT`.", (x: Value) => written(x, "\n"), {
  calls: "hooks",
});

function description(x: Value): string {
  if (!(x instanceof Func) || typeNameOf(x) === "Class") return `${typeNameOf(x)}: ${text(x)}`;
  const lines = x.overloads.map(({ signature, doc }) => {
    const { name, parameters } = parseSignature(signature);
    const names = parameters.map(
      (parameter) => (parameter.isRest ? "..." : parameter.byReference ? "&" : "") + parameter.name,
    );
    return `Function: ${name}(${names.join(", ")})${doc ? `\n${quoted(doc)}` : ""}`;
  });
  return lines.join("\n");
}

export const show = define(
  "show(x) -> Nul",
  "Prints a function's parameters and doc comment, or another value with its type.",
  (x: Value) => written(description(x), "\n"),
  { calls: "hooks" },
);

export const str = define("str(x) -> String", "The text that `PRINT` would show.", (x: Value) => text(x), {
  calls: "hooks",
});

function spelledNumber(digits: string): Num | undefined {
  if (/^[+-]?\d+$|^0x[\da-f]+$|^0b[01]+$/i.test(digits)) return narrowBigInt(BigInt(digits));
  const isNumeral = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(digits) && Number.isFinite(Number(digits));
  return isNumeral ? numeric(Number(digits)) : undefined;
}

export const num = define(
  "num(x: <Number, String, Note>) -> <Number, Nul>",
  "The number that a string spells, or NUL. Of a note, its key: `num(C4)` gives `60`.",
  (x: Value) => (typeof x === "string" ? (spelledNumber(x.trim()) ?? NUL) : isNote(x) ? keyOf(x) : x),
);

export const typeOf = define(
  "type(x) -> String",
  "The name of its type or class: `type(C4)` gives `Note`.",
  (x: Value) => typeNameOf(x),
);

export const native = define(
  "native(library: String, signature: String) -> Function",
  "A function of a package's [native library](packages.md#native-code).",
  (library: string, signature: string) => nativeFunction(library, signature, numeric),
  { needs: ["koffi"] },
);
