// The manual as the playground has it: the tutorial's lessons, and one page with all the rest.
import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";

const STYLE = `body { max-width: 52em; margin: auto; padding: 16px; font: 16px/1.5 system-ui, sans-serif; }
pre, table { display: block; overflow: auto; } pre { padding: 12px; border-radius: 8px; background: #8882; }
td, th { padding: 4px 12px 4px 0; text-align: left; vertical-align: top; } h1 { margin-top: 2.5em; }
nav { columns: 18em; } nav a { display: block; padding: 4px 0; }`;

const textOf = (page) => readFileSync(`docs/${page}.md`, "utf8");

/** `prefix` is the address of the manual. A link that leads out of the manual stays as its text. */
function htmlOf(markdown, page, prefix) {
  const renderer = {
    heading({ text, tokens, depth }) {
      const anchor = text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
      return `<h${depth} id="${depth === 1 ? page : `${page}-${anchor}`}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link({ href, tokens }) {
      const [isInside, target = page, anchor] = /^(?:(\w+)\.md)?(?:#(.*))?$/.exec(href) ?? [];
      const text = this.parser.parseInline(tokens);
      const opening = `<a href="${prefix}#${target}${anchor ? `-${anchor}` : ""}"${prefix && ' target="_blank"'}>`;
      return isInside ? `${opening}${text}</a>` : text;
    },
    image: () => "",
  };
  return new Marked({ renderer }).parse(markdown);
}

export function lessons() {
  return [...textOf("tutorial").matchAll(/^## (\d+)\. (.*)\n([^]*?)^```(\w+)\n([^]*?)^```/gm)].map(
    ([, number, title, prose, language, text]) => ({
      name: `lesson-${number}.${language}`,
      title,
      html: htmlOf(prose, "tutorial", "manual.html"),
      text,
    }),
  );
}

export function manualPage() {
  const others = readdirSync("docs").flatMap((name) => /^(.*)\.md$/.exec(name)?.[1] ?? []);
  const pages = [...new Set(["language", "non", "library", "notation", "marks", "patterns", ...others])];
  const contents = pages.map(
    (page) => `<a href="#${page}">${new Marked().parseInline(/^# (.*)/.exec(textOf(page))[1])}</a>`,
  );
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="generator" content="smnp playground">
<meta name="viewport" content="width=device-width, initial-scale=1"><meta name="color-scheme" content="light dark">
<title>The manual of smnp</title><style>${STYLE}</style><h2>The manual of smnp</h2><nav>${contents.join("")}</nav>
${pages.map((page) => htmlOf(textOf(page), page, "")).join("")}</html>`;
}
