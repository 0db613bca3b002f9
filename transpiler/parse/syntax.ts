/** The syntax tree, in which all front ends meet. Names are still text. */
import type { Pattern, Problem } from "../../stdlib/signatures.js";
import type { OperatorSign } from "../dialects.js";
import type { Span } from "../source.js";

export type Constant =
  | { readonly type: "integer"; readonly value: bigint }
  | { readonly type: "float"; readonly value: number }
  | { readonly type: "string"; readonly value: string }
  | { readonly type: "bool"; readonly value: boolean }
  | { readonly type: "note"; readonly value: string }
  | { readonly type: "type"; readonly value: string };

interface At<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

export interface Literal extends At<"literal"> {
  readonly constant: Constant;
}

export interface Name extends At<"name"> {
  readonly name: string;
}

export interface ListLiteral extends At<"list"> {
  readonly items: readonly Node[];
}

export interface MapLiteral extends At<"map"> {
  readonly entries: readonly (readonly [key: Node, value: Node])[];
}

export interface Operation extends At<"operation"> {
  readonly sign: OperatorSign | "!=";
  readonly operands: readonly Node[];
}

export interface Not extends At<"not"> {
  readonly operand: Node;
}

export interface Logical extends At<"logical"> {
  readonly sign: "&&" | "||";
  readonly left: Node;
  readonly right: Node;
}

export interface Assignment extends At<"assignment"> {
  readonly target: Name;
  readonly value: Node;
  readonly isPrivate?: boolean;
}

export interface Argument {
  readonly value: Node;
  readonly name?: string | undefined;
  readonly isSpread?: boolean | undefined;
}

export interface Call extends At<"call"> {
  readonly name: string;
  readonly args: readonly Argument[];
}

/** A method call, or a property if it has no arguments at all. Its span starts at the name. */
export interface Member extends At<"member"> {
  readonly receiver: Node;
  readonly name: string;
  readonly args: readonly Argument[] | undefined;
}

/** A call of whatever function an expression gives. */
export interface Invocation extends At<"invocation"> {
  readonly callee: Node;
  readonly args: readonly Argument[];
}

/** Syntax that stands for a call of one of the dialect's library helpers. */
export interface Helper extends At<"helper"> {
  readonly name: string;
  readonly args: readonly Node[];
}

/** Stops the program if it is reached, once `before` has been evaluated. */
export interface Mistake extends At<"mistake"> {
  readonly problem: Problem;
  readonly before: readonly Node[];
}

/** Evaluates `value` once and lets `body` read it, so that a front end can unfold what is long or compound. */
export interface Sequence extends At<"sequence"> {
  readonly steps: readonly (readonly [held: Held, value: Node])[];
  readonly result: Node;
}

/** Stands for a value that an enclosing `Sequence` holds. Known by identity. */
export interface Held extends At<"held"> {
  readonly name: string;
}

export interface Parameter {
  readonly name: Name;
  readonly pattern: Pattern;
  readonly defaultValue?: Node | undefined;
  readonly isRest: boolean;
}

export interface FunctionLiteral extends At<"function"> {
  readonly parameters: readonly Parameter[];
  readonly result?: Pattern | undefined;
  readonly body: readonly Node[];
  readonly doc?: string | undefined;
}

/** A named function. A method's receiver is its first parameter. */
export interface Definition extends At<"definition"> {
  readonly name: string;
  readonly function: FunctionLiteral;
  readonly isMethod: boolean;
  readonly isPrivate: boolean;
}

export interface ConstantBinding extends At<"constant"> {
  readonly name: string;
  readonly value: Node;
  readonly isPrivate: boolean;
}

export interface Block extends At<"block"> {
  readonly statements: readonly Node[];
}

export interface Conditional extends At<"if"> {
  readonly branches: readonly (readonly [condition: Node, body: Node])[];
  readonly otherwise: Node | undefined;
}

export interface Loop extends At<"loop"> {
  readonly subject: Node;
  readonly names: readonly Name[];
  readonly filter: Node | undefined;
  readonly body: Node;
}

export interface Return extends At<"return"> {
  readonly value: Node | undefined;
}

export interface Throw extends At<"throw"> {
  readonly value: Node;
}

export interface Import extends At<"import"> {
  readonly path: string;
}

// prettier-ignore
export type Node =
  | Literal | Name | ListLiteral | MapLiteral | Operation | Not | Logical | Assignment
  | Call | Member | Invocation | Helper | Mistake | Sequence | Held | FunctionLiteral | Definition | ConstantBinding
  | Block | Conditional | Loop | Return | Throw | Import;

export function childrenOf(node: Node): readonly (Node | undefined)[] {
  const values = (args: readonly Argument[] = []): Node[] => args.map(({ value }) => value);
  // prettier-ignore
  switch (node.kind) {
    case "literal": case "name": case "held": case "import": return [];
    case "list": return node.items;
    case "map": return node.entries.flat();
    case "operation": return node.operands;
    case "not": return [node.operand];
    case "logical": return [node.left, node.right];
    case "assignment": case "constant": case "return": case "throw": return [node.value];
    case "call": return values(node.args);
    case "member": return [node.receiver, ...values(node.args)];
    case "invocation": return [node.callee, ...values(node.args)];
    case "helper": return node.args;
    case "mistake": return node.before;
    case "sequence": return [...node.steps.map(([, value]) => value), node.result];
    case "function": return [...node.parameters.map(({ defaultValue }) => defaultValue), ...node.body];
    case "definition": return [node.function];
    case "block": return node.statements;
    case "if": return [...node.branches.flat(), node.otherwise];
    case "loop": return [node.subject, node.filter, node.body];
  }
}

/** Visits the nodes and all below them, except below one for which `visit` returns false. */
export function walk(nodes: readonly (Node | undefined)[], visit: (node: Node) => unknown): void {
  for (const node of nodes) if (node && visit(node) !== false) walk(childrenOf(node), visit);
}
