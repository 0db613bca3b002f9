/** Blocks, branches and loops: where scopes open, and what is sure to be set afterwards. */
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import type * as S from "../../parse/syntax.js";
import { walk } from "../../parse/syntax.js";
import type * as R from "../tree.js";
import type { Outcome } from "./flow.js";
import type { Resolver } from "./resolver.js";

function scoped<Result>(resolver: Resolver, resolve: (scope: R.Scope | undefined) => Result): Result {
  return resolver.dialect.scopes === "call" ? resolve(undefined) : resolver.frame.inScope(resolve);
}

export function resolveBlock(resolver: Resolver, { statements, result, span }: S.Block): R.Block {
  return scoped(resolver, (scope) => ({
    kind: "block",
    scope,
    statements: statements.map((node) => resolver.node(node)),
    result: result && resolver.node(result),
    span,
  }));
}

export function resolveConditional(resolver: Resolver, node: S.Conditional, hasValue: boolean): R.Conditional {
  const { flow } = resolver.frame;
  const outcomes: Outcome[] = [];
  const start = flow.trail.length;
  const branch = (body: S.Node | undefined): R.Node => {
    const setByConditions = flow.trail.slice(start);
    const [resolved, outcome] = flow.branch((): R.Node => {
      if (!body) return { kind: "absent", span: node.span };
      const inner = body.kind === "if" ? resolveConditional(resolver, body, hasValue) : resolver.node(body);
      return hasValue || inner.kind === "block" ? inner : { kind: "block", statements: [inner], span: body.span };
    });
    outcomes.push(outcome && [...setByConditions, ...outcome]);
    return resolved;
  };
  const [conditional] = flow.branch((): R.Conditional => {
    const branches = node.branches.map(([condition, body]) => [resolver.condition(condition), branch(body)] as const);
    return { kind: "if", branches, otherwise: branch(node.otherwise), span: node.span };
  });
  flow.merge(outcomes);
  return conditional;
}

/** A later round may read what an earlier one assigned further down, so those names exist from the start. */
function declareAhead(resolver: Resolver, parts: readonly (S.Node | undefined)[]): void {
  const { frame, dialect } = resolver;
  if (dialect.scopes === "declared") return;
  const declare = ({ name }: S.Name): unknown => frame.local(name).isCertain || frame.declare(name);
  walk(parts, (node) => {
    if (node.kind === "assignment") declare(node.target);
    if (dialect.scopes === "call" && node.kind === "loop") node.names.forEach(declare);
    if (dialect.scopes === "call" || (node.kind !== "block" && node.kind !== "loop")) return node.kind !== "function";
    if (node.kind === "loop") declareAhead(resolver, [node.subject]);
    return false;
  });
}

export function resolveLoop(resolver: Resolver, node: S.Loop): R.Loop {
  const { frame, dialect } = resolver;
  const isRepeated = node.names.length === 0;
  // The left side of a while loop is evaluated again, after the body has run.
  if (isRepeated && dialect.scopes === "call") declareAhead(resolver, [node]);
  frame.loopDepth += Number(isRepeated);
  const subject = resolver.value(node.subject);
  frame.loopDepth += Number(!isRepeated);
  frame.loops = true;
  const exit: R.LoopExit = { label: node.label, isBroken: false, isLabelled: false };
  frame.exits.push(exit);
  const [loop] = frame.flow.branch(() =>
    scoped(resolver, (scope): R.Loop => {
      const names = node.names.map(({ name }) => {
        const targets: R.Targets = dialect.scopes === "declared" ? [frame.declareAnew(name)] : frame.targets(name);
        frame.write(targets, true);
        for (const variable of targets) variable.openLoops++;
        return targets;
      });
      const assignments = (): number => names.flat().reduce((sum, variable) => sum + variable.assignments, 0);
      const before = assignments();
      declareAhead(resolver, [node.filter, node.body]);
      const filter = node.filter && resolver.condition(node.filter);
      const body =
        node.body.kind === "if"
          ? resolveConditional(resolver, node.body, dialect.ifHasValue)
          : resolver.node(node.body);
      for (const variable of names.flat()) variable.openLoops--;
      return {
        kind: "loop",
        exit,
        scope,
        subject,
        names,
        filter,
        body,
        dialect,
        reassignsNames: assignments() > before,
        span: node.span,
      };
    }),
  );
  frame.loopDepth--;
  frame.exits.pop();
  return loop;
}

export function resolveJump({ frame }: Resolver, { isBreak, label, span }: S.Jump): R.Jump {
  const exit = frame.exits.findLast((candidate) => label === undefined || candidate.label === label);
  if (!exit) reject(span, problems.jumpOutsideLoop(isBreak ? "break" : "continue", label));
  const isOuter = exit !== frame.exits.at(-1);
  exit.isBroken ||= isBreak;
  exit.isLabelled ||= isOuter;
  frame.flow.stop();
  return { kind: "jump", isBreak, exit: isOuter ? exit : undefined, span };
}

export function resolveReturn(resolver: Resolver, { value, span }: S.Return): R.Node {
  const { context, flow } = resolver.frame;
  const given: R.Node = value ? resolver.node(value) : { kind: "absent", span };
  if (!context) return resolver.failure(problems.returnOutsideFunction(), span);
  flow.stop();
  return { kind: "return", value: checkedResult(resolver, given, span), span };
}

export function checkedResult(resolver: Resolver, value: R.Node, span: R.Node["span"]): R.Node {
  const { name, result } = resolver.frame.context?.definition.signature ?? {};
  // `void` is the one pattern that no value matches.
  if (!result || (result.text === "void" && value.kind === "absent")) return value;
  return resolver.check(value, result, name ? `The result of \`${name}\`` : "The function's result", span);
}
