/** A function's body again, with nodes and variables of its own, so that it can be given other types. */
import { getOrInsert } from "../../runtime/core/maps.js";
import type * as R from "./tree.js";
import { type Scope, Variable } from "./variables.js";

export function cloneBody(body: R.FunctionBody, globals: Scope): R.FunctionBody {
  return new Cloner(globals).body(body);
}

/** Scopes and the exits of loops hold no types, so the clone shares them. */
class Cloner {
  private readonly variables = new Map<Variable, Variable>();

  constructor(private readonly globals: Scope) {}

  body(body: R.FunctionBody): R.FunctionBody {
    const parameters = body.parameters.map(({ variable, defaultValue }) => ({
      variable: this.variable(variable),
      defaultValue: defaultValue && this.node(defaultValue),
    }));
    return { ...body, parameters, statements: this.node(body.statements) };
  }

  private readonly variable = (variable: Variable): Variable => {
    const { name, scope, origin, uses } = variable;
    if (scope === this.globals) return variable;
    return getOrInsert(this.variables, variable, () => new Variable(name, scope, origin, uses));
  };

  private readonly targets = ([first, ...others]: R.Targets): R.Targets => [
    this.variable(first),
    ...others.map(this.variable),
  ];

  private readonly node = <Node extends R.Node>(node: Node): Node => ({ ...node, ...this.partsOf(node) });

  private partsOf(node: R.Node): Partial<R.Node> {
    const { node: clone, variable } = this;
    const optional = <Node extends R.Node>(part: Node | undefined): Node | undefined => part && clone(part);
    const pair = ([a, b]: readonly [R.Node, R.Node]): [R.Node, R.Node] => [clone(a), clone(b)];
    const argument = (given: R.Argument): R.Argument => ({ ...given, value: clone(given.value) });
    // prettier-ignore
    switch (node.kind) {
      case "read": return { variables: node.variables.map(variable), fallback: optional(node.fallback) };
      case "assignment": return { targets: this.targets(node.targets), value: clone(node.value) };
      case "list": return { items: node.items.map(clone) };
      case "map": return { entries: node.entries.map(pair) };
      case "operation": return { operands: node.operands.map(clone) };
      case "not": return { operand: clone(node.operand) };
      case "logical": return { left: clone(node.left), right: clone(node.right) };
      case "call": return { args: node.args.map(argument), shadow: optional(node.shadow) };
      case "invocation": return { callee: clone(node.callee), args: node.args.map(argument) };
      case "required": case "check": case "return": case "throw": return { value: clone(node.value) };
      case "block": return { statements: node.statements.map(clone), result: optional(node.result) };
      case "if": return { branches: node.branches.map(pair), otherwise: clone(node.otherwise) };
      case "field": return { object: clone(node.object), otherwise: clone(node.otherwise) };
      case "fieldAssignment":
        return { object: clone(node.object), value: clone(node.value), otherwise: optional(node.otherwise) };
      case "loop": return {
        subject: clone(node.subject),
        names: node.names.map(this.targets),
        filter: optional(node.filter),
        body: clone(node.body),
      };
      case "reference": return {
        read: clone(node.read),
        write: node.write && { given: variable(node.write.given), setter: clone(node.write.setter) },
      };
      case "closure": return {
        definition: { ...node.definition, body: this.body(node.definition.body) },
        captures: node.captures.map((capture) => ({ variable: variable(capture.variable), source: clone(capture.source) })),
        self: node.self && { variable: variable(node.self.variable), holder: variable(node.self.holder) },
      };
      case "literal": case "note": case "function": case "definition": case "absent": case "failure": case "unset":
      case "jump": case "file": case "comment": case "dsp": return {};
    }
  }
}
