/**
 * Open mode, for a prompt. Each input is compiled together with all before it, as one program, but only its own
 * statements are emitted. Globals are properties of the global object, and so outlast the module.
 */
import type { Script } from "../source.js";
import type * as S from "./syntax.js";

type LoadedScript = Script<readonly S.Node[]>;

/** The global that gets the value of an input's last expression. */
export const RESULT = "$result";
/** The global function that loops and calls pass through, so that they can be interrupted. */
export const CHECKPOINT = "$checkpoint";

export interface Opening {
  /** The inputs that have run. */
  readonly earlier: readonly LoadedScript[];
  /** The property that holds each global, by the global's key. It grows. */
  readonly properties: Map<string, string>;
}

// prettier-ignore
const EXPRESSIONS = new Set<S.Node["kind"]>([
  "literal", "name", "list", "map", "operation", "not", "logical", "call", "member", "invocation", "index", "helper",
  "sequence", "function",
]);

/** In `.mus` a loop has a value too. */
export function hasValueToShow(node: S.Node, { dialect }: LoadedScript): boolean {
  return EXPRESSIONS.has(node.kind) || (node.kind === "loop" && dialect.scopes !== "declared");
}
