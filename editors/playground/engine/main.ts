/** The script of every worker. */
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { renderDiagnostic } from "../../../runtime/core/diagnostics/diagnostic.js";
import { CompileError, transpile } from "../../../transpiler/index.js";
import { serve } from "../../server/server.js";
import { JAVASCRIPT_REQUEST, type Script, type Task } from "../tasks.js";
import { perform, render } from "./performing.js";

/** The page writes it before this script. */
declare const TASK: Task;

function javaScriptOf({ name, text }: Script): string {
  try {
    return transpile(text, { filename: name }).code;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return error.diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n");
  }
}

function serveEditor(): void {
  const connection = createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self));
  connection.onRequest(JAVASCRIPT_REQUEST, javaScriptOf);
  serve(connection);
}

if (TASK.kind === "serve") serveEditor();
else if (TASK.kind === "perform") perform(TASK.script);
else render(TASK.script, TASK.seed);
