/** What evaluating a node may do. It is worked out once, as the node is made, and kept in it. */
import type * as R from "./tree.js";

export const Effect = {
  /** It may run the script's own code, and so do anything that this does. */
  Calls: 1,
  /** It calls a library function that waits. Which of the script's functions do is for the analysis to find. */
  Waits: 2,
  /** It sets one of the script's variables or fields. */
  Writes: 4,
} as const;

type WithoutEffects<Node> = Node extends R.Node ? Omit<Node, "effects"> : never;

/** Every node is made by this. */
export function make<Kind extends R.Node["kind"]>(
  parts: WithoutEffects<R.Node> & { readonly kind: Kind },
): Extract<R.Node, { kind: Kind }> {
  return Object.assign(parts, { effects: effectsOf(parts) }) as Extract<R.Node, { kind: Kind }>;
}

export function effectsOfAll(nodes: readonly (R.Node | undefined)[]): R.Effects {
  return nodes.reduce((effects, node) => effects | (node?.effects ?? 0), 0);
}

export const valuesOf = (args: readonly R.Argument[]): R.Node[] => args.map(({ value }) => value);

const ofArguments = (args: readonly R.Argument[]): R.Effects => effectsOfAll(valuesOf(args));

const when = (condition: unknown, effects: R.Effects): R.Effects => (condition ? effects : 0);

function ofOverload(overload: R.Overload): R.Effects {
  if (overload.origin === "user") return Effect.Calls;
  const { waits, calls, writes } = overload.entry;
  return when(waits, Effect.Waits) | when(calls === "argument", Effect.Calls) | when(writes, Effect.Writes);
}

function effectsOf(node: WithoutEffects<R.Node>): R.Effects {
  switch (node.kind) {
    case "call": {
      const own = node.overloads.reduce((effects, overload) => effects | ofOverload(overload), 0);
      return own | ofArguments(node.args) | when(node.shadow ?? node.runsHooks, Effect.Calls);
    }
    case "invocation":
      return Effect.Calls | node.callee.effects | ofArguments(node.args);
    case "operation":
      return effectsOfAll(node.operands) | when(node.runsHooks, Effect.Calls);
    case "assignment":
      return node.value.effects | when(node.targets[0].origin !== "synthetic", Effect.Writes);
    case "fieldAssignment":
      return Effect.Writes | effectsOfAll([node.object, node.value]);
    case "reference":
      return when(node.write, Effect.Writes);
    case "loop":
      return effectsOfAll([node.subject, node.filter, node.body]) | when(node.names.length > 0, Effect.Writes);
    case "block":
      return effectsOfAll(node.statements) | (node.result?.effects ?? 0);
    case "if":
      return effectsOfAll(node.branches.flat()) | node.otherwise.effects;
    case "list":
      return effectsOfAll(node.items);
    case "map":
      return effectsOfAll(node.entries.flat());
    case "logical":
      return node.left.effects | node.right.effects;
    case "not":
      return node.operand.effects;
    case "field":
      return node.object.effects | node.otherwise.effects;
    case "required":
    case "check":
    case "return":
    case "throw":
      return node.value.effects;
    default:
      return 0;
  }
}

/** The one variable that a node reads, if it is a read that cannot fail. */
export function variableRead(node: R.Node): R.Variable | undefined {
  return node.kind === "read" && !node.fallback && node.variables.length === 1 ? node.variables[0] : undefined;
}
