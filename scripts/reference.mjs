// The text of docs/library.md.
const TITLES = {
  2019: "Edition 2019",
  2020: "Edition 2020",
  non: "The .non language",
  packages: "In both editions",
  hearing: "Hearing, in both editions",
  theory: "Chords, scales and names, in both editions",
};

const INTRODUCTION = `# Library reference

The build writes this page from the declarations in \`stdlib/\`. \`show(name)\` prints the same text in a script.

Signatures are written as in edition 2020: \`name: type\`, \`<either, or>\` and \`...rest\`, with the result after \`->\`.
\`<>\` is any value. Overloads are tried from the top.`;

/** \`.get(this: list, index)\` becomes \`list.get(index)\`. */
function shown({ signature, traits }) {
  const method = /^(\.\w+)\(this(?:: (\w*<.*?>(?=, \w+:|\))|[^,)]+))?(?:, )?(.*)$/.exec(signature);
  if (!method) return signature;
  const [, name, owner = "any", rest] = method;
  return `${owner}${name}${traits.role === "property" ? rest.slice(1) : `(${rest}`}`;
}

function table(heading, declarations) {
  const nameOf = ({ signature }) => /\w+/.exec(signature)[0].toLowerCase();
  const rows = declarations
    .toSorted((a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)))
    .map((declaration) => `| \`${shown(declaration)}\` | ${declaration.doc.replaceAll("|", "\\|")} |`);
  return [`| ${heading} | What it does |`, "| --- | --- |", ...rows].join("\n").repeat(rows.length > 0);
}

export function referencePage(declarations) {
  const sections = Object.entries(declarations).flatMap(([library, all]) => {
    const named = all.filter(({ traits }) => traits.role !== "helper");
    const isMember = ({ signature }) => signature.startsWith(".");
    return [
      `## ${TITLES[library]}`,
      table(
        "Function",
        named.filter((declaration) => !isMember(declaration)),
      ),
      table("Method or property", named.filter(isMember)),
    ];
  });
  return `${[INTRODUCTION, ...sections].filter(Boolean).join("\n\n")}\n`;
}
