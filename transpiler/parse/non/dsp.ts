/** A `dsp` block, as the declaration of its name. Its statements are built as any others are. */
import * as P from "../../../grammar/generated/NonParser.js";
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/dsp.js";
import type * as S from "../syntax.js";
import type { ExpressionBuilder } from "./expressions.js";
import { helper } from "./literals.js";

const MAKERS = {
  effect: "dspEffect",
  instrument: "dspInstrument",
  signal: "dspSignal",
  object: "dspPart",
  fn: "dspPart",
};

function functionOf({ statements }: ExpressionBuilder, context: P.DspFunctionContext): S.DspFunction {
  const code = context.dspCode();
  const parameters = code.binder().map((binder) => statements.name(binder));
  return {
    ...statements.name(context.NAME()),
    kind: "dspFunction",
    parameters,
    body: statements.block(code.block(), true),
  };
}

function memberOf(builder: ExpressionBuilder, context: P.DspMemberContext): S.DspMember {
  const [given, value] = [context.arguments(), context.expression()];
  const words = context.NAME().map((word) => builder.statements.name(word));
  const suffix = given && value ? words.pop() : undefined;
  const name = words.pop() as S.Name;
  const kind = words
    .map((word) => word.name)
    .join(" ")
    .replace("voice buffer", "buffer");
  const args = given ? builder.arguments(given.argumentList()).map((argument) => argument.value) : [];
  const isValid =
    kind === "buffer"
      ? !value && args.length === 1
      : /^(param|(voice )?state)$/.test(kind) &&
        value &&
        (!suffix || (kind === "param" && suffix.name === "range" && args.length === 2));
  if (!isValid) reject(builder.tokens.spanOf(context), problems.badMember());
  const values = [...(value ? [builder.build(value)] : []), ...args] as [S.Node];
  return { ...name, kind: kind as S.DspMember["kind"], values };
}

export function buildDsp(builder: ExpressionBuilder, context: P.DescribingContext): { name: S.Name; value: S.Node } {
  const [lone, body] = [context.dspFunction(), context.dspBody()];
  const [word, name = word] = (lone ? [lone.NAME()] : context.NAME()).map((part) => builder.statements.name(part)) as [
    S.Name,
    S.Name?,
  ];
  const role = (lone ? "fn" : word.name) as S.Dsp["role"];
  if (!Object.hasOwn(MAKERS, role)) reject(word.span, problems.badRole(role));
  const functions = (lone ? [lone] : (body?.dspFunction() ?? [])).map((own) => functionOf(builder, own));
  const members = body?.dspMember().map((member) => memberOf(builder, member)) ?? [];
  const all = [...members, ...functions];
  const twice = all.find((member, index) => all.findIndex((other) => other.name === member.name) < index);
  if (twice) reject(twice.span, problems.declaredTwice(twice.name));
  return { name, value: helper(MAKERS[role], [{ ...name, kind: "dsp", role, members, functions }], name.span) };
}
