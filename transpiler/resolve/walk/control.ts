/** Blocks, branches and loops: where scopes open, and what is sure to be set afterwards. */
import { reject } from "../../diagnostics.js";
import type { Dialect } from "../../dialects.js";
import * as problems from "../../messages/index.js";
import type * as S from "../../parse/syntax.js";
import { walk } from "../../parse/syntax.js";
import { make } from "../effects.js";
import type * as R from "../tree.js";
import { Scope } from "../variables.js";
import type { LoopName, Outcome } from "./frame.js";
import type { Resolver } from "./resolver.js";

function scoped<Result>(resolver: Resolver, resolve: (scope: Scope | undefined) => Result, scope?: Scope): Result {
  return resolver.dialect.scopes === "call" ? resolve(undefined) : resolver.frame.inScope(resolve, scope);
}

export function resolveBlock(resolver: Resolver, { statements, result, span }: S.Block): R.Block {
  return scoped(resolver, (scope) =>
    make({
      kind: "block",
      scope,
      statements: statements.map((node) => resolver.node(node)),
      result: result && resolver.node(result),
      span,
    }),
  );
}

export function resolveConditional(resolver: Resolver, node: S.Conditional, hasValue: boolean): R.Conditional {
  const { flow } = resolver.frame;
  const outcomes: Outcome[] = [];
  const start = flow.trail.length;
  const branch = (body: S.Node | undefined): R.Node => {
    const setByConditions = flow.trail.slice(start);
    const [resolved, outcome] = flow.branch((): R.Node => {
      if (!body) return make({ kind: "absent", span: node.span });
      const inner = body.kind === "if" ? resolveConditional(resolver, body, hasValue) : resolver.node(body);
      return hasValue || inner.kind === "block" ? inner : make({ kind: "block", statements: [inner], span: body.span });
    });
    outcomes.push(outcome && [...setByConditions, ...outcome]);
    return resolved;
  };
  const [conditional] = flow.branch((): R.Conditional => {
    const branches = node.branches.map(([condition, body]) => [resolver.condition(condition), branch(body)] as const);
    return make({ kind: "if", branches, otherwise: branch(node.otherwise), span: node.span });
  });
  flow.merge(outcomes);
  return conditional;
}

/** The names that this code assigns in the scope that it stands in. */
function assignedNames({ scopes }: Dialect, parts: readonly (S.Node | undefined)[]): Set<string> {
  const names = new Set<string>();
  if (scopes === "declared") return names;
  const visit = (node: S.Node): boolean => {
    if (node.kind === "assignment") names.add(node.target.name);
    if (node.kind === "loop" && scopes === "call") for (const { name } of node.names) names.add(name);
    if (node.kind === "loop" && scopes === "block") walk([node.subject], visit);
    const opensScope = scopes === "block" && (node.kind === "block" || node.kind === "loop");
    return !opensScope && node.kind !== "function";
  };
  walk(parts, visit);
  return names;
}

/** A later round may read what an earlier one assigned further down, so those names exist from the start. */
function declareAhead({ frame }: Resolver, names: Iterable<string>): void {
  for (const name of names) if (!frame.local(name).isCertain) frame.declare(name);
}

/** The left side of a loop without names may be a condition, which is evaluated again after the body has run. */
function resolveCondition(resolver: Resolver, node: S.Loop, scope: Scope): R.Node {
  const { frame, dialect } = resolver;
  const inCondition = assignedNames(dialect, [node.subject]);
  const inBody = [...assignedNames(dialect, [node.filter, node.body])].filter((name) => !inCondition.has(name));
  scoped(resolver, () => declareAhead(resolver, inBody), scope);
  declareAhead(resolver, inCondition);
  return frame.previewing(scope, () => resolver.value(node.subject));
}

function loopName({ frame, dialect, linker }: Resolver, { name, span }: S.Name, index: number): LoopName {
  if (dialect.scopes === "declared") return { targets: [frame.declareAnew(name)], span, isSure: true };
  // A name that the loop leaves unset does not hide a global.
  const mayHideGlobal =
    index > 0 && dialect.leavesSurplusNames && !frame.local(name).isCertain && frame.seesGlobal(name);
  const targets = frame.targets(name);
  linker.loopNames.add(targets[0]);
  return { targets, span, isSure: !mayHideGlobal };
}

export function resolveLoop(resolver: Resolver, node: S.Loop): R.Loop {
  const { frame, dialect } = resolver;
  const ownScope = new Scope(frame.innermost);
  const isNamed = node.names.length > 0;
  const items = isNamed ? resolver.value(node.subject) : undefined;
  frame.loopDepth++;
  frame.loops = true;
  const subject = items ?? resolveCondition(resolver, node, ownScope);
  const exit: R.LoopExit = { label: node.label, isBroken: false, isLabelled: false };
  const resolveInside = (scope: Scope | undefined): R.Loop => {
    const named = node.names.map((name, index) => loopName(resolver, name, index));
    return frame.withLoopNames(exit, named, () => {
      declareAhead(resolver, assignedNames(dialect, [node.filter, node.body]));
      const filter = node.filter && resolver.condition(node.filter);
      const body =
        node.body.kind === "if"
          ? resolveConditional(resolver, node.body, dialect.ifHasValue)
          : resolver.node(node.body);
      const names = named.map(({ targets }) => targets);
      return make({ kind: "loop", exit, scope, subject, names, filter, body, dialect, span: node.span });
    });
  };
  frame.exits.push(exit);
  const [loop] = frame.flow.branch(() => scoped(resolver, resolveInside, ownScope));
  frame.exits.pop();
  frame.loopDepth--;
  return loop;
}

export function resolveJump({ frame }: Resolver, { isBreak, label, span }: S.Jump): R.Jump {
  const exit = frame.exits.findLast((candidate) => label === undefined || candidate.label === label);
  if (!exit) reject(span, problems.jumpOutsideLoop(isBreak ? "break" : "continue", label));
  const isOuter = exit !== frame.exits.at(-1);
  exit.isBroken ||= isBreak;
  exit.isLabelled ||= isOuter;
  frame.flow.stop();
  return make({ kind: "jump", isBreak, exit: isOuter ? exit : undefined, span });
}

export function resolveReturn(resolver: Resolver, { value, isSynthetic = false, span }: S.Return): R.Node {
  const { context, flow } = resolver.frame;
  const given: R.Node = value ? resolver.node(value) : make({ kind: "absent", span });
  if (!context) return resolver.failure(problems.returnOutsideFunction(), span);
  flow.stop();
  return make({ kind: "return", value: checkedResult(resolver, given, span), isSynthetic, span });
}

export function checkedResult(resolver: Resolver, value: R.Node, span: R.Node["span"]): R.Node {
  const { name, result } = resolver.frame.context?.definition.signature ?? {};
  // `void` is the one pattern that no value matches.
  if (!result || (result.text === "void" && value.kind === "absent")) return value;
  return resolver.check(value, result, name ? `The result of \`${name}\`` : "The function's result", span);
}
