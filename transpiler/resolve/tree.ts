/**
 * The resolved tree. Every name points at its variable or its overloads, every operator at its
 * function, and each check that a dialect implies stands as a node.
 */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Vocabulary } from "../../runtime/core/kinds.js";
import type { TypePattern } from "../../runtime/core/signatures/type-pattern.js";
import type { Signature } from "../../runtime/core/signatures/signature.js";
import type { CatalogueEntry } from "../../runtime/core/signatures/traits.js";
import type { LibraryName } from "../../stdlib/catalogue.js";
import type { Found } from "../dsp/scope.js";
import type { Dialect } from "../dialects.js";
import type { Operator } from "../operators/operator.js";
import type { Constant } from "../parse/syntax.js";
import type { SourceFile, Span } from "../source.js";
import type { Scope, Variable } from "./variables.js";

export type { Scope, Variable };

/** A set of the bits in `effects.ts`. */
export type Effects = number;

export interface LibraryOverload {
  readonly origin: "library";
  readonly signature: Signature;
  readonly library: LibraryName;
  readonly entry: CatalogueEntry;
}

export interface Parameter {
  readonly variable: Variable;
  readonly defaultValue: Node | undefined;
}

export interface FunctionBody {
  readonly scope: Scope;
  readonly parameters: readonly Parameter[];
  readonly statements: Block;
  /** Whether it has a loop or calls itself, and whether it has arithmetic: together they make knowing its types pay. */
  readonly loops: boolean;
  readonly computes: boolean;
}

export interface UserFunction {
  readonly origin: "user";
  readonly signature: Signature;
  readonly span: Span;
  readonly doc: string | undefined;
  /** Whether other definitions share its name. */
  readonly isOverloaded: boolean;
  readonly isClosure: boolean;
  /** What its author wrote above it, where it is one of several in a class or an `extend`. */
  readonly comment?: string | undefined;
  readonly body: FunctionBody;
  /** The class whose constructor or method it is. */
  readonly memberOf?: Class | undefined;
  /** The function that this is a specialisation of. */
  readonly original?: UserFunction;
}

export interface Class {
  readonly typeName: string;
  readonly fields: readonly string[];
  readonly creator: UserFunction;
  /** Each takes its receiver first. */
  readonly methods: ReadonlyMap<string, UserFunction>;
  /** Its `__str__` and its `query`, up to the last that it has. */
  readonly hooks: readonly (UserFunction | undefined)[];
}

export type Overload = LibraryOverload | UserFunction;

interface At<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
  /** Of evaluating it, with all its parts. */
  readonly effects: Effects;
}

export interface Literal extends At<"literal"> {
  readonly constant: Constant;
}

/** A literal whose meaning a library gives. */
export interface NoteLiteral extends At<"note"> {
  readonly text: string;
  readonly library: LibraryName;
}

/** The first of the variables that is set, else the fallback. Without one, the last is known to be set. */
export interface Read extends At<"read"> {
  readonly variables: readonly Variable[];
  readonly fallback: Node | undefined;
}

/** The first of these that is set already, else the last. */
export type Targets = readonly [Variable, ...Variable[]];

export interface Assignment extends At<"assignment"> {
  readonly targets: Targets;
  readonly value: Node;
}

export interface ListLiteral extends At<"list"> {
  readonly items: readonly Node[];
  /** In a staff, the indices at which a bar starts. */
  readonly bars?: ReadonlySet<number> | undefined;
}

export interface MapLiteral extends At<"map"> {
  readonly entries: readonly (readonly [key: Node, value: Node])[];
}

export interface Operation extends At<"operation"> {
  readonly operator: Operator;
  readonly operands: readonly Node[];
  /** Whether the program has methods that the library calls, and this may reach one. */
  readonly runsHooks: boolean;
  readonly vocabulary: Vocabulary;
}

/** Its operand, like those of `Logical` and every condition, is known to be a bool. */
export interface Not extends At<"not"> {
  readonly operand: Node;
}

export interface Logical extends At<"logical"> {
  readonly sign: "&&" | "||";
  readonly left: Node;
  readonly right: Node;
}

/** The object's field, or else `otherwise`. `object` is safe to evaluate twice, and `owners` are the types that have the field. */
export interface Field extends At<"field"> {
  readonly object: Node;
  readonly name: string;
  readonly owners: readonly string[];
  readonly otherwise: Node;
}

/** Without `otherwise`, it adds the field to a new object. */
export interface FieldAssignment extends At<"fieldAssignment">, Pick<Field, "object" | "name" | "owners"> {
  readonly value: Node;
  readonly otherwise?: Node | undefined;
}

/** A way to read a variable later, and perhaps to set it to `given`. */
export interface Reference extends At<"reference"> {
  readonly read: Node;
  readonly write?: { readonly given: Variable; readonly setter: Node } | undefined;
}

export interface Argument {
  readonly byReference?: boolean | undefined;
  readonly value: Node;
  readonly name?: string | undefined;
  readonly isSpread?: boolean | undefined;
}

export type Overloads = readonly [Overload, ...Overload[]];

