/** The one loop of the scripts, as the JavaScript loop that suits the type of its left side. */
import * as t from "@babel/types";
import { Kind } from "../../../runtime/core/kinds.js";
import type { Candidate } from "../../analyse/plans.js";
import type { LoopRole } from "../../dialects.js";
import { variableRead } from "../../resolve/effects.js";
import type * as R from "../../resolve/tree.js";
import { integer, is, isBare, isSmall, itemsOf, may, type Type, VOID } from "../../types.js";
import { Block, Priority } from "../output/bindings.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { directCall } from "./calls.js";
import { lower, operands, stable, value } from "./expressions.js";
import { type Destination, into, isNoValue } from "./statements.js";
import { bindingOf, declareVariable, holdsBare, inScope, isPlainTarget, store } from "./variables.js";

export function lowerLoopValue(out: Emitter, node: R.Loop, name = "items"): Expression {
  const items = out.temporary(name, js.array([]));
  const nothing = (): Expression => out.use(out.imported("runtime", "NOTHING"));
  const mayLackValue = may(out.facts.typeOf(node.body), VOID);
  if (isBare(out.facts.typeOf(node.body))) {
    lowerLoop(out, node, (given) => out.discard(out.runtime("collect", [items(), out.asBare(given)], node.span)));
    return out.runtime("floats", [items()]);
  }
  lowerLoop(out, node, (given) => {
    const item = isNoValue(given)
      ? nothing()
      : mayLackValue
        ? js.logical("??", out.asValue(given), nothing())
        : out.asValue(given);
    out.discard(out.runtime("collect", [items(), item], node.span));
  });
  return out.runtime("list", [items()]);
}

export function lowerLoop(out: Emitter, node: R.Loop, destination?: Destination): void {
  const loop = new LoopLowering(out, node, destination);
  const type = out.facts.typeOf(node.subject);
  const runsOver = (kind: number): boolean =>
    is(type, kind) && node.dialect.loopRoles(kind, node.names.length) !== undefined;
  const range = countedRange(out, node.subject);
  // `for … of` would mark each whole float.
  const needsIndex = node.names.length !== 1 || isBare(itemsOf(type));
  inScope(out, node.scope, () => {
    if (node.names.length === 0 && is(type, Kind.Bool)) loop.whileTrue();
    else if (runsOver(Kind.Integer)) loop.overCount();
    else if (range && node.names.length === 1) loop.overRange(...range);
    else if (runsOver(Kind.List) && needsIndex) loop.overIndices();
    else if (node.names.length > 0) loop.overItems(runsOver(Kind.List));
    else loop.overAnything();
    const { statements } = out.block;
    if (node.exit.isLabelled)
      statements.push(t.labeledStatement(out.labelOf(node.exit), statements.pop() as t.Statement));
  });
}

/** A call of `range` whose items a native loop can count. */
function countedRange(out: Emitter, subject: R.Node): [R.Call, Candidate, isInclusive: boolean] | undefined {
  const call = subject.kind === "required" ? subject.value : subject;
  const plan = call.kind === "call" ? out.facts.planOf(call) : undefined;
  if (call.kind !== "call" || plan?.kind !== "direct" || call.args.length > 2 || call.args.some(({ name }) => name))
    return undefined;
  const [candidate] = plan.candidates;
  const counts = candidate.overload.origin === "library" && candidate.overload.entry.counts;
  return counts && isSmall(itemsOf(out.facts.typeOf(call))) ? [call, candidate, counts === "through"] : undefined;
}

class LoopLowering {
  /** Holds what the loop's head declares. */
  private readonly head: Block;

  constructor(
    private readonly out: Emitter,
    private readonly node: R.Loop,
    private readonly destination: Destination | undefined,
  ) {
    this.head = new Block(out.block);
  }

  whileTrue(): void {
    this.repeat((emitGuard) => emitGuard(value(this.out, this.node.subject)));
  }

