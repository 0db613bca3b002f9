/** What a file offers to others, from its syntax alone. */
import { plainText } from "../../runtime/core/decoding.js";
import { isNon, parseText } from "../parse/index.js";
import type { LoadOptions } from "../parse/loading.js";
import type { Node } from "../parse/syntax.js";
import { textOf } from "../source.js";

export interface Outline {
  /** The doc comment at the top, if no code follows it directly. */
  readonly description: string | undefined;
  readonly exports: readonly { readonly text: string; readonly doc: string | undefined }[];
}

function kindOfValue(value: Node | undefined): string {
  if (value?.kind === "literal") return value.constant.type.replace(/integer|float/, "number");
  if (value?.kind === "helper") return { dict: "dict", format: "string", rest: "rest" }[value.name] ?? "pattern";
  if (value?.kind === "list") return isNon(value.span.file.path) ? "array" : "list";
  return value?.kind === "function" || value?.kind === "map" ? value.kind : "value";
}

function exportOf(node: Node): Outline["exports"][number] | undefined {
  if (!("isPrivate" in node || node.kind === "assignment") || node.isPrivate) return undefined;
  if (node.kind === "class") return { text: `class ${node.name}`, doc: node.doc };
  if (node.kind === "let") return { text: `let ${node.name} = <${kindOfValue(node.value)}>`, doc: node.doc };
  if (node.kind !== "definition") {
    const name = node.kind === "assignment" ? node.target.name : `function ${node.name}`;
    return { text: `${name} = <${kindOfValue(node.value)}>`, doc: undefined };
  }
  const { parameters, span, doc } = node.function;
  // The parameters as they were written: up to the first `)` after the last of them.
  const last = parameters.slice(Number(node.isMethod)).at(-1);
  const end =
    span.file.text.indexOf(")", (last?.defaultValue ?? last?.annotation ?? last?.name)?.span.end ?? span.start) + 1;
  const keyword = isNon(span.file.path)
    ? "fn "
    : node.isMethod
      ? `method ${parameters[0]?.pattern?.text}.`
      : "function ";
  return { text: keyword + node.name + textOf({ ...span, end }).replace(/\s+/g, " "), doc };
}

export function outline(source: string, { filename }: LoadOptions): Outline {
  const text = plainText(source);
  const { body, dialect } = parseText(text, filename, undefined);
  const marker = dialect.docMarker;
  const [, block] = new RegExp(`^\\s*((?:${marker}.*\\n)+)(?:\\s*\\n|use |import )`).exec(text) ?? [];
  return {
    description: block?.replace(new RegExp(`^${marker} ?`, "gm"), "").trimEnd(),
    exports: body.flatMap((node) => exportOf(node) ?? []),
  };
}
