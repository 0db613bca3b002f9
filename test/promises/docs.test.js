// The examples of the README and the docs. A block of `mus`, `non`, `js` or `sh` runs, and an `output` block
// after it is what it must print. A block with `file=NAME` is saved for the page's later blocks instead, and one
// marked `skip` needs something that a test does not have. A `pair` shows a script beside lines of its module.
import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readDeclarations } from "../../scripts/declarations.mjs";
import { referencePage } from "../../scripts/reference.mjs";
import { CLI, folderWith, node, ROOT, run, slow, smnp, succeeded, writeFiles } from "../support/command.js";
import { inThread, printed } from "../support/quick.js";
import { peak, readWav } from "../support/sound.js";

const pages = [
  "README.md",
  "examples/README.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const QUICK_PAGES = ["docs/language.md", "docs/non.md", "docs/notation.md"];
const WIDEST_TABLE = 120;
const OFFLINE = ["--wav", "example.wav", "--duration", "60", "--seed", "1", "--plots", "plots"];

function workspace() {
  const cwd = folderWith({ "bin/smnp": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(join(cwd, "bin/smnp"), 0o755);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/smnp"));
  symlinkSync(join(ROOT, "node_modules/uvu"), join(cwd, "node_modules/uvu"));
  return { cwd, env: { HOME: cwd, PATH: join(cwd, "bin") + delimiter + process.env.PATH } };
}

function runBlock(language, code, options) {
  if (language === "sh") return run("sh", ["-ec", code], options);
  const name = language === "js" ? "example.mjs" : `example.${language}`;
  writeFiles(options.cwd, { [name]: code });
  if (language === "js") return node([name], options);
  const { cwd, env } = options;
  return inThread({ cwd, script: name, args: OFFLINE, home: env.HOME }) ?? smnp([name, ...OFFLINE], options);
}

function checkPair(text, options) {
  const [heading, ...lines] = text.split("\n");
  const [script, module] = heading.split(/ +/);
  const column = heading.indexOf(module);
  writeFiles(options.cwd, { [script]: lines.map((line) => line.slice(0, column)).join("\n") });
  succeeded(smnp(["build", script], options));
  const shown = lines.map((line) => line.slice(column)).join("\n");
  assert.ok(readFileSync(join(options.cwd, module), "utf8").includes(shown.trim()));
}

for (const page of pages) {
  const blocks = [...textOf(page).matchAll(/^```(\w*)(.*)\n([^]*?)^```/gm)];
  const options = workspace();
  blocks.forEach(([, language, marks, code], index) => {
    if (marks.includes("pair"))
      test(`${page}: the script gives the JavaScript beside it`, () => checkPair(code, options));
    const file = /file=(\S+)/.exec(marks)?.[1];
    if (!file && (!["mus", "non", "js", "sh"].includes(language) || marks.includes("skip"))) return;
    slow(test, { unless: QUICK_PAGES.includes(page) })(`${page}: ${file ?? code.split("\n")[0]}`, () => {
      if (file) writeFiles(options.cwd, { [file]: code });
      if (file)
        return assert.is(/\.(mus|non)$/.test(file) ? smnp(["build", file, "-o", "checked.mjs"], options).status : 0, 0);
      const result = runBlock(language, code, options);
      const [, next, , expected] = blocks[index + 1] ?? [];
      if (next === "error") return assert.is(result.stderr, expected);
      const output = succeeded(result);
      if (next === "output") assert.is(output, expected);
    });
  });

  test(`${page}: its tables can be read as plain text`, () => {
    const wide = textOf(page)
      .split("\n")
      .filter((line) => line.startsWith("|") && line.length > WIDEST_TABLE);
    assert.equal(wide, []);
  });

  test(`${page}: its links lead somewhere`, () => {
    const anchor = (heading) =>
      heading
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, "")
        .replaceAll(" ", "-");
    for (const [link, path, name] of textOf(page)
      .replace(/^```[^]*?^```|`.*?`/gm, "")
      .matchAll(/\]\((?!http)([^)#]*)#?(.*?)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(ROOT, target)), link);
      if (name)
        assert.ok(
          textOf(target)
            .match(/^#+ .*/gm)
            .map(anchor)
            .includes(name),
          link,
        );
    }
  });
}

test("the library reference is up to date, and its examples are true", async () => {
  const declarations = await readDeclarations();
  assert.is(textOf("docs/library.md"), referencePage(declarations), "run `npm run build`");
  for (const [library, all] of Object.entries(declarations)) {
    const examples = all
      .flatMap(({ doc }) => [...doc.matchAll(/`([^`]+)` gives `([^`]+)`/g)])
      .filter(([, code]) => /[(.]/.test(code));
    const isNon = library === "non";
    const lines = examples.map(([, code]) => (isNon ? `PRINT ${code};` : `println(${code});`));
    const source = [library === "2020" ? "import smnp.io" : "", ...lines].join("\n");
    assert.is(
      printed(source, { name: isNon ? "main.non" : "main.mus" }),
      examples.map(([, , result]) => `${result}\n`).join(""),
    );
  }
});

test("every dependency is listed once, with the licence that it declares", () => {
  const rows = textOf("docs/dependencies.md").matchAll(/^\| (`.*?)\|.*\| (.*?) +\|$/gm);
  const listed = [...rows].flatMap(([, names, licence]) =>
    names.match(/(?<=`)[^` ,]+(?=`)/g).map((name) => [name, licence]),
  );
  const { dependencies, optionalDependencies, devDependencies } = JSON.parse(textOf("package.json"));
  assert.equal(
    listed.map(([name]) => name).sort(),
    Object.keys({ ...dependencies, ...optionalDependencies, ...devDependencies }).sort(),
  );
  for (const [name, licence] of listed.filter(([name]) => existsSync(join(ROOT, "node_modules", name))))
    assert.is(licence, JSON.parse(textOf(`node_modules/${name}/package.json`)).license, name);
});

for (const name of readdirSync(join(ROOT, "examples")).filter((file) => /\.(mus|non)$/.test(file))) {
  slow(test)(`examples/${name} is listed, checks cleanly and sounds`, () => {
    assert.ok(textOf("examples/README.md").includes(`](${name})`));
    const [file, cwd] = [join(ROOT, "examples", name), folderWith()];
    assert.match(succeeded(smnp(["check", file])), "No problems");
    succeeded(
      smnp([file, "--wav", "out.wav", "--duration", "1", "--seed", "1", "--channels", "1"], { cwd, input: "Ola\n" }),
    );
    assert.ok(peak(readWav(join(cwd, "out.wav"))) > 0.05);
  });
}

test.run();
