/** The editor shows the server's Markdown as HTML, and a script's comments are part of that. */

/** For `JSON.stringify`. Outside code, a `<` would start a tag. */
export function withTagsEscaped(this: { kind?: unknown }, key: string, value: unknown): unknown {
  if (this.kind !== "markdown" || key !== "value") return value;
  return String(value).replace(/(`+)[^]*?\1|</g, (found) => (found === "<" ? "&lt;" : found));
}

const KEPT = new Set(["P", "PRE", "CODE", "SPAN", "BR", "HR", "EM", "STRONG", "UL", "OL", "LI"]);

function isPlain({ tagName, attributes }: Element): boolean {
  return (
    KEPT.has(tagName) &&
    [...attributes].every(({ name, value }) => name === "class" && /^(tok|language)-[\w-]+$/.test(value))
  );
}

/** Anything but plain formatting, such as a link or a picture, becomes its own source text. */
export function sanitised(html: string): string {
  // What stands in a template loads nothing and runs nothing.
  const template = document.createElement("template");
  template.innerHTML = html;
  for (const part of template.content.querySelectorAll("*")) if (!isPlain(part)) part.replaceWith(part.outerHTML);
  return template.innerHTML;
}
