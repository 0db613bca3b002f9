/** CodeMirror, with the language server in a worker. */
import { syntaxHighlighting } from "@codemirror/language";
import { languageServerExtensions, LSPClient, type Transport } from "@codemirror/lsp-client";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import type { NoteEvent } from "../../../runtime/score/score.js";
import { extensionOf, JAVASCRIPT_REQUEST, type Script } from "../tasks.js";
import { LANGUAGES } from "./highlighting.js";
import { light, lights } from "./lighting.js";
import { sanitised, withTagsEscaped } from "./sanitising.js";

/** A slow phone takes a while to start the server. */
const TIMEOUT_MILLISECONDS = 60_000;

function transportTo(worker: Worker): Transport {
  const handlers = new Set<(message: string) => void>();
  worker.onmessage = ({ data }): void => handlers.forEach((handle) => handle(JSON.stringify(data, withTagsEscaped)));
  return {
    send: (message) => worker.postMessage(JSON.parse(message)),
    subscribe: (handler) => handlers.add(handler),
    unsubscribe: (handler) => handlers.delete(handler),
  };
}

export class Editor {
  private readonly view = new EditorView();
  readonly element = this.view.dom;
  private readonly client: LSPClient;
  private openedCount = 0;
  private litKey = "";

  constructor(
    server: Worker,
    private readonly onEdit: (text: string) => void,
  ) {
    this.client = new LSPClient({
      extensions: languageServerExtensions(),
      sanitizeHTML: sanitised,
      timeout: TIMEOUT_MILLISECONDS,
    }).connect(transportTo(server));
  }

  open({ name, text }: Script): void {
    const language = extensionOf(name);
    const extensions = [
      basicSetup,
      LANGUAGES[language],
      syntaxHighlighting(classHighlighter),
      lights,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script" }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && this.onEdit(state.doc.toString())),
      // With a new address each time, a late answer about one script is never taken for the next.
      this.client.plugin(`file:///${++this.openedCount}/script.${language}`, language),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  light(notes: readonly NoteEvent[]): void {
    const steps = notes.flatMap(({ place }) => place ?? []);
    const key = steps.map(({ line, column }) => [line, column]).join();
    if (key !== this.litKey) light(this.view, steps);
    this.litKey = key;
  }

  javaScriptOf(script: Script): Promise<string> {
    return this.client.request(JAVASCRIPT_REQUEST, script);
  }
}
