/** Named functions, closures, and functions as values. */
import { getOrInsert } from "../../../runtime/core/maps.js";
import * as t from "@babel/types";
import { isAny, isBareFloat, wordPattern } from "../../../runtime/core/signatures/type-pattern.js";
import { encodeSignature } from "../../../runtime/core/signatures/signature.js";
import { Effect, variableRead } from "../../resolve/effects.js";
import type * as R from "../../resolve/tree.js";
import { isBare } from "../../types.js";
import { type Binding, Block, Priority } from "../output/bindings.js";
import type { Emitter } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { isConstructor, isMember, memberValue } from "./classes.js";
import { lower } from "./expressions.js";
import { patternName } from "./type-tests.js";
import { into, returning } from "./statements.js";
import { aliased, bindingOf, declareVariable, holdsBare, recordVariable, store } from "./variables.js";

export function overloadsKey({ functions: { ids } }: Emitter, overloads: readonly R.Overload[]): string {
  return overloads.map((overload) => getOrInsert(ids, overload, () => ids.size)).join();
}

export function givesBare(out: Emitter, overload: R.Overload): boolean {
  if (overload.origin === "library") return isBareFloat(overload.signature.result);
  // A closure is called as a value, and one that gave a bare float would need the dispatcher to mark it.
  return !overload.isClosure && isBare(out.facts.held(overload));
}

/** The JavaScript function that holds an overload's code. */
export function codeOf(out: Emitter, overload: R.Overload): Binding {
  if (overload.origin === "library") return out.imported(overload.library, overload.entry.exportName);
  const { bindings, isScriptDone } = out.functions;
  const { original } = overload;
  // No specialisation is written for JavaScript callers alone.
  if (isScriptDone && original && !bindings.has(overload) && areCalledAlike(out, overload, original))
    return codeOf(out, original);
  return bindings.get(overload) ?? declareFunction(out, overload, overload);
}

function areCalledAlike(out: Emitter, a: R.UserFunction, b: R.UserFunction): boolean {
  const { waiting } = out.facts;
  return (
    [a, b].every((version) => !waiting.waits(version) && !waiting.isResumable(version)) &&
    givesBare(out, a) === givesBare(out, b) &&
    a.signature.parameters.every((parameter, index) => parameter === b.signature.parameters[index])
  );
}

/** The generator that runs in its place once JavaScript has handed in a function that waits. */
export function resumableCodeOf(out: Emitter, definition: R.UserFunction): Binding {
  const { resumables, bindings } = out.functions;
  const version = resumables.get(definition) ?? { ...definition, original: definition.original ?? definition };
  resumables.set(definition, version);
  return bindings.get(version) ?? declareFunction(out, definition, version);
}

function declareFunction(out: Emitter, definition: R.UserFunction, version: R.UserFunction): Binding {
  const isResumable = version !== definition;
  const { name, parameters } = (definition.original ?? definition).signature;
  const suffix = parameters.some(({ pattern }) => !isAny(pattern))
    ? parameters.map(({ pattern }) => patternName(pattern)).join("$")
    : parameters.length;
  const stem = isConstructor(definition) && !out.program.isOpen ? `new${name}` : name;
  const wanted = (definition.isOverloaded ? `${stem}$${suffix}` : stem) + (isResumable ? "$resumable" : "");
  const binding = out.declared(wanted, Priority.Function, out.module);
  out.functions.bindings.set(version, binding);
  out.deferred.push(() => {
    const id = out.use(binding, definition.span);
    const [params, body, isAsync] = lowerFunction(out, definition, isResumable);
    out.functions.declarations.set(version, t.functionDeclaration(id, params, body, isResumable, isAsync));
  });
  return binding;
}

/** Only JavaScript can bring in a function that waits unforeseen, and it needs exports to do so. */
function hasResumableForm(out: Emitter, overload: R.Overload): boolean {
  return out.options.hasExports && !out.program.isOpen && out.facts.waiting.isResumable(overload);
}

/** The arguments of `signed`, `lambda` and `exported`. The result is given only to say that it comes as a bare float. */
function description(out: Emitter, definition: R.UserFunction, code: Expression): Expression[] {
  const signature = encodeSignature({
    ...definition.signature,
    result: givesBare(out, definition) ? wordPattern("float") : undefined,
  });
  return [js.string(signature), code, ...(definition.doc === undefined ? [] : [js.string(definition.doc)])];
}

function plainCode(out: Emitter, overload: R.Overload): Expression {
  return isMember(out, overload) ? memberValue(out, overload) : out.use(codeOf(out, overload));
}

function signedPlainly(out: Emitter, overload: R.Overload): Expression {
  const code = plainCode(out, overload);
  return overload.origin === "library" ? code : out.runtime("signed", description(out, overload, code));
}

