/**
 * A call whose overload depends on run-time types goes to a small function that tests them in
 * turn. The runtime's dispatcher would do, but it is shared by all calls, so V8 cannot inline it.
 * What fits no test still goes there, for its error message. The library has the most common ones ready.
 */
import * as t from "@babel/types";
import { Kind, type Kinds, NUMBER_KINDS } from "../../../runtime/core/kinds.js";
import { catalogue } from "../../../stdlib/catalogue.js";
import type { Candidate } from "../../analyse/plans.js";
import { variableRead } from "../../resolve/effects.js";
import type * as R from "../../resolve/tree.js";
import { fits, may, VOID } from "../../types.js";
import { type Binding, Block, Priority } from "../output/bindings.js";
import type { Chooser, Emitter } from "../output/emitter.js";
import * as js from "../../javascript/js.js";
import { directCall } from "./calls.js";
import { classBinding, isMember } from "./classes.js";
import { codeOf, givesBare, makeFunctionValue, overloadsKey } from "./functions.js";
import { patternTest } from "./type-tests.js";

const RECEIVER_CHECKS = new Map<Kinds, string>([
  [Kind.List, "asList"],
  [Kind.Map, "asMap"],
  [Kind.Note, "asNote"],
  [NUMBER_KINDS, "asNumber"],
  [Kind.String, "asString"],
]);

/** Whether it can neither fail nor do anything, so that a check may come before it. */
function isQuiet(out: Emitter, node: R.Node): boolean {
  const variable = variableRead(node);
  return variable ? !may(out.facts.held(variable), VOID) : node.kind === "literal" || node.kind === "closure";
}

/** One overload needs no chooser if only its receiver, or its only argument, is in doubt. This gives the check of that. */
export function receiverCheck(
  out: Emitter,
  { overloads, args, span }: R.Call,
  { overload, parameters }: Candidate,
): ((receiver: js.Expression) => js.Expression) | undefined {
  const others = args.slice(1).map(({ value }) => value);
  const [receiver, ...patterns] = parameters.map(({ pattern }) => pattern);
  const areOthersSure = patterns.every(
    (pattern, index) => fits(out.facts.typeOf(others[index] as R.Node), pattern) === "always",
  );
  const { isMethod } = overload.signature;
  if (!receiver || overloads.length > 1 || !(isMethod ? areOthersSure : others.length === 0)) return undefined;
  if (overload.origin === "user") {
    if (!isMethod || !isMember(out, overload) || out.options.traced) return undefined;
    return (code) => out.call(out.imported("non", "instanceOf"), [out.use(classBinding(out, overload)), code]);
  }
  const check = receiver.shapes.length === 0 ? RECEIVER_CHECKS.get(receiver.kinds) : undefined;
  if (!check || !others.every((other) => isQuiet(out, other))) return undefined;
  return (code) => out.runtime(check, [code, out.use(codeOf(out, overload))], span);
}

/** The library's own chooser, which it has for the calls that are most common. */
export function libraryChooser(out: Emitter, overloads: R.Overloads, count: number): Binding | undefined {
  const [first] = overloads;
  if (first.origin !== "library") return undefined;
  const isOverload = (signature: string, index: number): boolean => {
    const overload = overloads[index];
    return (
      overload?.origin === "library" && overload.library === first.library && overload.entry.signature === signature
    );
  };
  const entry = catalogue[first.library].find(
    ({ chooses }) =>
      chooses?.count === count &&
      chooses.signatures.length === overloads.length &&
      chooses.signatures.every(isOverload),
  );
  return entry && out.imported(first.library, entry.exportName);
}

export function chooserFor(
  out: Emitter,
  candidates: readonly Candidate[],
  overloads: R.Overloads,
): Chooser | undefined {
  const isAllBare = candidates.every(({ overload }) => givesBare(out, overload));
  // A float that is yet to come cannot be marked here.
  if (!isAllBare && candidates.some(({ overload }) => givesBare(out, overload) && out.facts.waiting.waits(overload)))
    return undefined;
  const [{ parameters }] = candidates as [Candidate];
  const ready = libraryChooser(out, overloads, parameters.length);
  if (ready) return { binding: ready, givesBare: false };
  const key = `${overloadsKey(
    out,
    candidates.map(({ overload }) => overload),
  )} of ${overloadsKey(out, overloads)} for ${parameters.length}`;
  let chooser = out.functions.choosers.get(key);
  if (chooser) return chooser;
  chooser = { binding: out.declared(overloads[0].signature.name, Priority.Chooser, out.module), givesBare: isAllBare };
  out.functions.choosers.set(key, chooser);
  const id = out.bindings.use(chooser.binding, out.module);
  const body = new Block(out.module, true);
  out.inBlock(body, () => {
    const names = parameters.map(({ name }) => out.declared(name === "this" ? "self" : name, Priority.Function));
    for (const candidate of candidates) {
      const tests = candidate.parameters.flatMap(
        ({ pattern }, index) => patternTest(out, () => out.use(names[index] as Binding), pattern) ?? [],
      );
      const call = directCall(
        out,
        candidate,
        names.map((name) => ({ code: out.use(name) })),
      );
      const answer = t.returnStatement(out.as(isAllBare, call));
      out.emit(
        tests.length === 0
          ? answer
          : js.guard(
              tests.reduce((a, b) => js.logical("&&", a, b)),
              answer,
            ),
      );
    }
    if (body.statements.at(-1)?.type !== "ReturnStatement") {
      const code = out.runtime("dispatch", [
        makeFunctionValue(out, overloads, false),
        js.array(names.map((name) => out.use(name))),
      ]);
      out.emit(t.returnStatement(out.as(isAllBare, { code })));
    }
    out.functions.chooserDeclarations.push(
      t.functionDeclaration(
        id,
        names.map((name) => out.use(name)),
        t.blockStatement(body.statements),
      ),
    );
  });
  return chooser;
}
