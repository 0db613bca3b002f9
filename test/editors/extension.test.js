// The VS Code extension with the real command, and a stand-in for the editor.
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, folderWith, ROOT } from "../support/command.js";

const [{ text: CODE }] = buildSync({
  entryPoints: [join(ROOT, "editors/vscode/source/extension.ts")],
  external: ["vscode", "vscode-languageclient"],
  platform: "node",
  bundle: true,
  write: false,
}).outputFiles;

class EventEmitter {
  event = (listener) => (this.fire = listener);
}

/** Activates the extension in an editor that shows this script. */
async function editorWith(name, source, { path = CLI, isTrusted = true } = {}) {
  const fileName = join(folderWith({ [name]: source }), name);
  const editor = { commands: {}, servers: [], errors: [], screen: "", isPlaying: false };
  let look;
  editor.until = (isThere) => new Promise((resolve) => (look = () => isThere() && resolve())());
  const modules = {
    vscode: {
      EventEmitter,
      commands: {
        registerCommand: (id, run) => (editor.commands[id] = run),
        executeCommand(command, key, value) {
          if (key === "smnp.isPlaying") editor.isPlaying = value;
          look?.();
        },
      },
      workspace: { isTrusted, getConfiguration: () => ({ get: () => path }), onDidChangeConfiguration() {} },
      window: {
        activeTextEditor: { document: { uri: { scheme: "file" }, languageId: "mus", fileName } },
        showErrorMessage: async (message) => void editor.errors.push(message),
        createTerminal({ pty }) {
          editor.terminal = pty;
          pty.onDidWrite((text) => {
            editor.screen += text;
            look?.();
          });
          return { show: () => pty.open() };
        },
      },
    },
    "vscode-languageclient/node": {
      LanguageClient: class {
        constructor(id, server) {
          editor.servers.push(server);
        }
        async start() {}
      },
    },
  };
  const [module, require] = [{}, createRequire(import.meta.url)];
  new Function("module", "require", CODE)(module, (id) => modules[id] ?? require(id));
  await module.exports.activate({ subscriptions: [] });
  return editor;
}

test("it starts the server, and plays a script of any name in a terminal that takes answers", async () => {
  const editor = await editorWith("-${a} b.mus", 'println("Hello, ", read("Name? "));');
  assert.equal(editor.servers[0].args, [CLI, "lsp", "--stdio"]);
  await editor.commands["smnp.play"]();
  await editor.until(() => editor.screen.includes("Name? ") || !editor.isPlaying);
  editor.terminal.handleInput("Ada\r");
  await editor.until(() => !editor.isPlaying);
  assert.match(editor.screen, /Hello, Ada\r\n\r\nFinished\.\r\n$/);
});

test("Stop ends a script that waits", async () => {
  const editor = await editorWith("a.mus", 'read("Name? ");');
  await editor.commands["smnp.play"]();
  assert.ok(editor.isPlaying);
  editor.commands["smnp.stop"]();
  await editor.until(() => !editor.isPlaying);
  assert.match(editor.screen, /Stopped\.\r\n$/);
});

test("nothing is played in a folder that is not trusted, and a missing command is named", async () => {
  const untrusted = await editorWith("a.mus", "", { isTrusted: false });
  await untrusted.commands["smnp.play"]();
  assert.is(untrusted.terminal, undefined);
  const { errors, servers } = await editorWith("a.mus", "", { path: "absent/smnp" });
  assert.match(errors[0], '"absent/smnp" was not found');
  assert.equal(servers, []);
});

test.run();
