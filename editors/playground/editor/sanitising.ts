/** The editor shows the server's Markdown as HTML, and a script's comments are part of that. */

const KEPT = new Set(["P", "PRE", "CODE", "SPAN", "BR", "HR", "EM", "STRONG", "UL", "OL", "LI"]);

function isPlain({ tagName, attributes }: Element): boolean {
  return (
    KEPT.has(tagName) &&
    [...attributes].every(({ name, value }) => name === "class" && /^(tok|language)-[\w-]+$/.test(value))
  );
}

/** Anything but plain formatting becomes its own source text. */
export function sanitised(html: string): string {
  // What stands in a template loads nothing and runs nothing.
  const template = document.createElement("template");
  template.innerHTML = html;
  for (const part of template.content.querySelectorAll("*")) if (!isPlain(part)) part.replaceWith(part.outerHTML);
  return template.innerHTML;
}
