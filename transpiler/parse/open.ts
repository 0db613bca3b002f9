/**
 * Open mode, for a prompt. Each input is compiled alone, and more will come. So whatever has a global name lives in a
 * cell, a property of the global object that outlasts the module, and code looks there when it runs.
 */
import { getOrInsert } from "../../runtime/core/maps.js";
import type { TypePattern } from "../../runtime/core/signatures/type-pattern.js";
import type { LoadedScript } from "./loading.js";
import type * as S from "./syntax.js";

/** One name may have a meaning in each of these at once. */
export type NameSpace = "variable" | "constant" | "function" | "method" | "field";

/** What an input must know of those before it. */
export class Session {
  /** The files that have been imported and have run, by their canonical paths. */
  readonly files = new Map<string, LoadedScript>();
  /** How many classes have had each name. */
  readonly classes = new Map<string, number>();
  /** What each variable's latest `let` says that it must hold. */
  readonly annotations = new Map<string, TypePattern>();
  /** The `dsp` blocks, each with the way to find those that it calls. */
  readonly blocks = new Map<string, S.FoundDsp>();
  /** What has been declared since somebody last emptied this. */
  readonly newlyDeclared: [NameSpace, key: string][] = [];
  private readonly declared = new Map<NameSpace, Set<string>>();

  /** The key of a name that belongs to an imported file also holds that file, after a space. */
  declare(space: NameSpace, key: string): void {
    if (this.has(space, key)) return;
    getOrInsert(this.declared, space, () => new Set<string>()).add(key);
    this.newlyDeclared.push([space, key]);
  }

  /** An input may have failed before it set the cell. */
  has(space: NameSpace, key: string): boolean {
    return this.declared.get(space)?.has(key) ?? false;
  }

  names(space: NameSpace): string[] {
    return [...(this.declared.get(space) ?? [])].filter((key) => !key.includes(" "));
  }
}

// prettier-ignore
const EXPRESSIONS = new Set<S.Node["kind"]>([
  "literal", "name", "list", "map", "operation", "not", "logical", "call", "member", "invocation", "index", "helper",
  "sequence", "function",
]);

/** The last statement, if it has a value to show. In `.mus` a loop has one too. */
export function echoedIn({ body, dialect }: LoadedScript): S.Node | undefined {
  const last = body.findLast(({ kind }) => kind !== "comment");
  const isEchoed = last && (EXPRESSIONS.has(last.kind) || (last.kind === "loop" && dialect.scopes !== "declared"));
  return isEchoed ? last : undefined;
}
