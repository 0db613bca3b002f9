/** All that differs between the dialects once they are parsed. No later phase asks which one it has. */
import type { Problem } from "../runtime/core/diagnostics/diagnostic.js";
import { Kind, type Kinds, NON_VOCABULARY, type Vocabulary } from "../runtime/core/kinds.js";
import type { LibraryName } from "../stdlib/catalogue.js";
import * as problems from "./messages/index.js";

/** The runtime function that an operator stands for. Its name also selects its type rule and native form. */
export interface Operator {
  readonly name: OperatorName;
  readonly from: LibraryName | "runtime";
}

// prettier-ignore
export type OperatorName =
  | "add" | "subtract" | "multiply" | "divide" | "power" | "negate" | "plus" | "quotient" | "floatPower"
  | "equal" | "identical" | "less" | "atMost" | "greater" | "atLeast" | "isTrue"
  | "sum" | "difference" | "product" | "ratio" | "remainder" | "opposite"
  | "same" | "below" | "notAbove" | "above" | "notBelow" | "isTruthy";

export type OperatorSign = "+" | "-" | "*" | "/" | "%" | "**" | "negate" | "==" | "<" | "<=" | ">" | ">=" | "test";

/** What one of a loop's names takes. */
export type LoopRole = "item" | "index" | "key" | "unset";

export interface Dialect {
  /** Its own library first. A later one supplies the names that the earlier ones lack. */
  readonly libraries: readonly [LibraryName, ...LibraryName[]];
  readonly operators: Readonly<Partial<Record<OperatorSign, Operator>>>;
  /** Where assignment makes a variable: in the running call, in the innermost block, or nowhere, as `let` does that. */
  readonly scopes: "call" | "block" | "declared";
  /** The roles of so many names in a loop over this kind of value, if there is such a loop. */
  loopRoles(kind: Kinds, names: number): readonly LoopRole[] | undefined;
  /** Whether an `if` that is a loop's body gives the value of its branch. */
  readonly ifHasValue: boolean;
  readonly refusesDuplicateKeys: boolean;
  readonly checksDefaults: boolean;
  readonly vocabulary: Vocabulary;
  /** What to say of code that only the next of its libraries could run. */
  readonly otherEdition?: Problem;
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

const EDITION_2019: Dialect = {
  libraries: ["2019", "2020", "packages"],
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
  otherEdition: problems.otherEdition(2019, problems.editionHints[2020]),
};

const ROLES_2020: Readonly<Record<Kinds, readonly LoopRole[]>> = {
  [Kind.Integer]: ["item"],
  [Kind.String]: ["item", "index"],
  [Kind.List]: ["item", "index"],
  [Kind.Map]: ["item", "key", "index"],
};

const EDITION_2020: Dialect = {
  libraries: ["2020", "2019", "packages"],
  operators: {
    ...MUS_OPERATORS,
    "+": from("2020", "plus"),
    "/": from("2020", "quotient"),
    "**": from("2020", "floatPower"),
    "==": from("runtime", "identical"),
  },
  scopes: "block",
  loopRoles(kind, names) {
    const roles = ROLES_2020[kind];
    return roles && Array.from({ length: names }, (_, index) => roles[index] ?? "unset");
  },
  ifHasValue: true,
  refusesDuplicateKeys: false,
  checksDefaults: false,
  vocabulary: { integer: "int" },
  otherEdition: problems.otherEdition(2020, problems.editionHints[2019]),
};

const ROLES_NON: Readonly<Record<Kinds, readonly LoopRole[]>> = {
  [Kind.Integer]: [],
  [Kind.String]: ["item"],
  [Kind.List]: ["item"],
  [Kind.Map]: ["key"],
  [Kind.Object]: ["item"],
};

export const NON: Dialect = {
  libraries: ["non", "packages"],
  operators: {
    "+": from("non", "sum"),
    "-": from("non", "difference"),
    "*": from("non", "product"),
    "/": from("non", "ratio"),
    "%": from("non", "remainder"),
    negate: from("non", "opposite"),
    "==": from("non", "same"),
    "<": from("non", "below"),
    "<=": from("non", "notAbove"),
    ">": from("non", "above"),
    ">=": from("non", "notBelow"),
    test: from("non", "isTruthy"),
  },
  scopes: "declared",
  loopRoles: (kind, names) => (ROLES_NON[kind]?.length === names ? ROLES_NON[kind] : undefined),
  ifHasValue: false,
  refusesDuplicateKeys: false,
  checksDefaults: false,
  vocabulary: NON_VOCABULARY,
};

export const EDITIONS = { 2019: EDITION_2019, 2020: EDITION_2020 };
export type Edition = keyof typeof EDITIONS;
