/** The operands of syntax that unfolds into several steps, which may each use them, and not in their order. */
import { Effect, effectsOfAll, variableRead } from "../effects.js";
import type * as R from "../tree.js";
import type { Hold, Resolver } from "../walk/resolver.js";

/** Whether code with these effects may change what a node gives. No call can reach its caller's locals. */
export function mayChange({ linker }: Resolver, node: R.Node, effects: R.Effects): boolean {
  const variable = variableRead(node);
  const isLocal = variable !== undefined && variable.scope !== linker.globals;
  return node.kind !== "literal" && (effects & (isLocal ? Effect.Writes : Effect.Writes | Effect.Calls)) !== 0;
}

export class Operands {
  private readonly all: { readonly name: string; node: R.Node }[] = [];

  constructor(private readonly resolver: Resolver) {}

  /** Gives a way to get the operand, once all are settled. */
  add(name: string, node: R.Node): () => R.Node {
    const operand = { name, node };
    this.all.push(operand);
    return () => operand.node;
  }

  /** Evaluates them in order, except those that stay the same until they are used. `later` is what happens before that. */
  settle(hold: Hold, later: R.Effects): void {
    const nodes = this.all.map(({ node }) => node);
    this.all.forEach((operand, index) => {
      const { name, node } = operand;
      const isPlain = node.kind === "literal" || variableRead(node) !== undefined;
      const effects = later | effectsOfAll(nodes.slice(index + 1));
      if (!isPlain || mayChange(this.resolver, node, effects)) operand.node = hold(name, node);
    });
  }
}
