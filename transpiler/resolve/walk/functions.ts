import type { Signature } from "../../../runtime/core/signatures/signature.js";
import { ANY, isAny } from "../../../runtime/core/signatures/type-pattern.js";
import type { Dialect } from "../../dialects.js";
import type * as S from "../../parse/syntax.js";
import { textOf } from "../../source.js";
import { make } from "../effects.js";
import type * as R from "../tree.js";
import { Scope, Variable } from "../variables.js";
import { checkedResult } from "./control.js";
import { Frame, type FunctionContext } from "./frame.js";
import type { Linker } from "./linker.js";
import { type Namespace, Resolver } from "./resolver.js";

export function signatureOf(
  { hasOneNumber }: Dialect,
  name: string,
  isMethod: boolean,
  { parameters, result }: S.FunctionLiteral,
): Signature {
  return {
    name,
    isMethod,
    hasOneNumber,
    result,
    parameters: parameters.map(({ name, pattern = ANY, defaultValue, isRest, byReference, isNulIfAbsent }) => {
      const written = defaultValue && textOf(defaultValue.span);
      // A signature is parsed again at run time, so only a plain default is shown in it.
      const defaultText =
        written !== undefined && /^(?:[\w.@#:-]{1,20}|"[^"\\]{0,20}")$/.test(written) ? written : undefined;
      const ifAbsent = defaultValue ? "default" : isNulIfAbsent ? "nul" : undefined;
      return { name: name.name, pattern, isRest, byReference, ifAbsent, defaultText };
    }),
  };
}

export function resolveBody(
  linker: Linker,
  namespace: Namespace,
  syntax: S.FunctionLiteral,
  context: FunctionContext,
): [R.FunctionBody, Frame] {
  const frame = new Frame(new Scope(), namespace, context);
  const resolver = new Resolver(linker, namespace, frame);
  const parameters = syntax.parameters.map(
    ({ name: { name, span }, pattern = ANY, defaultValue: given, byReference = false }): R.Parameter => {
      let defaultValue = given && frame.flow.branch(() => resolver.value(given))[0];
      if (defaultValue && resolver.dialect.checksDefaults && !isAny(pattern)) {
        defaultValue = resolver.check(defaultValue, pattern, `The default of \`${name}\``, defaultValue.span);
      }
      const variable = frame.declareAnew(name, byReference ? "reference" : "written");
      frame.write([variable], span);
      return { variable, defaultValue };
    },
  );
  const [statements, outcome] = frame.flow.branch(() => syntax.body.map((node) => resolver.node(node)));
  const end = { ...syntax.span, start: syntax.span.end - 1 };
  const result = outcome && checkedResult(resolver, make({ kind: "absent", span: end }), end);
  const { base: scope, loops, computes } = frame;
  return [
    { scope, parameters, statements: make({ kind: "block", statements, result, span: syntax.span }), loops, computes },
    frame,
  ];
}

/** `holder` is the variable that is to hold a closure which may call itself. */
export function resolveClosure(resolver: Resolver, syntax: S.FunctionLiteral, holder?: R.Variable): R.Closure {
  const { linker, namespace, frame: creator } = resolver;
  const { span, doc } = syntax;
  const signature = signatureOf(resolver.dialect, syntax.name ?? "", false, syntax);
  const self = holder && { variable: new Variable(holder.name, holder.scope, "synthetic"), holder };
  const [body, frame] = resolveBody(linker, namespace, syntax, {
    definition: { signature },
    firstRun: linker.now(creator),
    creator,
    self: self?.variable,
  });
  const definition: R.UserFunction = {
    origin: "user",
    signature,
    span,
    doc,
    isOverloaded: false,
    isClosure: true,
    body,
  };
  return make({ kind: "closure", definition, captures: [...frame.captures.values()], self, span });
}
