import { MAX_RECORD_KEYS } from "../../../runtime/core/fields.js";
import { literalText } from "../../analyse/assets.js";
import type { Constant } from "../../parse/syntax.js";
import type * as R from "../../resolve/tree.js";
import type { Emitter, Lowered, ModuleName } from "../output/emitter.js";
import * as js from "../output/js.js";
import type { Expression } from "../output/js.js";
import { values } from "./expressions.js";

const LINE_WIDTH = 80;
const LONGEST_NAME = 30;

export function lowerConstant(out: Emitter, { type, value }: Constant): Lowered {
  if (type === "nul") return { code: out.use(out.imported("runtime", "NUL")) };
  if (type === "integer" || type === "float" || type === "number")
    return { code: js.number(value), isBare: type === "float" };
  if (type === "bool") return { code: { type: "BooleanLiteral", value } };
  return { code: type === "type" ? out.runtime("type", [js.string(value)]) : js.string(value) };
}

/** Code that may run often gets its notes from constants: `@c#5:8` is `$cs5_8`. */
export function lowerNote(out: Emitter, { text, library }: R.NoteLiteral): Expression {
  const made = (): Expression => out.call(out.imported(library, "note"), [js.string(text)]);
  if (!out.isRepeated) return made();
  return out.use(
    out.hoist(`${library} ${text}`, `$${text.replaceAll("@", "").replaceAll("#", "s").replace(/[:&]/g, "_")}`, made),
  );
}

export function lowerList(out: Emitter, { items, bars }: R.ListLiteral): Expression {
  const library = items.find((item) => item.kind === "note")?.library;
  const words = (items.length > 1 || bars) && library ? items.map(wordOf) : [undefined];
  if (!library || words.includes(undefined) || (out.isRepeated && !bars && items.length <= 8))
    return out.runtime("list", [js.array(values(out, items))]);
  // A tune is kept as the musician wrote it, a line or a bar at a time.
  const lines: string[] = [];
  items.forEach(({ span }, index) => {
    const startsLine = bars?.has(index) ?? span.file.text.slice(items[index - 1]?.span.end, span.start).includes("\n");
    const isFull = (lines.at(-1)?.length ?? Infinity) > LINE_WIDTH;
    lines.push(index === 0 || startsLine || isFull ? `${words[index]}` : `${lines.pop()} ${words[index]}`);
  });
  const made = (): Expression => out.call(out.imported(library, "notes"), [js.array(out.inRows(lines.map(js.string)))]);
  return out.isRepeated ? out.use(out.hoist(`${library} [${lines.join(" ")}]`, "tune", made)) : made();
}

function wordOf(item: R.Node): string | undefined {
  if (item.kind === "note") return item.text;
  const rest = item.kind === "literal" && item.constant.type === "integer" ? item.constant.value : undefined;
  return rest !== undefined && rest > 0 && rest < 1e9 ? String(rest) : undefined;
}

export function lowerMap(out: Emitter, { entries }: R.MapLiteral): Expression {
  const record = lowerRecord(out, "runtime", entries.flat());
  if (record) return record;
  const parts = values(out, entries.flat());
  return out.runtime("map", [js.array(entries.map((_, index) => js.array(parts.slice(2 * index, 2 * index + 2))))]);
}

/** In code that may run often, a map whose keys are a few words gets them from a constant. `parts` are keys and values in turn. */
export function lowerRecord(out: Emitter, from: ModuleName, parts: readonly R.Node[]): Expression | undefined {
  const keys = parts.filter((_, index) => index % 2 === 0);
  const items = parts.filter((_, index) => index % 2 === 1);
  const words = [...new Set(keys.flatMap((key) => literalText(key) ?? []))];
  if (!out.isRepeated || words.length !== keys.length || words.length === 0 || words.length > MAX_RECORD_KEYS)
    return undefined;
  const shape = out.hoist(`${from} ${JSON.stringify(words)}`, words.join("_").slice(0, LONGEST_NAME) || "shape", () =>
    out.call(out.imported(from, "shape"), words.map(js.string)),
  );
  return js.call(js.member(out.use(shape), "of"), [js.array(values(out, items))]);
}
