/** What the page and its workers say to each other. All workers run one script, the engine, each with its own task. */

export interface Script {
  /** Its extension picks the language. */
  readonly name: string;
  readonly text: string;
}

export type Task =
  | { readonly kind: "serve" }
  | { readonly kind: "perform"; readonly script: Script }
  /** A later version of the piece that is being performed. */
  | { readonly kind: "render"; readonly script: Script; readonly seed: number };

/** The build fills it in. It is text, because a page on disk can start a worker only from a blob. */
declare const SMNP_ENGINE: string;

export const workerCode = (task: Task): string => `const TASK = ${JSON.stringify(task)};\n${SMNP_ENGINE}`;

export const workerBlob = (task: Task): Blob => new Blob([workerCode(task)], { type: "text/javascript" });

/** To a performance: the code of a worker that renders the next version. */
export interface Update {
  readonly nextVersion: Blob;
}

/** From a performance: whether that version ran to its end, and so will take over. */
export interface Updated {
  readonly isUpdated: boolean;
}

/** Our own request to the language server. It takes a `Script`, and gives its module or its errors as text. */
export const JAVASCRIPT_REQUEST = "smnp/javascript";

export const extensionOf = (name: string): "mus" | "non" => (name.endsWith(".non") ? "non" : "mus");
