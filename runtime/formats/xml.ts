/** XML as a tree, so that a string is always text. */
import { escapeMarkup } from "./markup.js";

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly (Element | string | number)[];
}

/** What is false or undefined is left out. */
export type Content = Element | string | number | false | undefined | readonly Content[];

const flattened = (content: Content): Element["children"] =>
  Array.isArray(content)
    ? content.flatMap(flattened)
    : content === false || content === undefined
      ? []
      : [content as Element];

export const tagWith = (name: string, attributes: Element["attributes"], ...content: Content[]): Element => ({
  name,
  attributes,
  children: flattened(content),
});

export const tag = (name: string, ...content: Content[]): Element => tagWith(name, {}, content);

/** A note, and anything else that deep, takes one line. */
const INDENTED_LEVELS = 3;

export function printed(node: Element["children"][number], depth = 0): string {
  if (typeof node !== "object") return escapeMarkup(String(node));
  const { name, attributes, children } = node;
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${printed(value)}"`,
  );
  if (children.length === 0) return `<${name}${pairs.join("")}/>`;
  const isIndented = depth < INDENTED_LEVELS && typeof children[0] === "object";
  const line = (level: number): string => (isIndented ? `\n${"  ".repeat(level)}` : "");
  const inner = children.map((child) => line(depth + 1) + printed(child, depth + 1));
  return `<${name}${pairs.join("")}>${inner.join("")}${line(depth)}</${name}>`;
}
