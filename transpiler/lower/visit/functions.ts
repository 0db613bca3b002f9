/** Named functions, closures, and functions as values. */
import * as t from "@babel/types";
import { isAny, isBareFloat, wordPattern } from "../../../runtime/core/signatures/pattern.js";
import { encodeSignature } from "../../../runtime/core/signatures/signature.js";
import { Effect, variableRead } from "../../resolve/effects.js";
import type * as R from "../../resolve/tree.js";
import { isBare } from "../../types/types.js";
import { type Binding, Block, Claim } from "../output/bindings.js";
import type { Emitter } from "../output/emitter.js";
import * as js from "../output/js.js";
import type { Expression } from "../output/js.js";
import { lower } from "./expressions.js";
import { patternName } from "./patterns.js";
import { into, returning } from "./statements.js";
import { bindingOf, declareVariable, holdsBare, lowerRead, recordVariable, store } from "./variables.js";

export function overloadsKey({ functions: { ids } }: Emitter, overloads: readonly R.Overload[]): string {
  for (const overload of overloads) if (!ids.has(overload)) ids.set(overload, ids.size);
  return overloads.map((overload) => ids.get(overload)).join();
}

export function givesBare(out: Emitter, overload: R.Overload): boolean {
  if (overload.origin === "library") return isBareFloat(overload.signature.result);
  // A closure is called as a value, and one that gave a bare float would need the dispatcher to mark it.
  return !overload.isClosure && isBare(out.facts.held(overload));
}

/** The JavaScript function that holds an overload's code. */
export function codeOf(out: Emitter, overload: R.Overload): Binding {
  if (overload.origin === "library") return out.imported(overload.library, overload.entry.exportName);
  let binding = out.functions.bindings.get(overload);
  if (binding) return binding;
  const { name, parameters } = (overload.original ?? overload).signature;
  const suffix = parameters.some(({ pattern }) => !isAny(pattern))
    ? parameters.map(({ pattern }) => patternName(pattern)).join("$")
    : parameters.length;
  const made = (binding = out.declared(overload.isOverloaded ? `${name}$${suffix}` : name, Claim.Function, out.module));
  out.functions.bindings.set(overload, made);
  out.deferred.push(() => {
    const id = out.use(made, overload.span);
    const [params, body, isAsync] = lowerFunction(out, overload);
    out.functions.declarations.set(overload, t.functionDeclaration(id, params, body, false, isAsync));
  });
  return binding;
}

/** The arguments of `signed` and `lambda`. The result is given only to say that it comes as a bare float. */
function description(out: Emitter, definition: R.UserFunction, code: Expression): Expression[] {
  const signature = encodeSignature({
    ...definition.signature,
    result: givesBare(out, definition) ? wordPattern("float") : undefined,
  });
  return [js.string(signature), code, ...(definition.doc === undefined ? [] : [js.string(definition.doc)])];
}

export function signedCode(out: Emitter, overload: R.Overload): Expression {
  const code = out.use(codeOf(out, overload));
  return overload.origin === "library" ? code : out.runtime("signed", description(out, overload, code));
}

export function makeFunctionValue(out: Emitter, overloads: R.Overloads): Expression {
  return out.runtime(
    "func",
    overloads.map((overload) => signedCode(out, overload)),
  );
}

export function functionValue(out: Emitter, overloads: R.Overloads): Expression {
  const wanted = `${overloads[0].signature.name}$function`;
  return out.use(
    out.hoist(`function ${overloadsKey(out, overloads)}`, wanted, () => makeFunctionValue(out, overloads)),
  );
}

function isSetOnce(out: Emitter, variable: R.Variable): boolean {
  const { writes, isSetInLoop } = out.facts.usageOf(variable);
  return writes <= 1 && !isSetInLoop;
}

export function lowerClosure(out: Emitter, closure: R.Closure): Expression {
  const { self } = closure;
  if (!self) return lambdaOf(out, closure);
  if (out.facts.usageOf(self.holder).writes <= 1) {
    out.variables.set(self.variable, bindingOf(out, self.holder));
    return lambdaOf(out, closure);
  }
  const id = declareVariable(out, self.variable);
  out.emit(js.declaration("const", id, lambdaOf(out, closure)));
  return out.use(bindingOf(out, self.variable));
}

