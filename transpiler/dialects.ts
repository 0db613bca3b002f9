/** All that differs between the dialects once they are parsed. No later phase asks which one it has. */
import { Kind, type Kinds, type LibraryName, type Vocabulary } from "../stdlib/signatures.js";

/** The runtime function that an operator stands for. Its name also selects its type rule and native form. */
export interface Operator {
  readonly name: OperatorName;
  readonly from: LibraryName | "runtime";
}

// prettier-ignore
export type OperatorName =
  | "add" | "subtract" | "multiply" | "divide" | "power" | "negate"
  | "equal" | "identical" | "less" | "atMost" | "greater" | "atLeast" | "isTrue";

export type OperatorSign = "+" | "-" | "*" | "/" | "%" | "**" | "negate" | "==" | "<" | "<=" | ">" | ">=" | "test";

/** What one of a loop's names takes. */
export type LoopRole = "item" | "index" | "key" | "unset";

export interface Dialect {
  /** Its own library first. A later one supplies the names that the earlier ones lack. */
  readonly libraries: readonly [LibraryName, ...LibraryName[]];
  readonly operators: Readonly<Partial<Record<OperatorSign, Operator>>>;
  /** Where assignment makes a variable: in the running call, or in the innermost block. */
  readonly scopes: "call" | "block";
  /** The roles of so many names in a loop over this kind of value, if there is such a loop. */
  loopRoles(kind: Kinds, names: number): readonly LoopRole[] | undefined;
  /** Whether an `if` that is a loop's body gives the value of its branch. */
  readonly ifHasValue: boolean;
  readonly refusesDuplicateKeys: boolean;
  readonly checksDefaults: boolean;
  readonly vocabulary: Vocabulary;
}

const from = (module: Operator["from"], name: OperatorName): Operator => ({ name, from: module });

const MUS_OPERATORS = {
  "-": from("runtime", "subtract"),
  "*": from("runtime", "multiply"),
  negate: from("runtime", "negate"),
  "<": from("runtime", "less"),
  "<=": from("runtime", "atMost"),
  ">": from("runtime", "greater"),
  ">=": from("runtime", "atLeast"),
  test: from("runtime", "isTrue"),
};

const ROLES_2019: Readonly<Record<Kinds, readonly LoopRole[]>> = {
  [Kind.Integer]: ["item"],
  [Kind.List]: ["index", "item"],
  [Kind.Map]: ["index", "key", "item"],
};

export const EDITION_2019: Dialect = {
  libraries: ["2019"],
  operators: {
    ...MUS_OPERATORS,
    "+": from("runtime", "add"),
    "/": from("2019", "divide"),
    "**": from("2019", "power"),
    "==": from("runtime", "equal"),
  },
  scopes: "call",
  loopRoles(kind, names) {
    const roles = ROLES_2019[kind];
    return roles && names <= roles.length ? roles.slice(roles.length - names) : undefined;
  },
  ifHasValue: false,
  refusesDuplicateKeys: true,
  checksDefaults: true,
  vocabulary: {},
};
