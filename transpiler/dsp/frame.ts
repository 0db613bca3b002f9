/** The code of one frame. Every call is written out in its place, which is what gives each place a state of its own. */
import * as t from "@babel/types";
import { namedKey } from "../../runtime/core/spelling.js";
import { reject } from "../diagnostics.js";
import { MAX_DSP_WORK } from "../limits.js";
import * as js from "../javascript/js.js";
import * as problems from "../messages/dsp.js";
import type * as S from "../parse/syntax.js";
import { walk } from "../parse/syntax.js";
import type { Span } from "../source.js";
import { MATH, mathCall, ofClock, operation, SAMPLE_RATE } from "./arithmetic.js";
import { between, element } from "./buffers.js";
import { assignment, constantOf, type Loop, numberOf, Rate, testOf, type Value } from "./loop.js";
import { bufferOf, definitionOf, lookup, missing, type Names, read, within } from "./names.js";
import { builtIn, type Found } from "./scope.js";

const LONGEST_BUFFER = 60 * SAMPLE_RATE;

/** No number, one or a pair. Undefined for code that has returned. */
type Outcome = readonly Value[] | undefined;

interface Exit {
  readonly code: S.DspFunction;
  readonly assigned: ReadonlySet<string>;
  /** The early `return`s, each with the statement that is to hand over its values. */
  readonly returns: { readonly values: readonly Value[]; readonly statements: t.Statement[] }[];
}

const variableOf = (code: t.Identifier): Value => ({ code, rate: Rate.AnyTime });

export class Frame {
  private readonly exits: Exit[] = [];

  /** `span` is that of the whole block. */
  constructor(
    private readonly loop: Loop,
    private readonly span: Span,
  ) {}

  constant(node: S.Node, names: Names): number {
    const { constant } = this.number(node, names);
    return constant !== undefined && Number.isFinite(constant) ? constant : reject(node.span, problems.notConstant());
  }

  /** The members of a new instance. Its parameters have these values, or else their own. */
  instance({ block, scope }: Found, prefix: string, values: readonly Value[]): Names {
    const names: Names = { own: new Map(), scope };
    const given = [...values];
    for (const {
      kind,
      name,
      span,
      values: [first],
    } of block.members) {
      if (kind === "voice state" && !/instrument|object/.test(block.role))
        reject(span, problems.voiceOutsideInstrument());
      const constant = this.constant(first, { own: new Map(), scope });
      if (kind === "param") {
        names.own.set(name, this.loop.held(name, given.shift() ?? constantOf(constant)));
        continue;
      }
      const field = this.loop.name(prefix ? prefix + name.replace(/^./, (letter) => letter.toUpperCase()) : name);
      const length = Math.floor(constant);
      if (kind === "buffer" && (length < 1 || length > LONGEST_BUFFER))
        reject(first.span, problems.outOfRange("A buffer's length", 1, LONGEST_BUFFER));
      this.loop.fields.push(
        kind === "buffer"
          ? { name: field, first: t.newExpression(t.identifier("Float64Array"), [js.number(length)]), length }
          : { name: field, first: js.number(constant), isShared: block.role === "instrument" && kind === "state" },
      );
      names.own.set(
        name,
        kind === "buffer" ? { buffer: t.identifier(field), length } : variableOf(t.identifier(field)),
      );
    }
    for (const code of block.functions) names.own.set(code.name, { code, home: names });
    return names;
  }

  call(code: S.DspFunction, home: Names, args: readonly Value[], span: Span): readonly Value[] {
    const { loop, exits } = this;
    if (exits.some((exit) => exit.code === code)) reject(span, problems.recursion(code.name));
    if (exits.length > 50) reject(span, problems.tooLarge("block", 50, "calls inside one another"));
    if (args.length !== code.parameters.length)
      reject(span, problems.wrongArguments(code.name, code.parameters.length, args.length));
    const assigned = new Set<string>();
    walk(
      [code.body],
      (node) => void (node.kind === "update" && node.place.kind === "name" && assigned.add(node.place.name)),
    );
    const exit: Exit = { code, assigned, returns: [] };
    exits.push(exit);
    const names = within(home);
    code.parameters.forEach(({ name }, index) => this.declare(name, args[index] as Value, names));
    const [last, statements] = loop.nested(() => this.block(code.body, names, true));
    exits.pop();
    if (exit.returns.length === 0) {
      loop.statements.push(...statements);
      return last ?? [];
    }
    const label = t.identifier(loop.name(code.name));
    const results = this.joined("result", [...exit.returns, { values: last, statements }], code.span);
    for (const early of exit.returns) early.statements.push(t.breakStatement(label));
    loop.statements.push(t.labeledStatement(label, t.blockStatement(statements)));
    return results ?? [];
  }

