import type { LoadedScript } from "../../parse/loading.js";
import type * as S from "../../parse/syntax.js";
import type { Surroundings } from "./frame.js";
import type { Resolver } from "./resolver.js";
import type * as R from "../tree.js";

/** The syntax whose meaning depends on what a name stands for. */
// prettier-ignore
export type Naming =
  | S.Name | S.Assignment | S.Call | S.Member | S.FunctionLiteral | S.Definition | S.ConstantBinding | S.Import
  | S.Declaration | S.Update | S.Index | S.Reference | S.Class | S.Instance;

/** The names that one file sees. Each language has its own rule for them. */
export interface Namespace extends Surroundings {
  readonly script: LoadedScript;
  resolve(resolver: Resolver, node: Naming): R.Node;
  /** What runs before the entry's first statement, and after its last. */
  prologue?(resolver: Resolver): R.Node[];
  epilogue?(resolver: Resolver): R.Node[];
  exports(): R.Export[];
  /** What the program can call, for a program that asks. */
  callableNames(role: "function" | "method"): string[];
}
