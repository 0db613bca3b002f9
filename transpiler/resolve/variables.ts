/** Variables, and every place that uses one. What later phases need to know of a variable follows from those. */
import { getOrInsert } from "../../runtime/core/maps.js";
import type { Span } from "../source.js";

export class Scope {
  /** Under a private name's key too. A variable is here once any path may have set it. */
  readonly variables = new Map<string, Variable>();
  /** The globals, or the scope of the call that this one is in. */
  readonly base: Scope;
  readonly depth: number;

  constructor(parent?: Scope) {
    this.base = parent?.base ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

export interface Use {
  readonly span: Span;
  /** To lend a variable is to pass it by reference. */
  readonly access: "read" | "write" | "lend";
  /** Whether it stands in the function that has the variable. */
  readonly isOwn: boolean;
  readonly isRepeated: boolean;
  /** Whether it may come before the variable is set. */
  readonly isEarly: boolean;
  /** The loop that has the variable for a name, if it gives this use its value. */
  readonly loop: object | undefined;
  /** The node's own list of the variables that the name may mean. */
  readonly among: readonly Variable[];
}

/** A synthetic variable is made up by the compiler. A reference is a parameter that stands for its caller's variable. */
export type Origin = "written" | "synthetic" | "reference";

export class Variable {
  /** In open mode, a global is this property of the global object. */
  property: string | undefined;

  constructor(
    readonly name: string,
    readonly scope: Scope,
    readonly origin: Origin = "written",
    readonly uses: Use[] = [],
  ) {}
}

export interface Usage {
  /** How many places in the text set it. A parameter's call is one, and so is a loop that names it. */
  readonly writes: number;
  readonly isSetInLoop: boolean;
  /** Whether a call may change it. */
  readonly isSetElsewhere: boolean;
  /** Whether it must exist before the statement that first sets it. */
  readonly isUsedEarly: boolean;
  /** Whether it is a loop's name, and used nowhere outside such loops. */
  readonly belongsToLoop: boolean;
}

/** Other inputs of a prompt may do anything with a global. */
const SHARED: Usage = {
  writes: Infinity,
  isSetInLoop: true,
  isSetElsewhere: true,
  isUsedEarly: true,
  belongsToLoop: false,
};

export function usageOf({ uses, property }: Variable): Usage {
  if (property) return SHARED;
  const writes = uses.filter(({ access }) => access === "write");
  return {
    writes: writes.length,
    isSetInLoop: writes.some(({ isRepeated }) => isRepeated),
    isSetElsewhere: writes.some(({ isOwn }) => !isOwn) || uses.some(({ access }) => access === "lend"),
    isUsedEarly: uses.some(({ isEarly }) => isEarly),
    belongsToLoop: uses.length > 0 && uses.every(({ loop }) => loop !== undefined),
  };
}

/** Gives each loop a variable of its own, and so a type of its own, for a name that nothing outside those loops uses. */
export function separateByLoop(shared: Variable): void {
  if (!usageOf(shared).belongsToLoop) return;
  const byLoop = new Map<Use["loop"], Variable>();
  for (const use of shared.uses.splice(0)) {
    const own = getOrInsert(byLoop, use.loop, () => new Variable(shared.name, shared.scope));
    own.uses.push(use);
    const index = use.among.indexOf(shared);
    if (index >= 0) (use.among as Variable[])[index] = own;
  }
}