  /** Variables that each of these ways sets to its values. */
  private joined(name: string, ways: readonly { values: Outcome; statements: t.Statement[] }[], span: Span): Outcome {
    const counts = ways.flatMap(({ values }) => values?.length ?? []);
    if (counts.length === 0) return undefined;
    if (counts.includes(1) && counts.includes(2)) reject(span, problems.wrongCount(2, 1));
    const results = Array.from({ length: Math.min(...counts) }, () => this.loop.variable(name, js.number(0)));
    for (const { values, statements } of ways)
      statements.push(
        ...(values ? results.map((result, index) => assignment(result, numberOf(values[index] as Value))) : []),
      );
    return results.map((code) => ({ code, rate: Rate.EachFrame }));
  }

  private declare(name: string, value: Value, names: Names): void {
    if (name === "_") return;
    const isVariable = this.exits.at(-1)?.assigned.has(name);
    names.own.set(
      name,
      isVariable ? variableOf(this.loop.variable(name, numberOf(value))) : this.loop.held(name, value),
    );
  }

  /** A `return` in a function's own block needs no jump. */
  private block({ statements, result }: S.Block, outer: Names, isBody = false): Outcome {
    const names = within(outer);
    for (const node of statements) {
      if (isBody && node.kind === "return") return this.lower(node.value as S.Node, names);
      if (!this.lower(node, names)) return undefined;
    }
    return result ? this.lower(result, names) : [];
  }

  private counted(node: S.Node, names: Names, count: number): readonly Value[] {
    const values = this.lower(node, names) ?? [];
    return values.length === count ? values : reject(node.span, problems.wrongCount(count, values.length));
  }

  private number(node: S.Node, names: Names): Value {
    return this.counted(node, names, 1)[0] as Value;
  }

  /** From left to right. A value is held if a later one has statements, which may change what it reads. */
  private numbers(nodes: readonly S.Node[], names: Names): Value[] {
    const { loop } = this;
    const all = nodes.map((node) => ({ value: this.number(node, names), end: loop.statements.length }));
    const last = loop.statements.length;
    const kept = all
      .reverse()
      .map(({ value, end }) => (end < last && value.rate === Rate.AnyTime ? loop.held("earlier", value, end) : value));
    return kept.reverse();
  }

  private lower(node: S.Node, names: Names): Outcome {
    const { loop } = this;
    if (++loop.work > MAX_DSP_WORK) reject(this.span, problems.tooLarge("block", MAX_DSP_WORK, "steps in a frame"));
    switch (node.kind) {
      case "comment":
        return [];
      case "literal":
        return this.literal(node);
      case "name":
        return [read(node, names)];
      case "operation":
        return [operation(node.sign, loop.hoisted(this.numbers(node.operands, names)))];
      case "not": {
        const value = this.number(node.operand, names);
        return [{ code: js.not(testOf(value)), rate: value.rate, isTest: true }];
      }
      case "logical":
        return [this.logical(node, names)];
      case "index":
        return [
          { code: element(loop, bufferOf(node.target, names), this.number(node.index, names)), rate: Rate.AnyTime },
        ];
      case "call":
      case "member":
        return this.called(node, names);
      case "if":
        return this.conditional(node.branches, node, names);
      case "block":
        return this.block(node, names);
      case "sequence":
        return this.sequence(node, names);
      case "held":
        return [lookup(names, `held ${node.name}`) as Value];
      case "return": {
        const [values = [], statements] = [this.lower(node.value as S.Node, names), loop.statements];
        this.exits.at(-1)?.returns.push({ values, statements });
        return undefined;
      }
      case "let":
        return this.declaration(node, names);
      case "update":
        return this.update(node, names);
      case "loop":
        return this.repetition(node, names);
      default:
        return node.kind === "helper" && node.name === "pair"
          ? this.numbers(node.args, names)
          : reject(node.span, problems.notInDsp());
    }
  }

