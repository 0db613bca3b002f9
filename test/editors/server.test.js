import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, folderWith, ROOT, run, testWith } from "../support/command.js";
import { documentOf, edited, startServer } from "../support/language-client.js";
import { programFiles } from "../support/cases.js";

const FILES = {
  "lib.mus": "## Up an octave.\nfunction lift(note n) { return n.transpose(12); }\nmotif = [@c, @e];\n",
  "user.mus": 'import "lib.mus";\nprintln(lift(@d));\n',
  "tools.non": "/// Twice as much.\nfn double(x) { x * 2 }\nlet gain = 3;\nprivate let secret = 1;\n",
};
const folder = folderWith(FILES);
let server;
test.before(async () => (server = await startServer(CLI, folder)));
test.after(async () => assert.is(await server.stop(), 0));

/** `¦` marks the cursor. */
async function at(method, name, marked, more) {
  const text = marked.replace("¦", "");
  await server.write(name, text);
  return server.ask(method, name, { position: documentOf(text).positionAt(marked.indexOf("¦")), ...more });
}

async function assertOffers(name, marked, wanted, unwanted = []) {
  const labels = (await at("completion", name, marked)).map(({ label }) => label);
  assert.equal(
    [wanted.filter((label) => !labels.includes(label)), unwanted.filter((label) => labels.includes(label))],
    [[], []],
    marked,
  );
}

const placeOf = ({ uri, range: { start } }) => `${basename(uri)}:${start.line + 1}:${start.character + 1}`;

test("diagnostics follow the text, and count columns in UTF-16 units", async () => {
  const found = await server.write("a.mus", 'x = (1 + ;\r\nprintln("🎵", 2 3);\r\nprintlm(1);');
  assert.equal(
    found.map(({ range: { start }, code }) => [start.line, start.character, code]),
    [
      [0, 7, "missing-value"],
      [1, 16, "missing-sign"],
      [2, 0, "unknown-function"],
    ],
  );
  assert.equal(await server.write("a.mus", "println(1);"), []);
});

test("an unsaved change reaches the scripts that import it", async () => {
  assert.equal(await server.write("user.mus", FILES["user.mus"]), []);
  const [, [found]] = await Promise.all([server.write("lib.mus", "\nx = ;"), server.nextDiagnostics("user.mus")]);
  assert.equal([found.range.start.line, found.message.startsWith("lib.mus:2:")], [0, true]);
  await server.write("lib.mus", FILES["lib.mus"]);
});

test("a quick fix leaves no problem behind", async () => {
  for (const [name, text, fixed] of [
    ["a.mus", "printlm(1);", "println(1);"],
    ["a.mus", "x = [1]; y = x[0];", "x = [1]; y = x.get(0);"],
    ["a.mus", "synth({ tempo -> 60 }, @c);", "synth({ bpm -> 60 }, @c);"],
    ["a.mus", "synth(B4);", "synth(@h4);"],
    ["a.mus", "synth(@c @d);", "synth(@c, @d);"],
    ["a.non", "let a = 1\nPRINT a;", "let a = 1;\nPRINT a;"],
    ["a.non", "PRINT [C4^0.5];", "PRINT [C4^64];"],
    ["a.non", "PRINT [@f#3];", "PRINT [F#3];"],
  ]) {
    const [{ range }] = await server.write(name, text);
    const [{ edit }] = await server.ask("codeAction", name, { range, context: { diagnostics: [] } });
    assert.is(edited(text, edit.changes[server.uriOf(name)]), fixed);
    assert.equal(await server.write(name, fixed), []);
  }
});

test("completion knows the type before the dot, in a broken file too", async () => {
  await assertOffers("a.mus", "y = ;\nn = @c;\nprintln(n.¦", ["transpose", "octave"], ["get", "println"]);
  await assertOffers("a.mus", 'import "lib.mus";\nmotif.ge¦\nprintln(1);', ["get", "size"], ["octave"]);
  await assertOffers("a.mus", 'import smnp.io\n"abc".¦', ["length"], ["octave"]);
  await assertOffers("a.non", "let p = [C4 E4];\np.¦\nPLAY;", ["fast"], ["load_instrument"]);
  await assertOffers("a.non", "class A { let size = 1; fn grow() { } }\nlet a = A();\na.¦", ["size", "grow"], ["fast"]);
  await assertOffers("a.non", 'use "tools";\ntools.¦', ["double", "gain"], ["secret"]);
});