  /** Only the running program can tell a count, which is evaluated once, from a condition. */
  overAnything(): void {
    const { out, node } = this;
    const rounds = out.temporary(
      "rounds",
      out.runtime("repeater", [out.use(out.imported(node.dialect.libraries[0], "each"))]),
    );
    const next = (): Expression => js.call(js.member(rounds(), "next"), []);
    this.repeat((emitGuard) => {
      let test = js.undefinedValue();
      const statements = out.nested(
        () => (test = out.runtime("testRounds", [rounds(), value(out, node.subject)], node.subject.span)),
      );
      if (statements.length === 0) return emitGuard(js.logical("??", next(), test));
      const goesOn = out.temporary("goesOn", next(), "let");
      statements.push(t.expressionStatement(js.assign(goesOn(), test)));
      out.emit(js.ifStatement(js.binary("===", goesOn(), js.undefinedValue()), statements));
      emitGuard(goesOn());
    });
  }

  overCount(): void {
    const { out, node } = this;
    const lowered = lower(out, node.subject);
    const isExact = isSmall(out.facts.typeOf(node.subject)) || this.isFixed(node.subject);
    const count = this.fixed(
      node.subject,
      isExact ? lowered : { code: out.runtime("toNumber", [lowered.code]) },
      "count",
    );
    this.counting(count, ["index"]);
  }

  overRange(call: R.Call, candidate: Candidate, isInclusive: boolean): void {
    const { out } = this;
    const nodes = call.args.map((argument) => argument.value);
    const limits = operands(out, nodes).map((limit, index) =>
      this.fixed(nodes[index] as R.Node, limit, index < nodes.length - 1 ? "start" : "end"),
    );
    const [last, first = integer(0, 0)] = nodes.map((limit) => out.facts.typeOf(limit)).reverse() as [Type, Type?];
    const start = (): Expression => limits.at(-2)?.() ?? js.number(0);
    const end = (): Expression => limits.at(-1)?.() ?? js.number(0);
    if (isInclusive && first.max > last.min) {
      // The function itself says what is wrong with limits in this order.
      const refuse = (): void =>
        out.discard(
          directCall(
            out,
            candidate,
            limits.map((limit) => ({ code: limit() })),
            call.span,
          ).code,
        );
      out.emit(js.ifStatement(js.binary(">", start(), end()), out.nested(refuse)));
    }
    this.counting(end, ["index"], undefined, start, isInclusive);
  }

  overIndices(): void {
    const { out, node } = this;
    const items = this.fixed(node.subject, lower(out, node.subject), "items");
    const roles = node.dialect.loopRoles(Kind.List, node.names.length) ?? [];
    const holdsFloats = isBare(itemsOf(out.facts.typeOf(node.subject)));
    const item = (index: Expression): Lowered => ({
      code: js.call(js.member(items(), holdsFloats ? "floatAt" : "at"), [index]),
      isBare: holdsFloats,
    });
    this.counting(() => js.member(items(), "size"), roles, item);
  }

  overItems(isList: boolean): void {
    const { out, node, head } = this;
    const { names } = node;
    const subject = value(out, node.subject);
    const args = names.length === 1 ? [subject] : [subject, js.number(names.length)];
    const items = isList
      ? subject
      : out.call(
          out.imported(node.dialect.libraries[0], names.length === 1 ? "each" : "eachOf"),
          args,
          node.subject.span,
        );
    // The head's names are in scope, though not yet set, while the items are evaluated.
    for (const binding of out.bindings.within(items)) binding.usedIn.add(head);
    const loop = out.inBlock(head, () => {
      const slots = names.map((targets) => {
        const isOwn = this.isOwnName(targets) && !holdsBare(out, targets[0]);
        const slot = isOwn ? undefined : out.declared("item", Priority.Helper);
        return { targets, slot, id: slot ? out.use(slot) : declareVariable(out, targets[0]) };
      });
      const body = this.body(() =>
        slots.forEach(({ targets, slot }) => slot && this.bind(targets, { code: out.use(slot) })),
      );
      const id = slots.length === 1 && slots[0] ? slots[0].id : t.arrayPattern(slots.map((slot) => slot.id));
      return t.forOfStatement(
        js.declaration(names.some(([variable]) => this.isReassigned(variable)) ? "let" : "const", id),
        items,
        body,
      );
    });
    out.emit(loop);
  }

