/** Reading and setting the script's variables. */
import * as t from "@babel/types";
import { make, variableRead } from "../../resolve/effects.js";
import type * as R from "../../resolve/tree.js";
import type { Span } from "../../source.js";
import { isBare, may, VOID } from "../../types.js";
import { Binding, Priority } from "../output/bindings.js";
import type { Emitter, Lowered } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import { lower, stable } from "./expressions.js";

const claimOf = ({ origin }: R.Variable): number => (origin === "synthetic" ? Priority.Helper : Priority.Variable);

const wantedBy = ({ name }: R.Variable): string => (name === "this" ? "self" : name);

export function bindingOf(out: Emitter, variable: R.Variable): Binding {
  let binding = out.variables.get(variable);
  if (!binding) {
    const home = out.homes.get(variable.scope) ?? out.block.unit;
    const claim = claimOf(variable);
    const isUncertain = out.facts.usageOf(variable).isUsedEarly || may(out.facts.held(variable), VOID);
    // No script can write such a property's name, so it is free as it is.
    const { property } = variable;
    binding = property
      ? new Binding(property, claim, out.module, true)
      : new Binding(wantedBy(variable), claim, home, false, isUncertain);
    out.variables.set(variable, out.bindings.add(binding));
  }
  return binding;
}

/** For a parameter, or a loop's own name: the caller puts the identifier where it declares it. */
export function declareVariable(out: Emitter, variable: R.Variable): t.Identifier {
  const binding = out.declared(wantedBy(variable), claimOf(variable));
  out.variables.set(variable, binding);
  return out.use(binding);
}

export function holdsBare(out: Emitter, variable: R.Variable): boolean {
  return isBare(out.facts.held(variable)) && !out.markedParameters.has(variable);
}

/** Lets a copy be the variable that `source` reads, if that never changes. Tells whether it did. */
export function aliased(out: Emitter, copy: R.Variable, source: R.Node): boolean {
  const original = variableRead(source);
  if (!original || holdsBare(out, original) !== holdsBare(out, copy)) return false;
  const { writes, isSetInLoop } = out.facts.usageOf(original);
  // A name that its loop declares is a new variable in each round.
  if (writes > 1 || (isSetInLoop && !out.variables.get(original)?.isDeclared)) return false;
  out.variables.set(copy, bindingOf(out, original));
  return true;
}

/** Whether the assignment only saves a variable for later, and is left out because that variable will do. */
export function isElided(out: Emitter, { targets: [copy], value }: R.Assignment): boolean {
  const { facts } = out;
  const original = variableRead(value);
  if (!original || copy.origin !== "synthetic" || facts.usageOf(copy).writes > 1) return false;
  if (facts.usageOf(original).isSetElsewhere) return false;
  // The read itself may fail, or end an ownership.
  return !may(facts.held(original), VOID) && !facts.ownership.mayBeOwned(value) && aliased(out, copy, value);
}

export function lowerRead(out: Emitter, { variables, fallback, span }: R.Read): Lowered {
  const last = variables.at(-1) as R.Variable;
  // A loop leaves a surplus name unset, which only the types show.
  const mayBeUnset = !fallback && may(out.facts.held(last), VOID);
  const otherwise = mayBeUnset ? make({ kind: "unset", name: last.name, span }) : fallback;
  const isBareRead =
    variables.every((variable) => holdsBare(out, variable)) && (!otherwise || otherwise.kind === "unset");
  const reads = variables.map((variable) => {
    const code = out.use(bindingOf(out, variable));
    if (out.facts.ownership.isBareArray(variable)) return out.runtime("list", [code]);
    return isBareRead ? code : out.asValue({ code, isBare: holdsBare(out, variable) });
  });
  if (otherwise && otherwise.kind !== "absent") reads.push(out.asValue(lower(out, otherwise)));
  return { code: reads.reduce((left, right) => js.logical("??", left, right)), isBare: isBareRead };
}

/** Whether setting it takes no more than JavaScript's `=`. */
export function isPlainTarget(out: Emitter, targets: R.Targets): boolean {
  return targets.length === 1 && !out.program.inspection;
}

export function assignment(out: Emitter, variable: R.Variable, value: Lowered, span?: Span): t.AssignmentExpression {
  const binding = bindingOf(out, variable);
  binding.assignments++;
  return js.assign(out.use(binding, span), out.as(holdsBare(out, variable), value));
}

/** Whether the variable is a method's or a constructor's own name for the instance, and never anything else. */
function staysSelf(out: Emitter, variable: R.Variable, { code }: Lowered): boolean {
  if (out.bindings.ownerOf(code) !== out.self || out.variables.has(variable)) return false;
  return (variable.name === "this" || variable.origin === "synthetic") && out.facts.usageOf(variable).writes <= 1;
}

function storeIn(out: Emitter, variable: R.Variable, value: Lowered, span?: Span): void {
  if (staysSelf(out, variable, value)) return void out.variables.set(variable, out.self);
  const binding = bindingOf(out, variable);
  const isOpening = !binding.hasOwnUse && out.block.unit === binding.home.unit;
  const statement = t.expressionStatement(assignment(out, variable, value, span));
  if (isOpening) binding.firstWrite = { block: out.block, statement };
  out.emit(statement);
  recordVariable(out, variable);
}

export function store(out: Emitter, targets: R.Targets, value: Lowered, span?: Span): void {
  const [first, second, ...others] = targets;
  if (!second) return storeIn(out, first, value, span);
  const held = stable(out, value);
  const isSet = js.binary("!==", out.use(bindingOf(out, first)), js.undefinedValue());
  const otherwise = out.nested(() => store(out, [second, ...others], held(), span));
  out.emit(
    js.ifStatement(
      isSet,
      out.nested(() => storeIn(out, first, held(), span)),
      otherwise,
    ),
  );
}

/** Keeps the record that `debug` and `stacktrace` show, in a program that calls them. */
export function recordVariable(out: Emitter, variable: R.Variable): void {
  const isOwn = (out.homes.get(variable.scope) ?? out.block).unit === out.block.unit;
  if (!out.program.inspection || variable.origin === "synthetic" || !isOwn) return;
  const value = out.asValue({ code: out.use(bindingOf(out, variable)), isBare: holdsBare(out, variable) });
  out.discard(out.runtime("record", [js.string(variable.name), js.number(variable.scope.depth), value]));
}

export function inScope<Result>(out: Emitter, scope: R.Scope | undefined, lowerInside: () => Result): Result {
  if (!scope) return lowerInside();
  out.homes.set(scope, out.block);
  const result = lowerInside();
  if (out.program.inspection) out.discard(out.runtime("leaveScopes", [js.number(scope.depth - 1)]));
  return result;
}
