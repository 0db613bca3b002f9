/**
 * The resolved tree. Every name points at its variable or its overloads, every operator at its
 * function, and each check that a dialect implies stands as a node.
 */
import type { Problem } from "../../runtime/core/diagnostics/diagnostic.js";
import type { Vocabulary } from "../../runtime/core/kinds.js";
import type { Pattern } from "../../runtime/core/signatures/pattern.js";
import type { Signature } from "../../runtime/core/signatures/signature.js";
import type { CatalogueEntry } from "../../runtime/core/signatures/traits.js";
import type { LibraryName } from "../../stdlib/catalogue.js";
import type { Dialect, Operator } from "../dialects.js";
import type { Literal } from "../parse/syntax.js";
import type { SourceFile, Span } from "../source.js";

export type { Literal };

export class Scope {
  /** Under a private name's key too. A variable is here once any path may have set it. */
  readonly variables = new Map<string, Variable>();

  /** `depth` is 0 for the globals and for a call's own scope. */
  constructor(readonly depth: number) {}
}

export class Variable {
  /** How many places in the text set it. A parameter's call is one. */
  assignments = 0;
  isSetInLoop = false;
  /** Whether a function other than its own sets it, so that any call may change it. */
  isSetElsewhere = false;
  isUsedOutsideLoops = false;
  /** Whether it is a parameter that stands for the caller's variable. */
  isReference = false;
  /** Whether some read may find it unset. */
  isUncertain = false;
  /** Whether it is used anywhere but inside a loop that names it. If not, each such loop can declare its own. */
  outlivesItsLoops = false;
  /** How many loops that name it enclose the code being resolved. */
  openLoops = 0;

  constructor(
    readonly name: string,
    readonly scope: Scope,
    /** Made up by the compiler, and so without a claim to its name. */
    readonly isSynthetic = false,
  ) {}
}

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
  /** Whether it has a loop, and whether it has arithmetic: together they make knowing its types pay. */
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
  body: FunctionBody;
  /** Resolves the text again, for a copy that will have narrower parameters. Closures cannot. */
  readonly copyBody?: () => FunctionBody;
  /** The function that this is such a copy of. */
  readonly original?: UserFunction;
}

export type Overload = LibraryOverload | UserFunction;

interface At<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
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
export type Targets = readonly [...Variable[], Variable];

export interface Assignment extends At<"assignment"> {
  readonly targets: Targets;
  readonly value: Node;
}

export interface ListLiteral extends At<"list"> {
  readonly items: readonly Node[];
}

export interface MapLiteral extends At<"map"> {
  readonly entries: readonly (readonly [key: Node, value: Node])[];
}

export interface Operation extends At<"operation"> {
  readonly operator: Operator;
  readonly sign: string;
  readonly operands: readonly Node[];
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
  readonly otherwise?: Node;
}

/** A way to read a variable later, and perhaps to set it to `given`. */
export interface Reference extends At<"reference"> {
  readonly read: Node;
  readonly write?: { readonly given: Variable; readonly setter: Node };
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
  readonly pattern: Pattern;
  readonly subject: string;
  readonly vocabulary: Vocabulary;
}

/** A mistake, which stops the program if it is reached. */
export interface Failure extends At<"failure"> {
  readonly problem: Problem;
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
  /** Whether the body assigns to one of the names. */
  readonly reassignsNames: boolean;
}

export interface Return extends At<"return"> {
  readonly value: Node;
}

export interface Throw extends At<"throw"> {
  readonly value: Node;
  readonly vocabulary: Vocabulary;
}

/** Marks where the statements of another file begin, or where the importer's resume. */
export interface FileMark extends At<"file"> {
  readonly file: SourceFile;
}

// prettier-ignore
export type Node =
  | Literal | NoteLiteral | Read | Assignment | ListLiteral | MapLiteral | Operation | Not | Logical
  | Call | Invocation | FunctionValue | Closure | Definition | Absent | Required | Check | Failure | Unset
  | Block | Conditional | Loop | Return | Throw | FileMark | Field | FieldAssignment | Reference | Jump;

export type Export =
  | { readonly name: string; readonly variable: Variable }
  | { readonly name: string; readonly overloads: readonly [UserFunction, ...UserFunction[]] };

export interface Program {
  /** The entry first. */
  readonly files: readonly SourceFile[];
  readonly globals: Scope;
  readonly statements: readonly Node[];
  readonly functions: readonly UserFunction[];
  readonly exports: readonly Export[];
  /** The library's declarations that it may call. */
  readonly libraryUses: readonly CatalogueEntry[];
  readonly vocabulary: Vocabulary;
  /** Set if the program looks at its own calls and variables. */
  readonly inspection: { readonly functions: readonly string[]; readonly methods: readonly string[] } | undefined;
}