test("completion offers names in reach, settings in a map and samples in a pattern", async () => {
  await assertOffers(
    "a.mus",
    'import "lib.mus";\nfunction f(a) { b = 1; }\nfunction g(c) {\n  println(¦\n}',
    ["c", "f", "lift", "motif", "synth"],
    ["a", "b"],
  );
  await assertOffers("a.mus", "synth({ bpm -> 60, ¦", ["attack", "tuning"], ["println", "envelope"]);
  await assertOffers("a.mus", "import smnp.io\nmidi({ in¦ }, [@c])", ["instrument"], ["attack"]);
  await assertOffers("a.non", "let riff = [C4];\nlet beat = [bd ¦", ["sd", "hh", "riff"], ["let"]);
  await assertOffers("a.mus", "import smnp.audio.¦", ["midi", "synth"], ["transpose"]);
  await assertOffers("a.mus", "# about ¦", [], ["synth"]);
});

test("hover shows docs, types and notes", async () => {
  for (const [name, marked, expected] of [
    ["a.mus", "x = ;\nsynth(@¦h3:8d);", /\*\*B3\*\*, dotted eighth note, 246\.94 Hz/],
    ["a.mus", "synth(@¦b);", /Bb4\*\*, quarter note, 466\.16 Hz/],
    ["a.non", "PRINT [A¦4];", /A4\*\*, 440 Hz/],
    ["a.mus", "sy¦nth(@c);", /synth\(.*\n```\nPlays notes and rests one after another/],
    ["a.mus", 'import "lib.mus";\nli¦ft(@c);', /lift\(n: note\)[^]*Up an octave/],
    ["a.mus", 'import "lib.mus";\nprintln(mo¦tif);', /motif: list<note>/],
    ["a.non", 'use "tools";\ntools.dou¦ble(2);', /Twice as much/],
  ]) {
    assert.match((await at("hover", name, marked))?.contents.value ?? marked, expected);
  }
});

test("signature help follows the argument", async () => {
  const { signatures, activeSignature, activeParameter } = await at(
    "signatureHelp",
    "a.mus",
    "function f(a, bb = 2) { }\nf([1, 2], ¦",
  );
  const { label, parameters } = signatures[activeSignature];
  assert.is(label.slice(...parameters[activeParameter].label), "bb");
});

test("definition and references cross imports", async () => {
  const definition = async (name, marked) => (await at("definition", name, marked)).map(placeOf);
  assert.equal(await definition("a.mus", 'import "lib.mus";\nx = ;\nli¦ft(@c);'), ["lib.mus:2:10"]);
  assert.equal(await definition("a.mus", 'import "li¦b.mus";'), ["lib.mus:1:1"]);
  assert.equal(await definition("a.non", 'use "tools" { gain };\nPRINT ga¦in;'), ["tools.non:3:5"]);
  assert.equal(await definition("a.non", "let x = 1;\nfn f(x) { ¦x }"), ["a.non:2:6"]);
  const references = await at("references", "lib.mus", FILES["lib.mus"].replace("lift", "l¦ift"), {
    context: { includeDeclaration: false },
  });
  assert.equal(references.map(placeOf), ["user.mus:2:9"]);
});

test("rename changes one symbol, everywhere", async () => {
  for (const [name, marked, expected] of [
    ["a.mus", "n = 1; function f(¦n) { return n; } f(n: n);", "n = 1; function f(z) { return z; } f(z: n);"],
    ["a.mus", "function f() { ¦k = 1; return function() = k; }", "function f() { z = 1; return function() = z; }"],
    ["a.mus", "3 as i ^ print(¦i); 2 as i ^ print(i);", "3 as z ^ print(z); 2 as i ^ print(i);"],
    ["a.non", 'let ¦v = 1; v += 1; PRINT f"{v}"; PRINT [v];', 'let z = 1; z += 1; PRINT f"{z}"; PRINT [z];'],
    ["a.non", "class ¦K { } fn f(k: K) { K() }", "class z { } fn f(k: z) { z() }"],
    [
      "a.non",
      "class K { let ¦n = 1; fn m() { this.n = this.n } }",
      "class K { let z = 1; fn m() { this.z = this.z } }",
    ],
    ["a.non", 'use "tools" { double };\nPRINT dou¦ble(1);', 'use "tools" { z };\nPRINT z(1);'],
  ]) {
    const { changes } = await at("rename", name, marked, { newName: "z" });
    assert.is(edited(marked.replace("¦", ""), changes[server.uriOf(name)]), expected);
    if (marked.includes("tools"))
      assert.match(edited(FILES["tools.non"], changes[server.uriOf("tools.non")]), "fn z(x)");
  }
});

test("rename refuses what would change the program", async () => {
  for (const [marked, newName, reason] of [
    ["¦a = 1; b = 2; println(a, b);", "b", /taken/],
    ["¦a = 1;", "if", /not a name/],
    ["¦a = 1;\nprintln(a +);", "b", /Mend the error at a.mus:2/],
    ["pri¦ntln(1);", "b", /Only a name/],
  ]) {
    assert.match(await at("rename", "a.mus", marked, { newName }).catch(({ message }) => message), reason);
  }
});

test("outline and formatting", async () => {
  const text = "class A { let x; fn m() { } }\nlet   y=1;\nfn f() { }\n";
  await server.write("a.non", `${text}let = ;`);
  const outline = await server.ask("documentSymbol", "a.non");
  assert.equal(
    outline.map(({ name, children }) => [name, ...children.map((child) => child.name)]),
    [["A", "x", "m"], ["y"], ["f"]],
  );
  await server.write("a.non", text);
  assert.match(
    edited(text, await server.ask("formatting", "a.non", { options: { tabSize: 2, insertSpaces: true } })),
    "let y = 1;",
  );
});

test("every request is answered on scripts that are cut off anywhere", async () => {
  const names = programFiles().filter((name, index) => /\.(mus|non)$/.test(name) && index % 23 === 0);
  for (const [index, name] of names.entries()) {
    const whole = readFileSync(join(ROOT, "fixtures/programs", name), "utf8").slice(0, 1500);
    const text = whole.slice(0, (index * 7919) % whole.length);
    const [cut, position] = [`cut.${name.slice(-3)}`, documentOf(text).positionAt(text.length)];
    assert.instance(await server.write(cut, text), Array);
    for (const method of ["completion", "hover", "signatureHelp", "definition", "documentSymbol"])
      await server.ask(method, cut, { position });
  }
});

testWith("nvim")("Neovim shows diagnostics and formats, set up as the docs say", () => {
  const [, setUp] = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"));
  const cwd = folderWith({
    "song.mus": "printlm(  1);\n",
    "init.lua": setUp.replace(
      '"smnp", "lsp"',
      [process.execPath, CLI, "lsp"].map((word) => JSON.stringify(word)).join(),
    ),
    "try.lua": `vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
      local options = { textDocument = vim.lsp.util.make_text_document_params(), options = { tabSize = 2, insertSpaces = true } }
      local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/formatting", options, 60000))
      io.stdout:write(vim.diagnostic.get(0)[1].message, "\\n", answer.result[1].newText)`,
  });
  const { stdout, stderr } = run(
    "nvim",
    ["--headless", "-u", "init.lua", "-i", "NONE", "-n", "song.mus", "-c", "luafile try.lua", "-c", "qa!"],
    { cwd },
  );
  assert.is(stdout, "There is no function called `printlm`.\nDid you mean `println`?\nprintlm(1);\n", stderr);
});

test.run();
