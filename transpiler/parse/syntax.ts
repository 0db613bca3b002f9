/** The syntax tree, in which all front ends meet. Names are still text. */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import type { TypePattern } from "../../runtime/core/signatures/type-pattern.js";
import type { OperatorSign } from "../operators/operator.js";
import type { Span } from "../source.js";

export type Constant =
  | { readonly type: "integer"; readonly value: bigint }
  | { readonly type: "float"; readonly value: number }
  /** In `.non`, where a number that is not whole is no type of its own. */
  | { readonly type: "number"; readonly value: number }
  | { readonly type: "nul"; readonly value: "NUL" }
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
  /** In a pattern: whether it is the whole step, or what a `.name` follows. */
  readonly step?: "whole" | "receiver";
}

export interface ListLiteral extends At<"list"> {
  readonly items: readonly Node[];
  /** In a staff, the indices at which a bar starts. */
  readonly bars?: ReadonlySet<number>;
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

/** `let`. */
export interface Declaration extends At<"let"> {
  readonly name: string;
  readonly annotation?: Name | undefined;
  readonly value: Node | undefined;
  readonly doc?: string | undefined;
  /** Above a field. */
  readonly comment?: string | undefined;
  readonly isPrivate: boolean;
  /** The `b` of `let (a, b)`, in a `dsp` block. */
  readonly second?: string | undefined;
  /** Made by the compiler, to copy an outer variable if there is one. */
  readonly isCopy?: boolean;
}

/** An assignment to a declared variable, a field or an element. */
export interface Update extends At<"update"> {
  readonly place: Node;
  /** The `+` of `+=`. */
  readonly sign: OperatorSign | undefined;
  readonly value: Node;
}

export interface Index extends At<"index"> {
  readonly target: Node;
  readonly index: Node;
}

export interface Reference extends At<"reference"> {
  readonly target: Name;
}

export interface Argument {
  readonly byReference?: boolean | undefined;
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
  readonly pattern?: TypePattern;
  /** A type that is still a name, since it may be a class. */
  readonly annotation?: Name | undefined;
  readonly defaultValue?: Node | undefined;
  readonly isNulIfAbsent?: boolean;
  readonly byReference?: boolean;
  readonly isRest: boolean;
}

export interface FunctionLiteral extends At<"function"> {
  readonly parameters: readonly Parameter[];
  readonly result?: TypePattern | undefined;
  readonly annotation?: Name | undefined;
  /** What an anonymous function is called in messages. */
  readonly name?: string;
  readonly body: readonly Node[];
  readonly doc?: string | undefined;
}

/** A named function. A method's receiver is its first parameter. */
export interface Definition extends At<"definition"> {
  readonly name: string;
  readonly function: FunctionLiteral;
  /** Above one of the methods of a class or an `extend`. */
  readonly comment?: string | undefined;
  readonly isMethod: boolean;
  readonly isPrivate: boolean;
}

export interface Class extends At<"class"> {
  readonly name: string;
  readonly fields: readonly Declaration[];
  readonly methods: readonly Definition[];
  readonly doc: string | undefined;
  readonly isPrivate: boolean;
}

export interface DspFunction extends At<"dspFunction"> {
  readonly name: string;
  readonly parameters: readonly Name[];
  readonly body: Block;
}

export interface DspMember extends At<"param" | "state" | "voice state" | "buffer"> {
  readonly name: string;
  /** Its first value, or a buffer's length. Then the ends of a parameter's range. */
  readonly values: readonly [Node, ...Node[]];
}

/** One frame of sound. Only `transpiler/dsp` looks inside. */
export interface Dsp extends At<"dsp"> {
  readonly role: "effect" | "instrument" | "signal" | "object" | "fn";
  readonly name: string;
  readonly members: readonly DspMember[];
  readonly functions: readonly DspFunction[];
}

/** A block, with what the names in it may stand for: another block, or something of the script's. */
export interface FoundDsp {
  readonly block: Dsp;
  readonly scope: (name: string) => FoundDsp | "script" | undefined;
}

/** What a constructor starts from. */
export interface Instance extends At<"instance"> {
  readonly class: Class;
}

export interface ConstantBinding extends At<"constant"> {
  readonly name: string;
  readonly value: Node;
  readonly isPrivate: boolean;
}

export interface Block extends At<"block"> {
  readonly statements: readonly Node[];
  /** Evaluated last, and gives the block's value. */
  readonly result?: Node | undefined;
}

export interface Conditional extends At<"if"> {
  readonly branches: readonly (readonly [condition: Node, body: Node])[];
  readonly otherwise: Node | undefined;
  readonly hasValue?: boolean;
}

export interface Loop extends At<"loop"> {
  readonly subject: Node;
  readonly names: readonly Name[];
  readonly filter: Node | undefined;
  readonly body: Node;
  readonly label?: string | undefined;
}

export interface Jump extends At<"jump"> {
  readonly isBreak: boolean;
  readonly label: string | undefined;
}

export interface Return extends At<"return"> {
  readonly value: Node | undefined;
  /** Added at the end of a function whose last statement gives no value. */
  readonly isSynthetic?: boolean;
}

export interface Throw extends At<"throw"> {
  readonly value: Node;
}

export interface Import extends At<"import"> {
  readonly path: string;
  /** What a `use` binds: the module under a name, or some of its members. */
  readonly alias?: string;
  readonly members?: readonly Name[];
}

/** Stands among statements, before the one that it is about. */
export interface Comment extends At<"comment"> {
  readonly text: string;
}

// prettier-ignore
export type Node =
  | Literal | Name | ListLiteral | MapLiteral | Operation | Not | Logical | Assignment
  | Call | Member | Invocation | Helper | Mistake | Sequence | Held | FunctionLiteral | Definition | ConstantBinding
  | Block | Conditional | Loop | Return | Throw | Import
  | Declaration | Update | Index | Reference | Class | Instance | Jump | Comment | Dsp;

export function childrenOf(node: Node): readonly (Node | undefined)[] {
  const values = (args: readonly Argument[] = []): Node[] => args.map(({ value }) => value);
  // prettier-ignore
  switch (node.kind) {
    case "literal": case "name": case "held": case "import": case "instance": case "jump": case "comment": case "dsp":
      return [];
    case "update": return [node.place, node.value];
    case "index": return [node.target, node.index];
    case "reference": return [node.target];
    case "class": return [...node.fields, ...node.methods];
    case "list": return node.items;
    case "map": return node.entries.flat();
    case "operation": return node.operands;
    case "not": return [node.operand];
    case "logical": return [node.left, node.right];
    case "assignment": case "let": case "constant": case "return": case "throw": return [node.value];
    case "call": return values(node.args);
    case "member": return [node.receiver, ...values(node.args)];
    case "invocation": return [node.callee, ...values(node.args)];
    case "helper": return node.args;
    case "mistake": return node.before;
    case "sequence": return [...node.steps.map(([, value]) => value), node.result];
    case "function": return [...node.parameters.map(({ defaultValue }) => defaultValue), ...node.body];
    case "definition": return [node.function];
    case "block": return [...node.statements, node.result];
    case "if": return [...node.branches.flat(), node.otherwise];
    case "loop": return [node.subject, node.filter, node.body];
  }
}

/** Visits the nodes and all below them, except below one for which `visit` returns false. */
export function walk(nodes: readonly (Node | undefined)[], visit: (node: Node) => unknown): void {
  for (const node of nodes) if (node && visit(node) !== false) walk(childrenOf(node), visit);
}
