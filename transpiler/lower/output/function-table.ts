import type * as t from "@babel/types";
import type * as R from "../../resolve/tree.js";
import type { Binding } from "./bindings.js";

export interface Chooser {
  readonly binding: Binding;
  readonly givesBare: boolean;
}

/** The functions that the module has needed so far. One that nothing needs is left out. */
export class FunctionTable {
  readonly bindings = new Map<R.UserFunction, Binding>();
  readonly declarations = new Map<R.UserFunction, t.FunctionDeclaration>();
  /** What stands for each function's resumable form, in the two maps above. */
  readonly resumables = new Map<R.UserFunction, R.UserFunction>();
  readonly choosers = new Map<string, Chooser>();
  readonly chooserDeclarations: t.FunctionDeclaration[] = [];
  readonly ids = new Map<R.Overload, number>();
  /** Where each definition stands, or each file begins, among the top-level statements. */
  readonly positions = new Map<t.Statement, R.UserFunction | string>();
}
