/** A `dsp` block as a class with one loop. `runtime/audio/dsp/running.ts` says how that is called. */
import * as t from "@babel/types";
import { reject } from "../diagnostics.js";
import { MAX_DSP_MEMORY } from "../limits.js";
import * as js from "../javascript/js.js";
import * as problems from "../messages/dsp.js";
import type * as S from "../parse/syntax.js";
import { Frame } from "./frame.js";
import { assignment, type Helper, Loop, numberOf, Rate, type Value } from "./loop.js";
import type { Found } from "./scope.js";

const ENTRIES = {
  effect: "`fn process(input) -> output` or `fn process(left, right) -> (l, r)`",
  instrument: "`fn render(note, velocity, gate) -> out`, which may give a pair",
  signal: "`fn process(inputs…) -> out`",
};

const id = t.identifier;
const statically = (name: string, value: js.Expression): t.ClassProperty =>
  t.classProperty(id(name), value, null, null, false, true);

/** Nothing calls an object or a function here, so each of its functions is tried once, for its mistakes. */
function checkPart(found: Found, frame: Frame): void {
  const names = frame.instance(found, "", []);
  const home = found.block.role === "fn" ? { own: new Map(), scope: found.scope } : names;
  for (const code of found.block.functions)
    frame.call(
      code,
      home,
      code.parameters.map(({ name }) => ({ code: id(name), rate: Rate.EachFrame })),
      code.span,
    );
}

/** Its first value, and then its range. */
function parameterOf({ name, values, span }: S.DspMember, { scope }: Found, frame: Frame): js.Expression {
  const numbers = values.map((value) => frame.constant(value, { own: new Map(), scope }));
  const [first = 0, min = first, max = first] = numbers;
  if (first < min || first > max) reject(span, problems.outOfRange(`\`${name}\``, min, max));
  return js.array([js.string(name), ...numbers.map(js.number)]);
}

/** Throws at the block's first mistake. For an object or a function it gives only the name. */
export function lowerDsp(found: Found, link: (helper: Helper) => js.Expression = id): js.Expression {
  const { role, name, members, functions, span } = found.block;
  const loop = new Loop(link);
  const frame = new Frame(loop, span);
  if (role === "object" || role === "fn") {
    checkPart(found, frame);
    return js.string(name);
  }
  const refuse = (at = span): never => reject(at, problems.badEntry(role, ENTRIES[role]));
  const entry = functions.find((code) => code.name === (role === "instrument" ? "render" : "process")) ?? refuse();
  const className = loop.name(name);
  const setting = (member: { name: string }): Value => ({
    code: id(loop.name(member.name)),
    rate: Rate.WithParameters,
  });
  const parameters = members.filter(({ kind }) => kind === "param");
  const [settings, inputs] = [parameters.map(setting), role === "effect" ? [] : entry.parameters.map(setting)];
  const names = frame.instance(found, "", settings);
  const channels = ["lefts", "rights"].map((wanted) => id(loop.name(wanted))) as [t.Identifier, t.Identifier];
  const sampleOf = (channel: number): t.MemberExpression =>
    t.memberExpression(channels[channel] ?? channels[0], id("frame"), true);
  const args =
    role === "effect"
      ? entry.parameters.map((_, channel) => ({ code: sampleOf(channel), rate: Rate.AnyTime }))
      : inputs;
  const results = frame.call(entry, names, args, entry.span);
  const fits = { effect: args.length === results.length, instrument: args.length === 3, signal: results.length === 1 };
  if (results.length === 0) reject(entry.span, problems.wrongCount(1, 0));
  if (!fits[role]) refuse(entry.span);
  loop.statements.push(...results.map((result, channel) => assignment(sampleOf(channel), numberOf(result))));

  const { fields } = loop;
  const memory = fields.reduce((sum, { length = 0 }) => sum + length, 0);
  if (memory > MAX_DSP_MEMORY) reject(span, problems.tooLarge("block", MAX_DSP_MEMORY, "frames in its buffers"));
  const homeOf = (field: (typeof fields)[number]): t.MemberExpression =>
    t.memberExpression(field.isShared ? id("shared") : t.thisExpression(), id(field.name));
  const counter = js.declaration("let", id("frame"), id("from"));
  // In locals the state can stay in registers.
  const body = [
    ...fields.map((field) => js.declaration(field.length ? "const" : "let", id(field.name), homeOf(field))),
    ...loop.before,
    t.forStatement(
      counter,
      js.binary("<", id("frame"), id("to")),
      t.updateExpression("++", id("frame")),
      t.blockStatement(loop.statements),
    ),
    ...fields.flatMap((field) => (field.length ? [] : assignment(homeOf(field), loop.helper("flush", id(field.name))))),
  ];
  const given = t.arrayPattern([...settings, ...inputs].map(({ code }) => code as t.Identifier));
  const head = [
    ...channels,
    id("from"),
    id("to"),
    given,
    id("clock"),
    ...(fields.some(({ isShared }) => isShared) ? [id("shared")] : []),
  ];
  const description = js.object([
    ["name", js.string(name)],
    ["channels", js.number(results.length)],
    ["memory", js.number(memory)],
    ["parameters", js.array(parameters.map((member) => parameterOf(member, found, frame)))],
    ...(role === "signal"
      ? [["inputs", js.array(entry.parameters.map((input) => js.string(input.name)))] as [string, js.Expression]]
      : []),
  ]);
  return t.classExpression(
    id(className),
    null,
    t.classBody([
      statically("description", description),
      ...fields.map((field) => t.classProperty(id(field.name), field.first)),
      t.classMethod("method", id("process"), head, t.blockStatement(body)),
    ]),
  );
}