  private literal({ constant, span }: S.Literal): Outcome {
    if (constant.type === "nul") return [];
    if (constant.type === "string") reject(span, problems.notInDsp());
    return [constantOf(constant.type === "note" ? (namedKey(constant.value) as number) : Number(constant.value))];
  }

  private sequence({ steps, result }: S.Sequence, outer: Names): Outcome {
    const names = within(outer);
    for (const [{ name }, value] of steps)
      names.own.set(`held ${name}`, this.loop.held(name, this.number(value, names)));
    return this.lower(result, names);
  }

  private logical(node: S.Logical, names: Names): Value {
    const { loop } = this;
    const left = this.number(node.left, names);
    const [right, statements] = loop.nested(() => this.number(node.right, names));
    if (statements.length === 0)
      return {
        code: js.logical(node.sign, testOf(left), testOf(right)),
        rate: Math.max(left.rate, right.rate),
        isTest: true,
      };
    const result = loop.variable("holds", testOf(left));
    loop.statements.push(
      js.ifStatement(node.sign === "&&" ? result : js.not(result), [...statements, assignment(result, testOf(right))]),
    );
    return { code: result, rate: Rate.EachFrame, isTest: true };
  }

  private conditional([first, ...others]: S.Conditional["branches"], node: S.Conditional, names: Names): Outcome {
    const { loop } = this;
    if (!first) return node.otherwise ? this.lower(node.otherwise, names) : [];
    const test = this.number(first[0], names);
    const [yes, then] = loop.nested(() => this.lower(first[1], names));
    const [no, otherwise] = loop.nested(() => this.conditional(others, node, names));
    if (then.length + otherwise.length === 0 && yes?.length === 1 && no?.length === 1) {
      const [condition, a, b] = loop.hoisted([test, ...yes, ...no]) as [Value, Value, Value];
      return [
        {
          code: js.conditional(testOf(condition), numberOf(a), numberOf(b)),
          rate: Math.max(condition.rate, a.rate, b.rate),
        },
      ];
    }
    const results = this.joined(
      "chosen",
      [
        { values: yes, statements: then },
        { values: no, statements: otherwise },
      ],
      node.span,
    );
    // An early `return` is finished later, so the lists of statements must stay the same ones.
    const isChain = otherwise.length === 1 && otherwise[0]?.type === "IfStatement" && no;
    const alternate = isChain ? otherwise[0] : otherwise.length > 0 || !no ? t.blockStatement(otherwise) : null;
    loop.statements.push(t.ifStatement(testOf(test), t.blockStatement(then), alternate));
    return results;
  }

  private declaration({ name, second, value, span }: S.Declaration, names: Names): Outcome {
    const found = value && (value.kind === "call" || value.kind === "member") && definitionOf(value, names);
    if (found && found.block.role === "object" && found.scope !== builtIn) {
      const args = this.argumentsOf(value, names);
      const count = found.block.members.filter(({ kind }) => kind === "param").length;
      if (args.length > count) reject(span, problems.wrongArguments(found.block.name, count, args.length));
      names.own.set(name, { instance: this.instance(found, name, args) });
      return [];
    }
    const own = second === undefined ? [name] : [name, second];
    const values = value ? this.counted(value, names, own.length) : own.map(() => constantOf(0));
    own.forEach((one, index) => this.declare(one, values[index] as Value, names));
    return [];
  }

  private update({ place, sign, value, span }: S.Update, names: Names): Outcome {
    const { loop } = this;
    if (place.kind === "index") {
      const index = this.number(place.index, names);
      const own = within(names);
      own.own.set("held index", sign || value.kind !== "name" ? loop.held("index", index) : index);
      const old: S.Node = { ...place, index: { kind: "held", name: "index", span } };
      const stored = this.number(sign ? { kind: "operation", sign, operands: [old, value], span } : value, own);
      const target = element(loop, bufferOf(place.target, names), own.own.get("held index") as Value);
      loop.statements.push(assignment(target, loop.helper("flush", numberOf(stored))));
      return [];
    }
    const variable = place.kind === "name" ? read(place, names) : reject(place.span, problems.notInDsp());
    if (variable.rate !== Rate.AnyTime)
      reject(place.span, problems.misused((place as S.Name).name, "Only a `state` or a `let` can be changed."));
    const [old, given] = loop.hoisted(this.numbers(sign ? [place, value] : [value], names)) as [Value, Value];
    const isShort = sign && old === variable;
    const stored = isShort ? given : sign ? operation(sign, [old, given]) : old;
    loop.statements.push(assignment(variable.code as t.Identifier, numberOf(stored), isShort ? `${sign}=` : "="));
    return [];
  }

