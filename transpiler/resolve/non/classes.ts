/** A class is a constructor function, and its methods are overloads on the type of `this`. */
import { addTo } from "../../../runtime/core/maps.js";
import { wordPattern } from "../../../runtime/core/signatures/type-pattern.js";
import type * as S from "../../parse/syntax.js";
import { walk } from "../../parse/syntax.js";
import { make } from "../effects.js";
import type * as R from "../tree.js";
import type { Resolver } from "../walk/resolver.js";
import type { NonNames } from "./names.js";

/** The methods that the library calls. */
const HOOKS = ["__str__", "query"];

const lastOfEachName = <Member extends { name: string }>(members: readonly Member[]): Member[] => [
  ...new Map(members.map((part) => [part.name, part])).values(),
];

export function defineClass(names: NonNames, node: S.Class): void {
  const { program, linker } = names;
  const { span } = node;
  const self: S.Name = { kind: "name", name: "this", span };
  const typeName = program.typeNames.get(node) as string;
  const receiver = { name: self, pattern: wordPattern(typeName), isRest: false };
  const own = new Map<string, R.UserFunction>();
  const owner: R.Class = {
    typeName,
    fields: lastOfEachName(node.fields).map(({ name }) => name),
    methods: own,
    get creator() {
      return creator;
    },
    get hooks() {
      const hooks = HOOKS.map((name) => own.get(name));
      return hooks.slice(0, hooks.findLastIndex(Boolean) + 1);
    },
  };
  const methods = lastOfEachName(node.methods);
  for (const method of methods.filter(({ name }) => name !== "new")) {
    const code = program.typed(method.function);
    const defined = linker.define(
      names,
      { ...method, function: { ...code, parameters: [receiver, ...code.parameters] } },
      false,
      owner,
    );
    own.set(method.name, defined);
    if (HOOKS.includes(method.name)) program.hooks.push(defined);
    program.classes.set(defined, node);
    addTo(program.methods, method.name, defined);
  }
  const { function: written, comment } = methods.find(({ name }) => name === "new") ?? {};
  const { parameters, body } = written
    ? program.typed(written)
    : { parameters: [], body: [{ kind: "return", value: self, span } as const] };
  const instance: S.Node = { kind: "instance", class: node, span };
  const opening: S.Node = { kind: "let", name: "this", value: instance, isPrivate: false, span };
  const code: S.FunctionLiteral = {
    kind: "function",
    parameters,
    body: [opening, ...body],
    doc: node.doc,
    span: written?.span ?? span,
  };
  const creator = linker.define(
    names,
    { ...node, kind: "definition", function: code, comment, isMethod: false },
    false,
    owner,
  );
  program.constructors.set(node, creator);
  program.classes.set(creator, node);
}

/** The fields that the constructor sets before anything could read them. */
function fieldsSetAtOnce({ methods }: S.Class): Set<string> {
  const isThis = (node: S.Node): boolean => node.kind === "name" && node.name === "this";
  const fields = new Set<string>();
  for (const statement of methods.findLast(({ name }) => name === "new")?.function.body ?? []) {
    if (statement.kind === "comment") continue;
    if (
      statement.kind !== "update" ||
      statement.sign ||
      statement.place.kind !== "member" ||
      !isThis(statement.place.receiver)
    )
      break;
    let mayLook = false;
    walk([statement.value], (part) => {
      if (isThis(part) || part.kind === "return") mayLook = true;
    });
    if (mayLook) break;
    fields.add(statement.place.name);
  }
  return fields;
}

/** A new instance with its fields at their first values, which do not see the constructor's parameters. */
export function resolveInstance(names: NonNames, resolver: Resolver, { class: node, span }: S.Instance): R.Node {
  const { program } = names;
  const typeName = program.typeNames.get(node) as string;
  const owner = program.constructors.get(node)?.memberOf as R.Class;
  const hooks = owner.hooks.map((method) => (method ? resolver.functionValue([method], span) : resolver.nul(span)));
  const setAtOnce = fieldsSetAtOnce(node);
  return resolver.frame.withoutLocals(() =>
    resolver.holding(span, (hold, perform) => {
      const object = hold("self", resolver.helper("instance", [resolver.text(typeName, span), ...hooks], span));
      for (const field of lastOfEachName(node.fields)) {
        // V8 boxes every number of a field that has once held NUL.
        const isPlaceholder = !field.value && setAtOnce.has(field.name);
        const value = isPlaceholder
          ? resolver.constant({ type: "integer", value: 0n }, span)
          : names.initialValue(resolver, field);
        if (field.annotation && names.linker.session) {
          const words = [typeName, field.name, program.pattern(field.annotation).text];
          const texts = words.map((text) => resolver.text(text, span));
          perform(resolver.helper("noteAnnotation", texts, span));
        }
        if (field.comment !== undefined) perform(make({ kind: "comment", text: field.comment, span }));
        perform(
          make({ kind: "fieldAssignment", object, name: field.name, value, owners: [typeName], span: field.span }),
        );
      }
      return object;
    }),
  );
}
