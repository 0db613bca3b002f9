// The text of docs/library.md.
const TITLES = {
  2019: "Edition 2019",
  2020: "Edition 2020",
  non: "The .non language",
  packages: "In both editions",
  hearing: "Hearing, in both editions",
  marks: "Marks on notes, in both editions",
  theory: "Chords, scales and names, in both editions",
};

const INTRODUCTION = `# Library reference

The build writes this page from the declarations in \`stdlib/\`. \`smnp help NAME\` prints one entry.

Signatures are written as in edition 2020: \`name: type\`, \`<either, or>\` and \`...rest\`, with the result after \`->\`.
\`<>\` is any value. Overloads are tried from the top.`;

function entries(heading, declarations) {
  const nameOf = ({ signature }) => /\w+/.exec(signature)[0].toLowerCase();
  const items = declarations
    .toSorted((a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)))
    .map(({ shown, doc }) => `- \`${shown}\`\\\n  ${doc}`);
  return items.length > 0 ? [`### ${heading}`, items.join("\n")] : [];
}

export function referencePage(declarations) {
  const sections = Object.entries(declarations).flatMap(([library, all]) => {
    const named = all.filter(({ traits }) => traits.role !== "helper");
    const isMember = ({ signature }) => signature.startsWith(".");
    return [
      `## ${TITLES[library]}`,
      ...entries(
        "Functions",
        named.filter((declaration) => !isMember(declaration)),
      ),
      ...entries("Methods and properties", named.filter(isMember)),
    ];
  });
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}