  /** `for (let i = 0; i < limit; i++)`, where the names take `i`, or the item there, by their roles. */
  private counting(
    limit: () => Expression,
    roles: readonly LoopRole[],
    itemAt?: (index: Expression) => Lowered,
    start = (): Expression => js.number(0),
    isInclusive = false,
  ): void {
    const { out, node } = this;
    const name = node.names[roles.indexOf("index")];
    const loop = out.inBlock(this.head, () => {
      const first = start();
      const end = limit();
      const own = name && this.isOwnName(name) && !this.isReassigned(name[0]) ? name[0] : undefined;
      if (own) declareVariable(out, own);
      const counter = own ? bindingOf(out, own) : out.declared("round", Priority.Helper);
      const index = (): t.Identifier => out.use(counter);
      const body = this.body(() => {
        node.names.forEach((targets, position) => {
          if (roles[position] === "index" && !own) this.bind(targets, { code: index() });
          if (roles[position] === "item" && itemAt) this.bind(targets, itemAt(index()));
        });
      });
      return t.forStatement(
        js.declaration("let", index(), first),
        js.binary(isInclusive ? "<=" : "<", index(), end),
        t.updateExpression("++", index()),
        body,
      );
    });
    out.emit(loop);
  }

  /** `while (test)`, or `while (true)` with a `break` if the test needs statements. */
  private repeat(lowerTest: (emitGuard: (test: Expression) => void) => void): void {
    const { out } = this;
    let test: Expression = t.booleanLiteral(true);
    const body = this.body(() =>
      lowerTest((given) => {
        const staysInside = out.block.statements.length > 0 || out.tracing.catcher?.block === out.block;
        if (staysInside) return out.emit(js.guard(js.not(given), t.breakStatement()));
        test = given;
        for (const binding of out.bindings.within(given)) binding.usedIn.add(out.block.parent as Block);
      }),
    );
    out.emit(t.whileStatement(test, body));
  }

  private body(start: () => void): t.BlockStatement {
    const { out, node, destination } = this;
    const block = new Block(out.block);
    const lowerBody = (): void =>
      out.inBlock(block, () => {
        start();
        if (!node.filter) return into(out, node.body, destination);
        const test = value(out, node.filter);
        out.emit(
          js.ifStatement(
            test,
            out.nested(() => into(out, node.body, destination)),
          ),
        );
      });
    out.current.loops++;
    const body = out.tracing.caught(block, lowerBody);
    out.current.loops--;
    return body;
  }

  private bind(targets: R.Targets, item: Lowered): void {
    const { out } = this;
    const { code } = item;
    const [variable] = targets;
    if (this.isOwnName(targets)) {
      const given = out.as(holdsBare(out, variable), item);
      return out.emit(
        js.declaration(this.isReassigned(variable) ? "let" : "const", declareVariable(out, variable), given),
      );
    }
    if (!may(out.facts.held(variable), VOID) || code.type !== "Identifier") return store(out, targets, item);
    // A surplus name leaves a variable as it was.
    const again = out.use(out.bindings.ownerOf(code) ?? bindingOf(out, variable));
    out.emit(
      js.ifStatement(
        js.binary("!==", again, js.undefinedValue()),
        out.nested(() => store(out, targets, item)),
      ),
    );
  }

  /** Whether the name is used only inside loops that set it, so that this one may declare it. */
  private isOwnName(targets: R.Targets): boolean {
    const { facts } = this.out;
    const [variable] = targets;
    return (
      isPlainTarget(this.out, targets) && facts.usageOf(variable).belongsToLoop && !may(facts.held(variable), VOID)
    );
  }

  private isReassigned(name: R.Variable): boolean {
    return this.out.facts.usageOf(name).writes > 1;
  }

  /** Whether it is a variable that nothing can change while the loop runs. */
  private isFixed(node: R.Node): boolean {
    const variable = variableRead(node);
    if (!variable) return false;
    const { writes, isSetElsewhere } = this.out.facts.usageOf(variable);
    return writes === 1 && !isSetElsewhere && !may(this.out.facts.held(variable), VOID);
  }

  private fixed(node: R.Node, lowered: Lowered, wanted: string): () => Expression {
    const { out } = this;
    const held = this.isFixed(node) ? (): Lowered => lower(out, node) : stable(out, lowered, wanted);
    return () => held().code;
  }
}
