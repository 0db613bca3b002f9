/** A `.non` class as a JavaScript class. At a prompt, where later inputs add to what a name means, it is loose functions. */
import * as t from "@babel/types";
import { isFreeName, propertyName } from "../../../runtime/core/fields.js";
import { Kind } from "../../../runtime/core/kinds.js";
import { keepsItsName } from "../../analyse/fields.js";
import type * as R from "../../resolve/tree.js";
import type { Span } from "../../source.js";
import { is } from "../../types.js";
import { type Binding, Priority } from "../output/bindings.js";
import type { Emitter } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import type { Expression } from "../../javascript/js.js";
import { identifierFor } from "../../javascript/names.js";
import { lowerFunction, signedCode } from "./functions.js";

const classesOf = ({ program }: Emitter): readonly R.Class[] => (program.isOpen ? [] : program.classes);

/** The property that holds a field. */
export const fieldKey = ({ program }: Emitter, name: string): string =>
  keepsItsName(program, name) ? name : identifierFor(propertyName(name));

const methodKey = ({ signature: { name } }: R.UserFunction): string =>
  isFreeName(name) ? name : `${identifierFor(name)}$`;

export const isConstructor = (definition: R.UserFunction): boolean => definition.memberOf?.creator === definition;

/** Whether its code stands in a class. JavaScript's constructors can neither wait nor give anything but an object. */
export function isMember({ program, facts }: Emitter, overload: R.Overload): overload is R.UserFunction {
  if (overload.origin === "library" || !overload.memberOf || program.isOpen) return false;
  return !isConstructor(overload) || (!facts.waiting.waits(overload) && is(facts.held(overload), Kind.Object));
}

export function classBinding(out: Emitter, definition: R.UserFunction): Binding {
  return (out.functions.classes.get(definition.memberOf as R.Class) as { binding: Binding }).binding;
}

/** A member as a plain function. */
export function memberValue(out: Emitter, definition: R.UserFunction): Expression {
  const owner = out.use(classBinding(out, definition));
  if (isConstructor(definition)) return js.call(out.use(out.imported("non", "maker")), [owner]);
  const method = js.member(js.member(owner, "prototype"), methodKey(definition));
  return js.call(out.use(out.imported("non", "unbound")), [method]);
}

export function callMember(out: Emitter, definition: R.UserFunction, given: Expression[], span?: Span): Expression {
  if (out.options.traced && span && (!out.tracing.catcher || given.length === 0))
    return out.call(memberValue(out, definition), given, span);
  // Tracing notes the site along with the last argument.
  const args = (out.call(t.identifier("_"), given, span) as t.CallExpression).arguments as Expression[];
  if (isConstructor(definition)) return t.newExpression(out.use(classBinding(out, definition), span), args);
  let receiver = args.shift() as Expression;
  if (span && !out.options.traced && out.facts.waiting.waits(definition)) {
    // A suspended call is known by what follows its `await`.
    receiver = out.mark(t.isIdentifier(receiver) ? receiver : out.temporary("receiver", receiver)(), span);
  }
  const callee = js.member(receiver, methodKey(definition));
  if (span) out.mark(callee.property as t.Identifier, span);
  return js.call(callee, args);
}

/** The object that the constructor which is being lowered begins with. */
export function newInstance(out: Emitter, span: Span): Expression {
  const definition = out.current.definition as R.UserFunction;
  if (out.current.isResumable || !isMember(out, definition)) {
    const blank = js.member(out.use(classBinding(out, definition)), "blank");
    return js.call(blank, []);
  }
  out.discard(t.callExpression(out.mark(t.identifier("super"), span), []));
  return out.use(out.self);
}

/** Each has all its methods, used or not, since its instances may go to another module. */
export function declareClasses(out: Emitter): void {
  for (const node of classesOf(out)) {
    const binding = out.declared(node.creator.signature.name, Priority.Function, out.module);
    const body = t.classBody([]);
    const declaration = t.classDeclaration(out.use(binding), out.use(out.imported("non", "Instance")), body);
    out.functions.classes.set(node, { binding, declaration });
    out.deferred.push(() => {
      const members = [node.creator, ...node.methods.values()].filter((member) => isMember(out, member));
      body.body.push(...members.map((member) => lowerMember(out, member)), description(out, node));
    });
  }
}

function lowerMember(out: Emitter, definition: R.UserFunction): t.ClassMethod {
  const [params, body, isAsync] = lowerFunction(out, definition, false);
  const kind = isConstructor(definition) ? "constructor" : "method";
  const key = t.identifier(kind === "method" ? methodKey(definition) : kind);
  out.mark(key, definition.span);
  const last = body.body.at(-1);
  if (kind === "constructor" && t.isReturnStatement(last) && t.isIdentifier(last.argument, { name: "this" }))
    body.body.pop();
  const member = t.classMethod(kind, key, params, body, false, false, false, isAsync);
  return definition.comment === undefined ? member : js.commented(member, definition.comment);
}

/** What the library must know of the class. */
function description(out: Emitter, { typeName, fields, hooks }: R.Class): t.StaticBlock {
  const functions = hooks.map((hook) => (hook ? out.runtime("func", [signedCode(out, hook)]) : js.undefinedValue()));
  const keys = js.array(fields.map((name) => js.string(fieldKey(out, name))));
  const call = js.call(js.member(out.use(out.self), "describe"), [js.string(typeName), keys, ...functions]);
  return t.staticBlock([t.expressionStatement(call)]);
}

/** Takes out the classes that code above them may need, since JavaScript does not hoist a class as it does a function. */
export function earlyClasses(out: Emitter, script: t.Statement[]): t.Statement[] {
  const classes = new Map<t.Statement, Binding>(
    [...out.functions.classes.values()].map(({ declaration, binding }) => [declaration, binding]),
  );
  if (classes.size === 0) return [];
  const inPrelude = new Set(out.prelude.flatMap((statement) => out.bindings.within(statement)));
  const runsScriptCode = (statement: t.Statement): boolean =>
    !t.isDeclaration(statement) || t.isVariableDeclaration(statement)
      ? out.bindings
          .within(statement)
          .some(({ priority }) => priority !== Priority.Variable && priority !== Priority.Import)
      : false;
  const first = script.findIndex(runsScriptCode);
  const early = script.filter((statement, index) => {
    const binding = classes.get(statement);
    return binding && (inPrelude.has(binding) || (first >= 0 && first < index));
  });
  for (const statement of early) script.splice(script.indexOf(statement), 1);
  return early;
}
