import { host } from "#host";
import { fieldName } from "../../runtime/core/fields.js";
import { englishName } from "../../runtime/core/spelling.js";
import { dispatch, withoutWaiting } from "../../runtime/dispatch/dispatcher.js";
import { Func } from "../../runtime/dispatch/function.js";
import { isList } from "../../runtime/values/collections/list.js";
import { isNote } from "../../runtime/values/note.js";
import { plainDecimal, textOf, type TextStyle } from "../../runtime/values/text.js";
import { type Boxed, NUL, type Value } from "../../runtime/values/value.js";
import { helper } from "../declare.js";
import { Instance } from "./instances.js";
import { AnyInstance, Thing, typeNameOf } from "./values.js";

const PITCH_NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\", '"': '\\"' };

export const quoted = (value: string): string =>
  `"${value.replace(/[\n\t\r\\"]/g, (character) => ESCAPES[character] ?? "")}"`;

const itemText = (value: Value): string => (typeof value === "string" ? quoted(value) : text(value));

/** Those being printed, so that one which holds itself comes to an end. */
const open = new Set<AnyInstance>();

function instanceText(instance: AnyInstance): string {
  const { toText } = instance;
  if (toText instanceof Func) return text(withoutWaiting(() => dispatch(toText, [instance])) as Value);
  if (open.has(instance)) return `${typeNameOf(instance)} { … }`;
  open.add(instance);
  try {
    const fields = Object.entries(instance).flatMap(([key, value]) =>
      instance instanceof Instance || key.startsWith("$") ? `${fieldName(key)}: ${itemText(value as Value)}` : [],
    );
    return `${typeNameOf(instance)} ${fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}"}`;
  } finally {
    open.delete(instance);
  }
}

function otherText(value: Boxed): string {
  if (value instanceof Thing) return value.text();
  if (value instanceof AnyInstance) return instanceText(value);
  return value === NUL ? "NUL" : `<${[typeNameOf(value), (value as Func).name].filter(Boolean).join(" ")}>`;
}

const style: TextStyle = {
  float: (value) => (Number.isFinite(value) ? plainDecimal(value, "") : String(value)),
  note: (note) => `${PITCH_NAMES[note.pitch]}${note.octave}`,
  entry: (key, value) => `${key}: ${value}`,
  item: itemText,
  other: otherText,
};

export function text(value: Value): string {
  return textOf(value, style);
}

const holdsNote = (value: Value): boolean => isNote(value) || (isList(value) && value.toArray().some(holdsNote));

/** A note keeps its spelling, and an array of notes its `#`, without which it would be typed as a pattern. */
function asTyped(value: Value): string {
  if (isNote(value) && value.spelling !== undefined) return englishName(value);
  return isList(value) && holdsNote(value) ? `#${textOf(value, { ...style, item: asTyped })}` : itemText(value);
}

/** How a prompt shows a value. */
export const echo = helper(
  "echo(value = …)",
  (value: Value = NUL) => (value === NUL ? undefined : host.print(`${asTyped(value)}\n`)),
  { calls: "hooks" },
);
