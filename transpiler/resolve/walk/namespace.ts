import type { LoadedScript } from "../../parse/loading.js";
import type * as S from "../../parse/syntax.js";
import type * as R from "../tree.js";
import type { GlobalNames } from "./frame.js";
import type { Resolver } from "./resolver.js";

/** The syntax whose meaning depends on what a name stands for. */
// prettier-ignore
export type NameNode =
  | S.Name | S.Assignment | S.Call | S.Member | S.FunctionLiteral | S.Definition | S.ConstantBinding | S.Import
  | S.Declaration | S.Update | S.Index | S.Reference | S.Class | S.Instance;

/** The names that one file sees. Each language has its own rule for them. */
export interface Namespace extends GlobalNames {
  readonly script: LoadedScript;
  resolve(resolver: Resolver, node: NameNode): R.Node;
  /** The program's methods that the library calls. */
  readonly hooks: readonly R.UserFunction[];
  /** What runs after the entry's last statement. By then all the rest is resolved. */
  epilogue?(resolver: Resolver): R.Node[];
  exports(resolver: Resolver): R.Export[];
  /** What the program can call, for a program that asks. */
  callableNames(role: "function" | "method"): string[];
}
