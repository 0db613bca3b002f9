import type { Constant } from "../../parse/syntax.js";
import type * as R from "../../resolve/tree.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { values } from "./expressions.js";
import { lowerFields } from "./records.js";

const LINE_WIDTH = 80;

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
  const fields = lowerFields(out, entries.flat());
  if (fields) return out.runtime("map", [fields]);
  const parts = values(out, entries.flat());
  return out.runtime("map", [js.array(entries.map((_, index) => js.array(parts.slice(2 * index, 2 * index + 2))))]);
}