/** A call of a function, method or property. A receiver is the first argument. */
export interface Call extends At<"call"> {
  readonly overloads: Overloads;
  readonly args: readonly Argument[];
  /** A variable of the same name, which is called instead if it holds a function. */
  readonly shadow?: Read | undefined;
  /** What the name means in the other edition, and what to say if only that fits. */
  readonly foreign?: { readonly overloads: readonly Overload[]; readonly problem: Problem } | undefined;
  readonly isInLoop: boolean;
  /** As for an operation. */
  readonly runsHooks: boolean;
  readonly vocabulary: Vocabulary;
}

export interface Invocation extends At<"invocation"> {
  readonly callee: Node;
  /** For messages. */
  readonly name: string;
  readonly args: readonly Argument[];
  readonly vocabulary: Vocabulary;
}

export interface FunctionValue extends At<"function"> {
  readonly overloads: Overloads;
}

export interface Capture {
  readonly variable: Variable;
  readonly source: Read;
}

export interface Closure extends At<"closure"> {
  readonly definition: UserFunction;
  readonly captures: readonly Capture[];
  /** The variable by which it sees itself, and the one that is to hold it, which may be changed later. */
  readonly self?: { readonly variable: Variable; readonly holder: Variable } | undefined;
}

/** Where a named function stands in the text. It does nothing when reached. */
export interface Definition extends At<"definition"> {
  readonly definition: UserFunction;
}

/** What a call without a result gives. */
export type Absent = At<"absent">;

/** Fails if its operand gives no value. */
export interface Required extends At<"required"> {
  readonly value: Node;
}

/** Fails unless its operand matches the pattern. */
export interface Check extends At<"check"> {
  readonly value: Node;
  readonly pattern: TypePattern;
  readonly subject: string;
  readonly vocabulary: Vocabulary;
}

/** A mistake, which stops the program if it is reached. */
export interface Failure extends At<"failure"> {
  readonly problem: Problem;
  /** Whether it only stands behind a variable that may be unset, and so is no mistake that can be proven. */
  readonly isFallback?: boolean;
}

/** The fallback of a variable that some path has not set. */
export interface Unset extends At<"unset"> {
  readonly name: string;
}

export interface Block extends At<"block"> {
  readonly scope?: Scope | undefined;
  readonly statements: readonly Node[];
  /** Evaluated last, and gives the block's value. */
  readonly result?: Node | undefined;
}

/** Has the value of the branch taken. */
export interface Conditional extends At<"if"> {
  readonly branches: readonly (readonly [condition: Node, body: Node])[];
  readonly otherwise: Node;
  /** Whether the compiler added it, to choose between two meanings of one piece of text. */
  readonly isSynthetic?: boolean;
}

/** What the jumps inside a loop know it by. */
export interface LoopExit {
  readonly label: string | undefined;
  isBroken: boolean;
  /** Whether a jump from an inner loop needs it to have a label. */
  isLabelled: boolean;
}

export interface Jump extends At<"jump"> {
  readonly isBreak: boolean;
  /** Undefined for the innermost loop. */
  readonly exit: LoopExit | undefined;
}

export interface Loop extends At<"loop"> {
  readonly exit: LoopExit;
  readonly scope: Scope | undefined;
  readonly subject: Node;
  readonly names: readonly Targets[];
  readonly filter: Node | undefined;
  readonly body: Node;
  readonly dialect: Dialect;
}

export interface Return extends At<"return"> {
  readonly value: Node;
  readonly isSynthetic: boolean;
}

export interface Throw extends At<"throw"> {
  readonly value: Node;
  readonly vocabulary: Vocabulary;
}

/** Marks where the statements of another file begin, or where the importer's resume. */
export interface FileMark extends At<"file"> {
  readonly file: SourceFile;
}

export interface Comment extends At<"comment"> {
  readonly text: string;
}

/** The class of a `dsp` block, which has been checked. */
export interface Dsp extends At<"dsp">, Found {}

// prettier-ignore
export type Node =
  | Literal | NoteLiteral | Read | Assignment | ListLiteral | MapLiteral | Operation | Not | Logical
  | Call | Invocation | FunctionValue | Closure | Definition | Absent | Required | Check | Failure | Unset
  | Block | Conditional | Loop | Return | Throw | FileMark | Field | FieldAssignment | Reference | Jump
  | Comment | Dsp;

export type Export =
  | { readonly name: string; readonly variable: Variable; readonly isCertain: boolean }
  | { readonly name: string; readonly overloads: readonly [UserFunction, ...UserFunction[]] };

export interface Program {
  /** The entry first. */
  readonly files: readonly SourceFile[];
  readonly globals: Scope;
  readonly statements: readonly Node[];
  readonly functions: readonly UserFunction[];
  readonly classes: readonly Class[];
  readonly exports: readonly Export[];
  /** The library's declarations that it may call. */
  readonly libraryUses: readonly CatalogueEntry[];
  readonly vocabulary: Vocabulary;
  /** The methods that the library calls. */
  readonly hooks: readonly UserFunction[];
  /** Whether more code will come: see `parse/open.ts`. */
  readonly isOpen: boolean;
  /** Whether code that is not part of it may give it a function that waits. */
  readonly mayMeetWaiting: boolean;
  /** Set if the program looks at its own calls and variables. */
  readonly inspection: { readonly functions: readonly string[]; readonly methods: readonly string[] } | undefined;
}
