/** The JavaScript of one block as it is being written: its fields, what stands before its loop, and the loop's body. */
import * as t from "@babel/types";
import { RESERVED, identifierFor } from "../javascript/names.js";
import * as js from "../javascript/js.js";

/** How often a value may change. What changes with the parameters at most is worked out before the loop. */
export const Rate = { Never: 0, WithParameters: 1, EachFrame: 2, AnyTime: 3 } as const;

export interface Value {
  readonly code: js.Expression;
  readonly rate: number;
  readonly constant?: number | undefined;
  /** Whether the code gives a boolean, which stands for 1 or 0. */
  readonly isTest?: boolean;
}

export const constantOf = (constant: number): Value => ({ code: js.number(constant), rate: Rate.Never, constant });

export const numberOf = ({ code, isTest }: Value): js.Expression =>
  isTest ? js.conditional(code, js.number(1), js.number(0)) : code;

export const testOf = ({ code, isTest }: Value): js.Expression =>
  isTest ? code : js.binary("!==", code, js.number(0));

const isPlain = ({ code }: Value): boolean => code.type === "Identifier" || js.isConstant(code);

export const assignment = (target: t.LVal, value: js.Expression, sign = "="): t.Statement =>
  t.expressionStatement(t.assignmentExpression(sign, target, value));

export interface Field {
  readonly name: string;
  readonly first: js.Expression;
  /** A buffer's. */
  readonly length?: number;
  /** Whether all voices of an instrument have it together. */
  readonly isShared?: boolean;
}

/** The runtime's functions that a loop may call. */
export type Helper = "flush" | "wrap" | "noiseAt";

export class Loop {
  readonly fields: Field[] = [];
  readonly before: t.Statement[] = [];
  statements: t.Statement[] = [];
  /** How many nodes a frame takes, with each round of a loop counted. */
  work = 0;
  private readonly taken = new Set([
    ...RESERVED,
    ..."frame from to clock shared process flush wrap noiseAt".split(" "),
  ]);
  private readonly counts = new Map<string, number>();

  constructor(private readonly link: (helper: Helper) => js.Expression) {}

  /** No two things in a loop have one name, so none can hide another. */
  name(wanted: string): string {
    const stem = identifierFor(wanted).replace(/^_+(?=[a-z])/, "");
    let [name, count] = [stem, this.counts.get(stem) ?? 1];
    while (this.taken.has(name)) name = `${stem}${/\d$/.test(stem) ? "_" : ""}${++count}`;
    this.counts.set(stem, count);
    this.taken.add(name);
    return name;
  }

  helper(name: Helper, ...args: js.Expression[]): js.Expression {
    return js.call(this.link(name), args);
  }

  /** Gives it a name, unless it has one or needs none. */
  held(wanted: string, value: Value, at = this.statements.length): Value {
    if (isPlain(value) && value.rate < Rate.AnyTime) return value;
    const name = t.identifier(this.name(wanted));
    const declaration = js.declaration("const", name, value.code);
    if (value.rate <= Rate.WithParameters) this.before.push(declaration);
    else this.statements.splice(at, 0, declaration);
    return { ...value, code: name, rate: Math.min(value.rate, Rate.EachFrame) };
  }

  variable(wanted: string, first?: js.Expression): t.Identifier {
    const name = t.identifier(this.name(wanted));
    this.statements.push(js.declaration("let", name, first));
    return name;
  }

  /** The operands of something that changes in each frame, with those that do not taken out of the loop. */
  hoisted(operands: readonly Value[]): Value[] {
    const isMixed = operands.some(({ rate }) => rate > Rate.WithParameters);
    return operands.map((value) => (isMixed && value.rate === Rate.WithParameters ? this.held("fixed", value) : value));
  }

  /** What `write` gives, and the statements that it emits. */
  nested<Result>(write: () => Result): [Result, t.Statement[]] {
    const outer = this.statements;
    this.statements = [];
    const result = write();
    const inner = this.statements;
    this.statements = outer;
    return [result, inner];
  }
}
