import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { findCommand } from "../../editors/vscode/source/command.ts";
import { CLI, folderWith, ROOT } from "../support/command.js";

const require = createRequire(import.meta.url);
const { listTokens } = require("../../dist/compiler.cjs");
const readJson = (path) => JSON.parse(readFileSync(join(ROOT, "editors/vscode", path), "utf8"));
const { contributes } = readJson("package.json");

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => readJson(contributes.grammars.find(({ scopeName }) => scopeName === scope).path),
});
const grammars = { mus: await registry.loadGrammar("source.mus"), non: await registry.loadGrammar("source.non") };

/** For each line, its pieces with their innermost scopes. */
function highlighted(language, source) {
  let state = textmate.INITIAL;
  return source.split("\n").map((line) => {
    const { tokens, ruleStack } = grammars[language].tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex: start, endIndex: end, scopes }) => ({
      start,
      text: line.slice(start, end),
      scope: scopes.at(-1),
    }));
  });
}

function assertScopes(language, source, expected) {
  const pieces = highlighted(language, source).flat();
  for (const [text, scope] of Object.entries(expected)) {
    assert.is(pieces.find((piece) => piece.text === text)?.scope, `${scope}.${language}`, text);
  }
}

test("in .mus a sharp is no comment, and a comment holds no code", () => {
  assertScopes("mus", '## Doc\nfunction żal(note n) { $ @f#5:8d || } # if @c\n"# text" @g4# hidden', {
    "## Doc": "comment.line.documentation",
    żal: "entity.name.function",
    note: "support.type",
    "@f#5:8d": "constant.character.note",
    "||": "keyword.other.staff",
    "# if @c": "comment.line.number-sign",
    '"# text"': "string.quoted.double",
    "# hidden": "comment.line.number-sign",
  });
});

test("in .non a format string holds code, and a comment may span lines", () => {
  assertScopes("non", 'PRINT f"{{ {#{a: 0xF}.get(F#4)} let"; /* a\nfn */ [bd _]', {
    PRINT: "keyword.other.command",
    "{{": "constant.character.escape",
    "0xF": "constant.numeric",
    "F#4": "constant.character.note",
    " let": "string.interpolated",
    "fn ": "comment.block",
    _: "constant.character.rest",
  });
});

test("the highlighter agrees with the lexer on the examples", () => {
  const SCOPES = { NOTE: /\.note\./, STRING: /^string/, INTEGER: /numeric/, FLOAT: /numeric/, NUMBER: /numeric/ };
  for (const filename of readdirSync(join(ROOT, "examples")).filter((name) => /\.(mus|non)$/.test(name))) {
    const source = readFileSync(join(ROOT, "examples", filename), "utf8");
    const lines = highlighted(filename.slice(-3), source);
    for (const [token, line, column, type] of listTokens(source, { filename }).matchAll(/^(\d+):(\d+) +(\w+).*/gm)) {
      const { scope } = lines[line - 1].findLast(({ start }) => start < column);
      assert.match(scope, SCOPES[type] ?? /^(?!comment|string|constant\.numeric)/, `${filename}:${token} is ${scope}`);
    }
  }
});

test("every keyword of the grammars is highlighted", () => {
  for (const [language, name] of Object.entries({ mus: "Mus", non: "Non" })) {
    const words = readFileSync(join(ROOT, `grammar/${name}.g4`), "utf8").match(/(?<=')[a-zA-Z]{2,}(?=')/g);
    for (const word of words) assert.not.match(highlighted(language, word)[0][0].scope, /^source/, word);
  }
});

test("a note is one word", () => {
  const [mus, non] = contributes.languages
    .map(({ configuration }) => readJson(configuration).wordPattern)
    .map(({ pattern, flags }) => new RegExp(pattern, `g${flags}`));
  assert.equal("żal(@f#5:8d, 0.5)".match(mus), ["żal", "@f#5:8d", "0.5"]);
  assert.equal("[F#4 bd].fast".match(non), ["F#4", "bd", "fast"]);
});

test("the command is found on the PATH or by its path, and never by chance in the open folder", () => {
  const folder = folderWith({ "bin/smnp": "" });
  const found = { program: join(folder, "bin/smnp"), args: [] };
  chmodSync(found.program, 0o755);
  const [before, cwd] = [process.env.PATH, process.cwd()];
  process.chdir(folder);
  process.env.PATH = "bin";
  const byChance = findCommand("smnp", folder);
  process.env.PATH = `${join(folder, "bin")}:${dirname(process.execPath)}`;
  const commands = ["smnp", "bin/smnp", CLI, "bin/absent"].map((setting) => findCommand(setting, folder));
  process.env.PATH = before;
  process.chdir(cwd);
  assert.is(byChance, undefined);
  assert.equal(commands, [found, found, { program: process.execPath, args: [CLI] }, undefined]);
});

test.run();
