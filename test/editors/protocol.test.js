// The server under a client that declares nothing and watches no files.
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ErrorCodes } from "vscode-languageserver-protocol/node";
import { CLI, folderWith, slow } from "../support/command.js";
import { documentOf, edited, startServer } from "../support/language-client.js";

const TUNE = "function tune(n) = n;\n";
const folder = folderWith({ "songs/parts/p.mus": TUNE, "songs/real.mus": "function air(n) = n;\n" });
const save = (name, text) => writeFileSync(join(folder, name), text);
let server;
test.before(async () => (server = await startServer(CLI, folder, {})));

const rename = (name, line, character) => server.ask("rename", name, { position: { line, character }, newName: "z" });

test("rename edits a closed file as it is now", async () => {
  await server.write("songs/a.mus", 'import "parts/p.mus";\ntune(1);');
  for (const start of ["opening = 1;\n", "\r\n\r\n  "]) {
    save("songs/parts/p.mus", start + TUNE);
    const { changes } = await rename("songs/a.mus", 1, 0);
    assert.is(edited(start + TUNE, changes[server.uriOf("songs/parts/p.mus")]), `${start}function z(n) = n;\n`);
  }
});

test("a file that is open by way of a link is edited once, as the editor has it", async () => {
  symlinkSync("real.mus", join(folder, "songs/link.mus"));
  const unsaved = "\n\nfunction air(n) = n;\n";
  await server.write("songs/link.mus", unsaved);
  await server.write("songs/b.mus", 'import "real.mus";\nair(1);');
  const { changes } = await rename("songs/b.mus", 1, 0);
  assert.equal(Object.keys(changes).sort(), ["songs/b.mus", "songs/link.mus"].map(server.uriOf));
  assert.is(edited(unsaved, changes[server.uriOf("songs/link.mus")]), unsaved.replace("air", "z"));
});

slow(test)("diagnostics follow an import that appears, breaks and goes", async () => {
  const codes = async (found) => (await found).map(({ code }) => code);
  assert.equal(await codes(server.write("c.mus", 'import "late.mus";')), ["missing-import"]);
  for (const [change, expected] of [
    [() => save("late.mus", "x = 1;"), []],
    [() => save("late.mus", "x = ;"), ["missing-value"]],
    [() => rmSync(join(folder, "late.mus")), ["missing-import"]],
  ]) {
    change();
    assert.equal(await codes(server.nextDiagnostics("c.mus")), expected);
  }
});

test("a place beyond a line's end is that end", async () => {
  const text = "a = 1; b = a\nlonger = 2;";
  await server.write("d.mus", text);
  assert.is(edited(text, (await rename("d.mus", 0, 15)).changes[server.uriOf("d.mus")]), "z = 1; b = z\nlonger = 2;");
});

test("edits count a byte order mark, and keep it and the line ends", async () => {
  const text = "\ufeffa=1; printlm(a);\r\nb=a;\r\n";
  const [{ range }] = await server.write("d.mus", text);
  const editsOf = ({ changes }) => changes[server.uriOf("d.mus")];
  assert.is(documentOf(text).getText(range).slice(0, 7), "printlm");
  assert.is(edited(text, editsOf(await rename("d.mus", 0, 2))), text.replaceAll("a", "z"));
  const [{ edit }] = await server.ask("codeAction", "d.mus", { range, context: { diagnostics: [] } });
  assert.is(edited(text, editsOf(edit)), text.replace("printlm", "println"));
  assert.is(edited(text, await server.ask("formatting", "d.mus")), "\ufeffa = 1;\r\nprintlm(a);\r\nb = a;\r\n");
});

test("a client that declares nothing gets the plain forms", async () => {
  await server.write("e.non", "class A { fn m() { } }\n/// Adds.\nfn f(a, bb) { a + bb }\nf(1, [A4]);");
  const at = (method, character) => server.ask(method, "e.non", { position: { line: 3, character } });
  const { kind, value } = (await at("hover", 0)).contents;
  assert.is(kind, "plaintext");
  assert.match(value, /^[^`]*f\(a, bb\)\nAdds\.$/);
  assert.match((await at("hover", 7)).contents.value, /^A4, 440 Hz/);
  const [{ parameters, documentation }] = (await at("signatureHelp", 5)).signatures;
  assert.equal([parameters, documentation.kind], [[{ label: "a" }, { label: "bb" }], "plaintext"]);
  assert.is((await at("completion", 1)).find(({ label }) => label === "f").documentation.kind, "plaintext");
  const outline = await server.ask("documentSymbol", "e.non");
  assert.equal(
    outline.map(({ name, containerName = "", location }) => `${containerName}.${name}:${location.range.start.line}`),
    [".A:0", "A.m:0", ".f:2"],
  );
});

test("an untitled document has the language that its editor names", async () => {
  assert.equal(await server.write("untitled:Untitled-1", "let a = 1;", "non"), []);
  assert.equal(Object.keys((await rename("untitled:Untitled-1", 0, 4)).changes), ["untitled:Untitled-1"]);
  assert.equal(await server.write("untitled:Untitled-2", "synth(@c);", "mus"), []);
});

test("an address that no file can have disturbs nothing", async () => {
  assert.equal(await server.write("file:///a%2Fb.mus", "x = 1;"), []);
  assert.equal(await server.write("songs/a.mus", 'import "parts/p.mus";\ntune(2);'), []);
});

test("a client that can is asked to watch files, and gets the versions of what is edited", async () => {
  const workspace = { didChangeWatchedFiles: { dynamicRegistration: true }, workspaceEdit: { documentChanges: true } };
  const able = await startServer(CLI, folder, { workspace });
  await able.write("songs/f.mus", 'import "parts/p.mus";\ntune(1);');
  const request = { position: { line: 1, character: 0 }, newName: "z" };
  const { documentChanges } = await able.ask("rename", "songs/f.mus", request);
  await able.stop();
  assert.equal(Object.fromEntries(documentChanges.map(({ textDocument: { uri, version } }) => [uri, version])), {
    [able.uriOf("songs/f.mus")]: 1,
    [able.uriOf("songs/parts/p.mus")]: null,
  });
  assert.equal([able.registered, server.registered], [["workspace/didChangeWatchedFiles"], []]);
});

test("after shutdown every request is refused", async () => {
  const { connection, exited } = server;
  await connection.sendRequest("shutdown");
  const asked = [rename("d.mus", 0, 1), server.ask("documentSymbol", "d.mus"), connection.sendRequest("shutdown")];
  const codes = await Promise.all(asked.map((answer) => answer.catch(({ code }) => code)));
  await connection.sendNotification("exit");
  assert.equal([codes, await exited], [asked.map(() => ErrorCodes.InvalidRequest), 0]);
});

test.run();
