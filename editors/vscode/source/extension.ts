/** The VS Code extension. All that it knows of the languages comes from the `smnp` command. */
import { homedir } from "node:os";
import { commands, type ExtensionContext, type Terminal, type Uri, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { type Command, findCommand } from "./command.js";
import * as messages from "./messages.js";
import { Playing } from "./playing.js";

const LANGUAGES = ["mus", "non"];

let client: LanguageClient | undefined;
let current: { playing: Playing; terminal: Terminal } | undefined;

/** Tells the user if it is missing. */
function smnp(): Command | undefined {
  const setting = workspace.getConfiguration("smnp").get<string>("path") || "smnp";
  const command = findCommand(setting, workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir());
  if (!command) {
    void window
      .showErrorMessage(messages.missingCommand(setting), messages.OPEN_SETTING)
      .then((choice) => choice && commands.executeCommand("workbench.action.openSettings", "smnp.path"));
  }
  return command;
}

async function stopServer(): Promise<void> {
  const old = client;
  client = undefined;
  // One that never started has told the user so, and cannot be stopped.
  await old?.start().then(
    () => old.dispose(),
    () => undefined,
  );
}

async function startServer(): Promise<void> {
  await stopServer();
  const command = smnp();
  if (!command) return;
  client = new LanguageClient(
    "smnp",
    { command: command.program, args: [...command.args, "lsp", "--stdio"] },
    { documentSelector: LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))) },
  );
  // The client shows its own failure, and playing works without it.
  client.start().catch(() => undefined);
}

const showPlaying = (isPlaying: boolean): void =>
  void commands.executeCommand("setContext", "smnp.isPlaying", isPlaying);

/** The button above an editor names its file. */
async function play(uri?: Uri): Promise<void> {
  const document = uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
  if (document?.uri.scheme !== "file" || !LANGUAGES.includes(document.languageId)) {
    return void window.showInformationMessage(messages.NOTHING_TO_PLAY);
  }
  const command = smnp();
  if (!command || !workspace.isTrusted || (document.isDirty && !(await document.save()))) return;
  stop();
  current?.terminal.dispose();
  const playing: Playing = new Playing(command, document.fileName, () => {
    if (current?.playing === playing) showPlaying(false);
  });
  current = { playing, terminal: window.createTerminal({ name: "smnp", pty: playing }) };
  current.terminal.show(true);
  showPlaying(true);
}

function stop(): void {
  current?.playing.close();
}

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  let starting = startServer();
  subscriptions.push(
    commands.registerCommand("smnp.play", play),
    commands.registerCommand("smnp.stop", stop),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("smnp.path")) starting = starting.then(startServer);
    }),
  );
  return starting;
}

export function deactivate(): Promise<void> {
  stop();
  return stopServer();
}