/** The description of a named function, in all the forms that it has. */
export function describedCode(out: Emitter, definition: R.UserFunction): Expression[] {
  const plain = plainCode(out, definition);
  if (!hasResumableForm(out, definition)) return description(out, definition, plain);
  return description(out, definition, out.runtime("resumable", [out.use(resumableCodeOf(out, definition)), plain]));
}

export function signedCode(out: Emitter, overload: R.Overload): Expression {
  return overload.origin === "library" ? plainCode(out, overload) : out.runtime("signed", describedCode(out, overload));
}

/** One that is only there to explain a mismatch needs no resumable forms. */
export function makeFunctionValue(out: Emitter, overloads: R.Overloads, isCalled = true): Expression {
  return out.runtime(
    "func",
    overloads.map((overload) => (isCalled ? signedCode(out, overload) : signedPlainly(out, overload))),
  );
}

export function functionValue(out: Emitter, overloads: R.Overloads): Expression {
  const wanted = `${overloads[0].signature.name}$function`;
  return out.use(
    out.hoist(`function ${overloadsKey(out, overloads)}`, wanted, () => makeFunctionValue(out, overloads)),
  );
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
    // A generator has a `this` of its own.
    const losesSelf = original && out.variables.get(original) === out.self && hasResumableForm(out, definition);
    if (losesSelf || !aliased(out, variable, source)) {
      const read = lower(out, source);
      const copy =
        holdsBare(out, variable) && source.fallback
          ? out.runtime("bareOrUnset", [read.code])
          : out.as(holdsBare(out, variable), read);
      out.emit(js.declaration("const", declareVariable(out, variable), copy));
    }
  }
  return out.runtime("lambda", description(out, definition, closureCode(out, definition)));
}

/** One that a resumable function makes may capture what waits. Any other can get that only as an argument. */
function closureCode(out: Emitter, definition: R.UserFunction): Expression {
  const generator = (): Expression => {
    const [params, body] = lowerFunction(out, definition, true);
    return t.functionExpression(null, params, body, true);
  };
  if (!hasResumableForm(out, definition)) return arrowOf(out, definition);
  if (out.current.isResumable) return out.runtime("resumable", [generator()]);
  if (!out.facts.waiting.callsParameter(definition)) return arrowOf(out, definition);
  return out.runtime("resumable", [generator(), arrowOf(out, definition)]);
}

function arrowOf(out: Emitter, definition: R.UserFunction): Expression {
  const [params, body, isAsync] = lowerFunction(out, definition, false);
  const [only, ...others] = body.body;
  const isOneLine =
    only?.type === "ReturnStatement" &&
    only.argument &&
    others.length === 0 &&
    !out.bindings.hoistsInto(out.homes.get(definition.body.scope) as Block);
  return t.arrowFunctionExpression(params, isOneLine ? (only.argument as Expression) : body, isAsync);
}

type Parameter = t.Identifier | t.AssignmentPattern | t.RestElement;

export function lowerFunction(
  out: Emitter,
  definition: R.UserFunction,
  isResumable: boolean,
): [Parameter[], t.BlockStatement, isAsync: boolean] {
  const { current } = out;
  const { waiting } = out.facts;
  const block = new Block(out.block, true);
  const knownVariables = out.variables.size;
  out.current = { definition, isResumable, loops: 0, labels: 0, loopLabels: new Map() };
  out.homes.set(definition.body.scope, block);
  const [params, body] = out.inBlock(block, () => {
    const isMethod = !isResumable && isMember(out, definition) && !isConstructor(definition);
    if (isMethod) store(out, [(definition.body.parameters[0] as R.Parameter).variable], { code: out.use(out.self) });
    const lowered = out.tracing.within(undefined, () =>
      [...definition.body.parameters.keys()]
        .slice(isMethod ? 1 : 0)
        .map((index) => lowerParameter(out, definition, index)),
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
  out.current = current;
  if (hasResumableForm(out, definition)) forgetLocals(out, knownVariables);
  return [params, body, !isResumable && waiting.waits(definition)];
}

/** Lets a body be lowered a second time, with variables of its own. */
function forgetLocals({ variables, program }: Emitter, kept: number): void {
  for (const variable of [...variables.keys()].slice(kept)) {
    if (variable.scope !== program.globals) variables.delete(variable);
  }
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
  const arrivesBare = isBareFloat(pattern);
  if (!arrivesBare) out.markedParameters.add(variable);
  const isHeldBare = holdsBare(out, variable);
  // The body may assign other types to it.
  if (arrivesBare && !isHeldBare) out.discard(js.assign(current(), out.runtime("float", [current()])));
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
  const { definition, isResumable } = out.current;
  const canWait = isResumable || out.facts.waiting.waits(definition as R.UserFunction);
  const waits = canWait && (effects & (Effect.Waits | Effect.Calls)) !== 0;
  return (
    !waits && out.bindings.within(code).every(({ home, isDeclared }) => isDeclared || home.unit !== out.block.unit)
  );
}
