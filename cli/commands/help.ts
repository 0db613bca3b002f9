import { fs, path, UsageError, writeOutput } from "#process";
import { isAny } from "../../runtime/core/signatures/type-pattern.js";
import { parseSignature, showDeclaration } from "../../runtime/core/signatures/signature.js";
import { catalogue, libraryDocs, type LibraryName } from "../../stdlib/catalogue.js";
import { distFolder } from "../compiling/installation.js";
import { Failure } from "../terminal/failure.js";
import { commandLine } from "../terminal/help.js";
import { IDEAS } from "../terminal/ideas.js";
import * as problems from "../terminal/messages.js";

const HELP = `Shows what a function or a method of the library does, or a page of the manual.

Examples:
  smnp help transpose     in every language that has it
  smnp help list.get      the method of one type; .get for that of any
  smnp help rest          an idea, or a sign in quotes: smnp help "^"
  smnp help patterns      a page of the manual
  smnp help topics        the list of those pages`;

const HEADINGS: Readonly<Record<LibraryName, string>> = {
  2019: "In .mus, edition 2019",
  2020: "In .mus, edition 2020",
  theory: "In .mus, both editions",
  marks: "In .mus, both editions",
  hearing: "In .mus, both editions",
  non: "In .non",
  packages: "In every language",
};

const MANUAL = path.join(distFolder, "../docs");

interface Entry {
  /** All that it may be asked for by: `get`, `.get` and `list.get`. */
  readonly names: readonly string[];
  readonly heading: string;
  readonly text: string;
}

function entriesOf(library: LibraryName): Entry[] {
  return catalogue[library]
    .filter(({ role }) => role !== "helper")
    .map(({ exportName, signature: written, role }) => {
      const signature = parseSignature(written);
      const { name, isMethod, parameters } = signature;
      const receiver = parameters[0]?.pattern;
      const owners = (!receiver || isAny(receiver) ? "any" : receiver.text).replace(/(?<=\w)<.*>/, "");

      const doc = libraryDocs[library][exportName]?.replace(/\[([^\]]+)\]\((\w+)\.md[^)]*\)/g, "$1 (smnp help $2)");
      const text = `  ${showDeclaration(signature, role === "property")}\n      ${doc}`;
      const asMethod = isMethod ? ["", ...(owners.match(/\w+/g) ?? [])].map((owner) => `${owner}.${name}`) : [];
      return { names: [name, ...asMethod], heading: HEADINGS[library], text };
    });
}

function describe(entries: readonly Entry[]): string {
  const under = (heading: string): string[] =>
    entries.filter((entry) => entry.heading === heading).map(({ text }) => text);
  const headings = new Set(entries.map(({ heading }) => heading));
  return [...headings].map((heading) => `${heading}:\n${under(heading).join("\n")}\n`).join("\n");
}

const pageOf = (topic: string): string => fs.readFileSync(path.join(MANUAL, `${topic}.md`), "utf8");

function listTopics(topics: readonly string[]): string {
  const width = Math.max(...topics.map(({ length }) => length));
  return topics.map((topic) => `smnp help ${topic.padEnd(width)}   ${/^# (.*)/.exec(pageOf(topic))?.[1]}\n`).join("");
}

/** `commands` are named on a miss; `main.ts` answers for them. */
export function help(argv: string[], commands: readonly string[]): void {
  const args = commandLine(argv[0] === "->" ? ["--", ...argv] : argv, HELP, {});
  const [asked, ...others] = args.positionals;
  if (asked === undefined || others.length > 0) throw new UsageError("Name one function, method or topic.");
  const name = asked.replace(/\(\)$/, "");
  const topics = fs.readdirSync(MANUAL).flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);
  if (name === "topics") return writeOutput(listTopics(topics));

  const all = (Object.keys(HEADINGS) as LibraryName[]).flatMap(entriesOf);
  const entries = all.filter(({ names }) => names.includes(name));
  const ideas = IDEAS.filter(([words]) => words.split(" ").includes(name)).map(
    ([, page, text]) => `${text}\nMore: smnp help ${page}\n`,
  );
  const answers = [
    ideas,
    entries.length > 0 ? describe(entries) : [],
    topics.includes(name) ? pageOf(name) : [],
  ].flat();
  if (answers.length > 0) return writeOutput(answers.join("\n"));
  throw new Failure(
    problems.noHelp(name, [
      ...all.flatMap(({ names }) => names),
      ...IDEAS.flatMap(([words]) => words.split(" ")),
      ...topics,
      "topics",
      ...commands,
    ]),
  );
}