  /** A body that has a state is written out for each round, so that each has its own. */
  private repetition({ subject, names: [counter], body, span }: S.Loop, outer: Names): Outcome {
    const { loop } = this;
    if (!counter || subject.kind !== "call" || subject.name !== "range" || ![1, 2].includes(subject.args.length))
      return reject(span, problems.notInDsp());
    const [end = 0, start = 0] = subject.args.map(({ value }) => this.constant(value, outer)).reverse();
    const round = (index: Value): Outcome => {
      const names = within(outer);
      this.declare(counter.name, index, names);
      return this.lower(body, names);
    };
    const lists = [loop.fields, loop.before, this.exits.at(-1)?.returns ?? []];
    const [sizes, work] = [lists.map(({ length }) => length), loop.work];
    const index = t.identifier(loop.name(counter.name));
    const [, statements] = loop.nested(() => round({ code: index, rate: Rate.EachFrame }));
    if (loop.fields.length === sizes[0]) {
      loop.work += (loop.work - work) * Math.max(0, end - start - 1);
      if (loop.work > MAX_DSP_WORK) reject(span, problems.tooLarge("block", MAX_DSP_WORK, "steps in a frame"));
      const test = js.binary("<", index, js.number(end));
      loop.statements.push(
        t.forStatement(
          js.declaration("let", index, js.number(start)),
          test,
          t.updateExpression("++", index),
          t.blockStatement(statements),
        ),
      );
      return [];
    }
    lists.forEach((list, which) => list.splice(sizes[which] ?? 0));
    for (let count = start; count < end; count++) if (!round(constantOf(count))) return undefined;
    return [];
  }

  private argumentsOf({ args, span }: S.Call | S.Member, names: Names): Value[] {
    if (!args || args.some(({ name, isSpread }) => name ?? isSpread)) reject(span, problems.notInDsp());
    return this.numbers(
      args.map(({ value }) => value),
      names,
    );
  }

  private called(node: S.Call | S.Member, names: Names, isNative = false): Outcome {
    const { loop } = this;
    const { name, span } = node;
    const native = node.kind === "call" && name === "__native" ? node.args[0]?.value : undefined;
    if (native?.kind === "literal" && native.constant.type === "string")
      return this.called(
        { kind: "call", name: native.constant.value, args: node.args?.slice(1) ?? [], span },
        names,
        true,
      );
    const args = this.argumentsOf(node, names);
    const found = isNative ? builtIn(name) : definitionOf(node, names);
    if (found && (found.block.role === "fn" || found.scope === builtIn)) {
      const code = found.block.functions[0] as S.DspFunction;
      if (args.length !== code.parameters.length)
        reject(span, problems.wrongArguments(name, code.parameters.length, args.length));
      const home = found.block.role === "fn" ? { own: new Map(), scope: found.scope } : this.instance(found, name, []);
      return this.call(code, home, args, span);
    }
    const owner =
      node.kind === "member" && node.receiver.kind === "name"
        ? (lookup(names, node.receiver.name) ?? missing(node.receiver, names))
        : undefined;
    if (owner && "buffer" in owner && name === "read" && args.length === 1)
      return [between(loop, owner, args[0] as Value)];
    const members =
      node.kind === "call" ? names : owner && "instance" in owner ? owner.instance : reject(span, problems.notInDsp());
    const meaning = isNative ? undefined : lookup(members, name);
    if (meaning && "home" in meaning) return this.call(meaning.code, meaning.home, args, span);
    if (name === "__noise")
      return [
        {
          code: loop.helper("noiseAt", ...[...args, ofClock("seed"), constantOf(loop.fields.length)].map(numberOf)),
          rate: Rate.AnyTime,
        },
      ];
    if (owner || !Object.hasOwn(MATH, name)) return missing(node, members);
    if (args.length !== MATH[name]) reject(span, problems.wrongArguments(name, MATH[name] ?? 0, args.length));
    return [mathCall(name, loop.hoisted(args))];
  }
}
