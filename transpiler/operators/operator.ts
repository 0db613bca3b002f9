/** An operator as one row: its function, the type of its result, and the shortcuts that some types allow. */
import type { Kinds } from "../../runtime/core/kinds.js";
import type { LibraryName } from "../../stdlib/catalogue.js";
import type { Type } from "../types.js";

export type Sign = "+" | "-" | "*" | "/" | "%" | "**" | "==" | "<" | "<=" | ">" | ">=" | "&" | "~" | ">>";

/** How an operator is written. A condition is tested. */
export type OperatorSign = Sign | "negate" | "test";

export interface ImportedFunction {
  readonly from: LibraryName | "runtime";
  readonly name: string;
}

/** The type of the result. An empty one means that the operator is sure to fail. */
export type Rule = (a: Type, b: Type) => Type;

export interface Operand {
  readonly type: Type;
  /** Whether evaluating it does nothing and cannot fail. */
  readonly isPlain: boolean;
  /** Whether it is a literal number other than 0. */
  readonly isNonZero: boolean;
  /** Whether it is a list literal with one item. */
  readonly isOneItem: boolean;
  /** Whether it is a product of two small integers. */
  readonly isSmallProduct: boolean;
}

/** An operator in its place. A unary one has its operand on both sides. */
export interface Use {
  readonly operator: Operator;
  readonly a: Operand;
  readonly b: Operand;
  readonly result: Type;
}

/** Operands go in as values, as values with known floats unmarked, or each checked and made a double. */
export type Passing = "values" | "unmarked" | "doubles";

/** What an operation compiles to. `givesBare` says that the result is a float without its mark. */
export type Form = { readonly takes: Passing; readonly givesBare?: boolean } & (
  | { readonly kind: "call"; readonly callee: ImportedFunction }
  /** JavaScript's operator. The right operand goes through `guard` first. */
  | {
      readonly kind: "native";
      readonly sign: Exclude<Sign, "==" | "**" | "&" | "~" | ">>"> | "===";
      readonly guard?: ImportedFunction;
    }
  /** `-a`; `0 - a`; `a` as it is. */
  | { readonly kind: "minus" | "from-zero" | "operand" }
  /** `items + [item]`, which needs no list for the one item. */
  | { readonly kind: "append" }
  /** `a.concat(b)`, of two lists. */
  | { readonly kind: "concat" }
  /** `a * b < c`, with JavaScript's product. */
  | { readonly kind: "rough"; readonly sign: "<" | "<=" | ">" | ">=" }
);

export type Shortcut = (use: Use) => Form | undefined;

export interface Operator extends ImportedFunction {
  /** For messages. A test has none. */
  readonly sign?: Sign;
  readonly result: Rule;
  /** The first that applies is taken, and else the function is called. */
  readonly shortcuts: readonly Shortcut[];
  /** The kinds that it refuses to divide by zero. */
  readonly refusesZero?: Kinds;
  /** Whether its function always gives a float, and so gives it bare. */
  readonly givesBare?: boolean;
  /** Whether knowing its types makes it faster. */
  readonly computes?: boolean;
  /** As for a library function. */
  readonly calls?: "hooks";
}

export type Operators = Readonly<Partial<Record<OperatorSign, Operator>>>;
