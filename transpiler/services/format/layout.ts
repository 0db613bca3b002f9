/**
 * The three shapes that all code is made of: a phrase, a list in brackets and a body of statements. A shape that has a
 * line break of the author's keeps those and adds none of its own choice, and that is why a second pass changes nothing.
 */
import { builders, utils } from "prettier/doc";
import { across, breakIn, type Doc, type Gap } from "./gaps.js";

const { fill, group, hardline, ifBreak, indent, join, line, softline } = builders;

/** A token or a run of them, laid out. */
export interface Chunk {
  /** The grammar's rule, or "token", or "brackets". */
  readonly rule: string;
  /** The text of its first token. */
  readonly start: string;
  readonly gap: Gap;
  readonly doc: Doc;
}

export type Chunks = readonly [Chunk, ...Chunk[]];

/** What stands between two chunks: nothing, a space, or either of them unless the line is too long. */
export type Joint = "" | " " | typeof softline | typeof line;

export interface ListStyle {
  /** Whether it has a space inside its brackets. */
  readonly isPadded?: boolean;
  /** How it is broken if it is too long. */
  readonly wrap?: "like text" | "item by item" | undefined;
  readonly separator?: "" | " ";
}

const spansLines = (chunks: readonly Chunk[]): boolean => chunks.some(({ doc }) => utils.willBreak(doc));

/** Takes away the breaks that a long line would cause. */
export const unwrapped = (chunk: Chunk): Chunk => ({ ...chunk, doc: utils.removeLines(chunk.doc) });

/** Punctuation and an opening brace move up to the line before, unless a comment is in the way. */
function gapOf({ gap, rule, start }: Chunk, joint: Joint): Gap {
  const movesUp = joint === "" ? start !== "." : start === "{" && /^(block|brackets)$/.test(rule);
  return movesUp && gap.comments.length === 0 ? { comments: [], space: "", hasBreak: false } : gap;
}

/** Chunks in a row. What follows the first line break is indented. */
export function phrase(chunks: Chunks, jointOf: (left: Chunk, right: Chunk) => Joint): Chunk {
  const [first, ...rest] = chunks;
  if (rest.length === 0) return first;
  const links = rest.map((chunk, index) => {
    const joint = jointOf(chunks[index] as Chunk, chunk);
    return { chunk, joint, gap: gapOf(chunk, joint) };
  });
  const mayWrap =
    links.some(({ joint }) => typeof joint !== "string") &&
    !links.some(({ gap }) => gap.hasBreak) &&
    !spansLines(chunks);
  const docs = links.map(({ chunk, joint, gap }) => [
    across(gap, mayWrap ? joint : utils.removeLines(joint)),
    chunk.doc,
  ]);
  const firstBreak = links.findIndex(({ joint, gap }) => gap.hasBreak || (mayWrap && typeof joint !== "string"));
  if (firstBreak < 0) return { ...first, doc: [first.doc, docs] };
  const doc = [first.doc, docs.slice(0, firstBreak), indent(docs.slice(firstBreak))];
  return { ...first, doc: mayWrap ? group(doc) : doc };
}

/** Chunks at one level of indentation, with the author's line breaks. */
export function level(chunks: readonly Chunk[], separator: Doc): Doc {
  return chunks.map(({ gap, doc }, index) => (index === 0 ? doc : [across(gap, separator), doc]));
}

/** The chunks in runs, of which each starts where `startsRun` says so. */
export function runs(chunks: readonly Chunk[], startsRun: (chunk: Chunk) => boolean): Chunks[] {
  const found: [Chunk, ...Chunk[]][] = [];
  for (const chunk of chunks) {
    const last = found.at(-1);
    if (last && !startsRun(chunk)) last.push(chunk);
    else found.push([chunk]);
  }
  return found;
}

/** The author's spaces before it, or one. */
export const spaced = ({ gap }: Chunk): Doc => across(gap, gap.space.replace(/\s/g, " ") || " ");

const isBarLine = ({ rule, start }: Chunk): boolean => rule === "token" && start.includes("|");

