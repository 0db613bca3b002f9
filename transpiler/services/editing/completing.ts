import { DRUMS } from "../../../runtime/core/drum-table.js";
import { withoutClassNumbers } from "../../../runtime/core/fields.js";
import { Kind } from "../../../runtime/core/kinds.js";
import { MODULES } from "../../../stdlib/catalogue.js";
import { CLOSING } from "../../parse/shared/parsing.js";
import { type Node, walk } from "../../parse/syntax.js";
import type { Overload } from "../../resolve/tree.js";
import { may } from "../../types.js";
import {
  Analysis,
  holds,
  isInTextOrComment,
  type OpenBracket,
  openBrackets,
  type Word,
  wordsBefore,
} from "./analysis.js";
import { callables, docOf, signatureText, typeEndingAt } from "./describing.js";

export interface Completion {
  readonly name: string;
  readonly kind: "function" | "method" | "variable" | "setting" | "sample" | "keyword";
  readonly detail?: string;
  readonly doc?: string;
}

export function completions(analysis: Analysis, offset: number): Completion[] {
  const words = wordsBefore(analysis, offset);
  const last = words.at(-1);
  if (isInTextOrComment(analysis, last, offset) || (last && last.end >= offset && /^[@\d]/.test(last.text))) return [];
  if (last && last.end >= offset && /^[\p{L}_]/u.test(last.text)) words.pop();
  const previous = words.at(-1)?.text;
  const open = openBrackets(words);
  const receiver = words.at(-2);
  const { dialect } = analysis;
  const [, path] = /\bimport +((?:\w+\.)+)\w*$/.exec(analysis.file.text.slice(Math.max(0, offset - 80), offset)) ?? [];
  if (path) return unique(modulesIn(path));
  if (previous === "." && receiver) return unique(members(analysis, receiver, open, offset));

  const settings = previous === "{" || previous === "," ? settingsIn(analysis, open) : [];
  if (settings.length > 0) return unique(settings);
  const names = visibleNames(analysis, offset).map((name): Completion => ({ name, kind: "variable" }));
  if (dialect.hasPatterns && isPattern(open.at(-1))) return unique([...samples(), ...names]);
  const keywords = dialect.keywords.split(" ").map((name): Completion => ({ name, kind: "keyword" }));
  return unique([...callables(analysis, false).map(offered), ...names, ...keywords]);
}

const modulesIn = (path: string): Completion[] =>
  Object.keys(MODULES)
    .filter((name) => name.startsWith(path))
    .map((name) => ({ name: name.slice(path.length), kind: "variable" }));

const unique = (all: readonly Completion[]): Completion[] =>
  [...new Map(all.toReversed().map((completion) => [completion.name, completion])).values()].reverse();

function offered(overload: Overload): Completion {
  const { name, isMethod } = overload.signature;
  return { name, kind: isMethod ? "method" : "function", detail: signatureText(overload), doc: docOf(overload) };
}

/** The receiver gets its type in a text without the unfinished `.name`, whose line is closed off. */
function members(analysis: Analysis, receiver: Word, open: readonly OpenBracket[], offset: number): Completion[] {
  const { text } = analysis.file;
  const rest = text.slice(offset).replace(/^[\p{L}\p{N}_]+/u, "");
  const onLine = open.filter(({ text: sign, start }) => sign !== "{" && start > text.lastIndexOf("\n", receiver.start));
  const closers = onLine.map((bracket) => CLOSING.get(bracket.text)).reverse();
  const ending = /^[ \t]*(?:\n|$)/.test(rest) ? `${closers.join("")};` : "";
  const mended = new Analysis(text.slice(0, receiver.end) + ending + rest, analysis.options);

  const { sources } = mended.checked ?? {};
  const used = sources?.scripts[0].body.find((node) => node.kind === "import" && node.alias === receiver.text);
  const module = used?.kind === "import" && sources?.imports.get(used);
  if (module) return module.body.flatMap(publicNames).map((name) => ({ name, kind: "variable" }));

  const type = typeEndingAt(mended, receiver.end);
  const fields: Completion[] = [];
  for (const node of !type || may(type, Kind.Object) ? (sources?.scripts.flatMap(({ body }) => body) ?? []) : []) {
    if (node.kind === "class" && node.name === withoutClassNumbers(type?.typeName ?? node.name))
      fields.push(...node.fields.map(({ name }): Completion => ({ name, kind: "variable" })));
  }
  return [...fields, ...callables(mended, true, type).map(offered)];
}

function settingsIn(analysis: Analysis, open: readonly OpenBracket[]): Completion[] {
  const [call, map] = open.slice(-2);
  if (map?.text !== "{" || call?.text !== "(" || call.commas > 0) return [];
  return callables(analysis, false).flatMap((overload) =>
    overload.origin === "library" && overload.signature.name === call.before[0]?.text
      ? (overload.entry.settings ?? []).map((name): Completion => ({ name, kind: "setting" }))
      : [],
  );
}

/** As against an index, which touches its array. */
function isPattern(bracket: OpenBracket | undefined): boolean {
  const before = bracket?.before[0];
  return bracket?.text === "[" && !(before?.end === bracket.start && /[\w)\]]$/.test(before.text));
}

const samples = (): Completion[] =>
  DRUMS.flatMap(([, ...names]) =>
    names.map((name): Completion => ({ name, kind: "sample", detail: names.join(", ") })),
  );

function namesSetBy(node: Node): string[] {
  if (node.kind === "assignment") return [node.target.name];
  if (node.kind === "loop") return node.names.map(({ name }) => name);
  if (node.kind === "function") return node.parameters.map(({ name }) => name.name);
  if (node.kind === "import") return node.members?.map(({ name }) => name) ?? (node.alias ? [node.alias] : []);
  return "isPrivate" in node && "name" in node && !("isMethod" in node && node.isMethod) ? [node.name] : [];
}

const publicNames = (node: Node): string[] =>
  node.kind === "import" || ("isPrivate" in node && node.isPrivate) ? [] : namesSetBy(node);

function visibleNames({ checked, dialect }: Analysis, offset: number): string[] {
  const [entry, ...others] = checked?.sources.scripts ?? [];
  const names = dialect.scopes === "declared" ? [] : others.flatMap(({ body }) => body.flatMap(publicNames));
  walk(entry?.body ?? [], (node) => {
    if (node.kind === "function" && !holds(node.span, offset)) return false;
    names.push(...namesSetBy(node));
    return true;
  });
  return names;
}