function lambdaOf(out: Emitter, { definition, captures }: R.Closure): Expression {
  for (const { variable, source } of captures) {
    const original = variableRead(source);
    if (original && isSetOnce(out, original) && holdsBare(out, original) === holdsBare(out, variable)) {
      out.variables.set(variable, bindingOf(out, original));
    } else {
      const read = lowerRead(out, source);
      const copy =
        holdsBare(out, variable) && source.fallback
          ? out.runtime("bareOrUnset", [read.code])
          : out.as(holdsBare(out, variable), read);
      out.emit(js.declaration("const", declareVariable(out, variable), copy));
    }
  }
  const [params, body, isAsync] = lowerFunction(out, definition);
  const [only, ...others] = body.body;
  const isOneLine =
    only?.type === "ReturnStatement" &&
    only.argument &&
    others.length === 0 &&
    !out.bindings.hoistsInto(out.homes.get(definition.body.scope) as Block);
  return out.runtime(
    "lambda",
    description(
      out,
      definition,
      t.arrowFunctionExpression(params, isOneLine ? (only.argument as Expression) : body, isAsync),
    ),
  );
}

type Parameter = t.Identifier | t.AssignmentPattern | t.RestElement;

function lowerFunction(out: Emitter, definition: R.UserFunction): [Parameter[], t.BlockStatement, isAsync: boolean] {
  const { surroundings } = out;
  const { waiting } = out.facts;
  const block = new Block(out.block, true);
  out.surroundings = { definition, loops: 0, labels: 0, loopLabels: new Map() };
  out.homes.set(definition.body.scope, block);
  const [params, body] = out.inBlock(block, () => {
    const lowered = out.tracing.within(undefined, () =>
      definition.body.parameters.map((_, index) => lowerParameter(out, definition, index)),
    );
    let lowerBody = (): void => {
      for (const { variable } of definition.body.parameters) recordVariable(out, variable);
      into(out, definition.body.statements, returning(out, true));
    };
    const wrap = (enter: Expression, leave: string): void => {
      const inner = lowerBody;
      lowerBody = (): void => {
        out.discard(enter);
        const body = t.blockStatement(out.nested(inner));
        out.emit(t.tryStatement(body, null, t.blockStatement([t.expressionStatement(out.runtime(leave, []))])));
      };
    };
    if (out.program.inspection)
      wrap(out.runtime("enterCall", [js.string(definition.signature.name || "function")]), "leaveCall");
    if (waiting.mayRecurse(definition)) wrap(out.runtime("descend", [], definition.span), "ascend");
    return [lowered, out.tracing.caught(block, lowerBody)] as const;
  });
  out.surroundings = surroundings;
  return [params, body, waiting.waits(definition)];
}

function lowerParameter(out: Emitter, { signature, body }: R.UserFunction, index: number): Parameter {
  const { variable, defaultValue } = body.parameters[index] as R.Parameter;
  const { pattern, isRest } = signature.parameters[index] as R.UserFunction["signature"]["parameters"][number];
  const id = declareVariable(out, variable);
  const current = (): t.Identifier => out.use(bindingOf(out, variable));
  if (isRest) {
    out.discard(js.assign(current(), out.runtime("gather", [current()])));
    return t.restElement(id);
  }
  // The variable differs from the argument if the body assigns other types to it, or in a copy never called.
  const [arrivesBare, isHeldBare] = [isBareFloat(pattern), holdsBare(out, variable)];
  if (arrivesBare !== isHeldBare)
    out.discard(js.assign(current(), out.runtime(arrivesBare ? "float" : "bareOrUnset", [current()])));
  if (!defaultValue) return id;
  const isFirstWork = out.block.statements.length === 0;
  let inline: Expression | undefined;
  const statements = out.nested(() => {
    const given = lower(out, defaultValue);
    const canBeInline =
      isFirstWork && out.block.statements.length === 0 && fitsParameterList(out, defaultValue, given.code);
    if (canBeInline) inline = out.as(isHeldBare, given);
    else store(out, [variable], given);
  });
  if (inline) return t.assignmentPattern(id, inline);
  out.emit(js.ifStatement(js.binary("===", current(), js.undefinedValue()), statements));
  return id;
}

/** A parameter list can neither wait nor see the body's variables. */
function fitsParameterList(out: Emitter, { effects }: R.Node, code: Expression): boolean {
  const isAsync = out.facts.waiting.waits(out.surroundings.definition as R.UserFunction);
  const waits = isAsync && (effects & (Effect.Waits | Effect.Calls)) !== 0;
  return (
    !waits && out.bindings.within(code).every(({ home, isDeclared }) => isDeclared || home.unit !== out.block.unit)
  );
}