/**
 * A staff keeps the author's spaces, which may line its voices up, and the author's rows. A row that is too long is
 * broken after a bar line.
 */
export function staff(chunks: Chunks): Doc {
  const inRow = (run: readonly Chunk[]): Doc =>
    run.map((chunk, index) => [index > 0 ? spaced(chunk) : "", unwrapped(chunk).doc]);
  const rowOf = (row: Chunks): Chunk => {
    const ends = new Set(row.filter((_, index) => index > 1 && isBarLine(row[index - 1] as Chunk)));
    const bars = runs(row, (chunk) => ends.has(chunk) && chunk.gap.comments.length === 0);
    const parts = bars.flatMap((bar, index) => [
      ...(index > 0 ? [[ifBreak("", bar[0].gap.space.slice(1)), line]] : []),
      inRow(bar),
    ]);
    return { ...row[0], doc: fill(parts) };
  };
  const last = chunks.at(-1) as Chunk;
  // An end that has a row of its own stands under the start.
  const rows = runs(last.gap.hasBreak ? chunks.slice(0, -1) : chunks, ({ gap }) => gap.hasBreak).map(rowOf);
  return [indent(level(rows, hardline)), last.gap.hasBreak ? [across(last.gap, hardline), last.doc] : ""];
}

/** With the brackets on lines of their own, and no empty line next to them. */
function opened(open: Chunk, items: readonly Chunk[], content: Doc, close: Chunk): Doc {
  const gap = items[0]?.gap;
  const isHeld = gap && gap.comments.length > 0;
  const start = isHeld ? across(gap, hardline) : gap ? hardline : "";
  return [open.doc, indent([start, content, close.gap.comments]), hardline, close.doc];
}

/** On one line if it fits. */
function enclosed(open: Chunk, items: readonly Chunk[], content: Doc, close: Chunk, edge: Doc): Doc {
  const [first] = items;
  if (!first)
    return [open.doc, across({ ...close.gap, space: close.gap.comments.length > 0 ? " " : "" }, ""), close.doc];
  const inside = [across(first.gap, edge), content, close.gap.comments];
  return typeof edge === "string"
    ? [open.doc, inside, edge, close.doc]
    : group([open.doc, indent(inside), edge, close.doc]);
}

function hasOwnBreak(items: readonly Chunk[], close: Chunk): boolean {
  return (items.length > 0 || close.gap.comments.length > 0) && [...items, close].some(({ gap }) => gap.hasBreak);
}

/** As many items on each line as fit. */
function filled(items: readonly Chunk[]): Doc {
  const words = items.map(({ doc }, index) => group([doc, items[index + 1]?.gap.comments ?? ""]));
  return fill(join(line, words));
}

export function list(open: Chunk, items: readonly Chunk[], close: Chunk, style: ListStyle): Doc {
  const { isPadded, wrap, separator = " " } = style;
  if (hasOwnBreak(items, close)) {
    const rows = runs(items, ({ gap }) => gap.hasBreak).map((row) => ({
      ...row[0],
      doc: wrap ? filled(row) : level(row, separator),
    }));
    return opened(open, items, level(rows, hardline), close);
  }
  if (!wrap || spansLines(items)) return enclosed(open, items, level(items, separator), close, isPadded ? " " : "");
  const content = wrap === "like text" ? filled(items) : level(items, line);
  return enclosed(open, items, content, close, isPadded ? line : softline);
}

/** Statements in braces: one on each line, unless all were written on one and still fit. */
export function body(open: Chunk, items: readonly Chunk[], close: Chunk): Doc {
  return hasOwnBreak(items, close) || spansLines(items)
    ? opened(open, items, level(items, hardline), close)
    : enclosed(open, items, level(items, line), close, line);
}

/** A whole file. `end` is the gap after its last token. */
export function file(items: readonly Chunk[], end: Gap): Doc {
  const gap = items[0]?.gap;
  const above = gap && gap.comments.length > 0 ? [gap.comments, breakIn(gap.space) ?? " "] : "";
  const isEmpty = !gap && end.comments.length === 0;
  return isEmpty ? "" : [above, level(items, hardline), end.comments, hardline];
}
