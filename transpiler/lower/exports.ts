/** What the module gives to JavaScript. A function goes out wrapped, so that its arguments are converted and checked. */
import * as t from "@babel/types";
import { Kind } from "../../runtime/core/kinds.js";
import type * as R from "../resolve/tree.js";
import { is } from "../types.js";
import { type Binding, Priority } from "./output/bindings.js";
import type { Emitter } from "./output/emitter.js";
import * as js from "../javascript/js.js";
import { exportedName } from "../javascript/names.js";
import { describedCode, signedCode } from "./visit/functions.js";
import { bindingOf } from "./visit/variables.js";

interface Export {
  readonly name: string;
  binding: Binding;
  /** Declares the binding, where the script's own will not do. */
  alias?: t.Statement | undefined;
  /** A function without overloads, and its call of `exported`. */
  readonly only?: readonly [R.UserFunction, js.Expression] | undefined;
}

export function lowerExports(out: Emitter): Export[] {
  return (out.options.hasExports ? out.program.exports : []).map((entry) => {
    const { name } = entry;
    const copied = (value: js.Expression): Export => {
      const binding = out.declared(`${name}$export`, Priority.Helper);
      return { name, binding, alias: js.declaration("const", out.use(binding), value) };
    };
    if (!("variable" in entry)) {
      const [first, ...others] = entry.overloads;
      const only = first?.origin === "user" && others.length === 0 ? first : undefined;
      const args = only ? describedCode(out, only) : entry.overloads.map((overload) => signedCode(out, overload));
      const wrapper = out.runtime("exported", args);
      return { ...copied(wrapper), only: only && [only, wrapper] };
    }
    const binding = bindingOf(out, entry.variable);
    const read = out.facts.ownership.owns(entry.variable)
      ? out.runtime("shared", [out.use(binding)])
      : out.use(binding);
    const { isSetInLoop, isSetElsewhere } = out.facts.usageOf(entry.variable);
    // An exported variable lives on the heap, which slows a loop that sets it to anything but an integer or a boolean.
    // Its last value is all that an importer can see.
    const isCostly = isSetInLoop && !is(out.facts.held(entry.variable), Kind.Integer | Kind.Bool);
    return isCostly && !isSetElsewhere ? copied(read) : { name, binding };
  });
}

/** Where the script calls only a specialisation, the wrapper can take the original's place and name. */
export function wrapWhereDeclared(out: Emitter, exports: readonly Export[], used: ReadonlySet<R.UserFunction>): void {
  const { declarations } = out.functions;
  const specialised = new Set([...used].map(({ original }) => original));
  for (const entry of exports) {
    const [overload, wrapper] = entry.only ?? [];
    if (!overload || !specialised.has(overload) || !t.isCallExpression(wrapper)) continue;
    const declaration = declarations.get(overload);
    const id = wrapper.arguments[1] as t.Identifier;
    const binding = out.bindings.ownerOf(id);
    if (!binding || !t.isFunctionDeclaration(declaration)) continue;
    const ownUses = out.bindings.within(declaration).filter((other) => other === binding);
    if (binding.identifiers.length > ownUses.length + 1) continue;
    // In its own body the name still means the bare function.
    wrapper.arguments[1] = { ...declaration, type: "FunctionExpression" };
    declarations.set(overload, js.declaration("const", id, wrapper));
    entry.binding = binding;
    entry.alias = undefined;
  }
}

/** Needs the bindings' spellings. */
export function exportDeclaration(exports: readonly Export[]): t.Statement[] {
  const specifiers = exports.map(({ binding, name }) =>
    t.exportSpecifier(t.identifier(binding.name), t.identifier(exportedName(name))),
  );
  return specifiers.length > 0 ? [t.exportNamedDeclaration(null, specifiers)] : [];
}
