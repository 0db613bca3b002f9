import { host } from "#host";
import { KIND_WORDS } from "../../../runtime/core/kinds.js";
import { inspected } from "../../../runtime/modules/inspection.js";
import { isMap } from "../../../runtime/values/collections/dict.js";
import { isList } from "../../../runtime/values/collections/list.js";
import { isNote } from "../../../runtime/values/note.js";
import { Sound } from "../../../runtime/values/sound.js";
import { kindOf, NOTHING, TypeValue, type Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { chosen } from "../../shared/checks.js";
import { pitchName, text } from "../text.js";
import { durationOf } from "./notes.js";

function contents(value: Value): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value instanceof TypeValue) return `Type.${value.word.toUpperCase()}`;
  if (value instanceof Sound) return `sound[${value.file}]`;
  if (isNote(value)) return `${pitchName(value)}(${value.octave}')[${text(durationOf(value))}${value.dot ? "." : ""}]`;
  if (isList(value)) return `[${value.toArray().map(tagged).join(", ")}]`;
  if (!isMap(value)) return text(value);
  return `{${value
    .entries()
    .map(([key, item]) => `${tagged(key)}: ${tagged(item)}`)
    .join(", ")}}`;
}

function tagged(value: Value): string {
  return value === NOTHING ? "VOID(None)" : `${KIND_WORDS[kindOf(value)]?.toUpperCase()}(${contents(value)})`;
}

function variables(): string[] {
  const { calls } = inspected();
  const shown = calls.filter((_, depth) => depth === 0 || depth === calls.length - 1);
  const lines = shown.map(({ scopes }, index) => {
    const entries = scopes.flatMap((scope) => [...scope]).map(([name, value]) => `'${name}': ${tagged(value)}`);
    return `  [${index}]: {${entries.join(", ")}}`;
  });
  return ["Scopes:", ...lines];
}

function callstack(): string[] {
  const names = [
    ...inspected()
      .calls.slice(1)
      .map(({ name }) => name),
    "debug",
  ];
  return ["Call Stack:", ...names.map((name, depth) => `  [${depth}]: ${name}(...)`).reverse()];
}

const functions = (): string[] => ["Functions:", ...inspected().functions.map((name) => `  ${name}(...)`)];
const methods = (): string[] => ["Methods:", ...inspected().methods.map((name) => `  ${name}(...)`)];
const environment = (): string[] => [...variables(), ...functions(), ...methods(), ...callstack()];

export const debug = define(
  "debug(parameter: string)",
  'Prints the `"variables"`, `"functions"`, `"methods"` or `"callstack"`, or all four with `"environment"`.',
  (parameter: string) => {
    const report = chosen("debug report", parameter, { variables, functions, methods, callstack, environment });
    host.print(`${report().join("\n")}\n`);
  },
  { inspects: true },
);
