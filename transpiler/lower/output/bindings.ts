/**
 * The variables of the generated module. Lowering only records where each is used. Afterwards each
 * is declared in the innermost block that holds all its uses, and gets its spelling last of all,
 * so that nothing can clash and a user's name changes only when it must.
 */
import * as t from "@babel/types";
import { addTo } from "../../../runtime/core/maps.js";
import { declaration } from "../../javascript/js.js";
import { identifierFor, RESERVED } from "../../javascript/names.js";

/** Who keeps a name when two want it. */
export const Priority = { Variable: 0, Function: 1, Import: 2, Chooser: 3, Helper: 4 } as const;

export class Block {
  readonly statements: t.Statement[] = [];
  readonly depth: number;
  readonly declared: Binding[] = [];
  /** Outer bindings that are used in here, whose names must not be hidden. */
  readonly usedInside = new Set<Binding>();

  /** `unit` is the body of the enclosing function, or the module. */
  readonly unit: Block;

  constructor(
    readonly parent?: Block,
    isFunction = false,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.unit = parent && !isFunction ? parent.unit : this;
  }
}

function commonBlock(a: Block, b: Block): Block {
  while (a !== b) {
    if (a.depth < b.depth) b = b.parent as Block;
    else a = a.parent as Block;
  }
  return a;
}

export class Binding {
  name = "";
  readonly identifiers: t.Identifier[] = [];
  readonly usedIn = new Set<Block>();
  /** The first use in its own function, if that is a statement which sets it. */
  firstWrite: { readonly block: Block; readonly statement: t.ExpressionStatement } | undefined;
  hasOwnUse = false;
  assignments = 0;

  /** `home` is where it is declared at the latest. `isDeclared` says that its creator does that. */
  constructor(
    public wanted: string,
    readonly priority: number,
    public home: Block,
    readonly isDeclared: boolean,
    /** Whether it may be read before it is set, so that it must exist from the start of its home. */
    readonly isUncertain = false,
  ) {}
}

export class Bindings {
  private readonly all: Binding[] = [];
  private readonly owners = new Map<t.Node, Binding>();

  private readonly homesWithVariables = new Set<Block>();

  add(binding: Binding): Binding {
    this.all.push(binding);
    if (!binding.isDeclared) this.homesWithVariables.add(binding.home);
    return binding;
  }

  use(binding: Binding, block: Block): t.Identifier {
    const identifier = t.identifier(binding.name || "_");
    binding.identifiers.push(identifier);
    binding.usedIn.add(block);
    binding.hasOwnUse ||= block.unit === binding.home.unit;
    this.owners.set(identifier, binding);
    return identifier;
  }

  ownerOf(node: t.Node): Binding | undefined {
    return this.owners.get(node);
  }

  within(node: t.Node): Binding[] {
    const found: Binding[] = [];
    t.traverseFast(node, (inner) => {
      const binding = this.owners.get(inner);
      if (binding) found.push(binding);
    });
    return found;
  }

  /** Makes every use of `dropped` one of `kept`. */
  merge(dropped: Binding, kept: Binding): void {
    for (const identifier of dropped.identifiers.splice(0)) {
      kept.identifiers.push(identifier);
      this.owners.set(identifier, kept);
    }
    for (const block of dropped.usedIn) kept.usedIn.add(block);
  }

  /** Whether a function's body may yet get declarations at its top. */
  hoistsInto(body: Block): boolean {
    return this.homesWithVariables.has(body);
  }

  /** Declares and names them all. */
  finish(): void {
    const used = this.all.filter(({ identifiers }) => identifiers.length > 0);
    const hoisted = new Map<Block, t.VariableDeclarator[]>();
    const declarations = new Map<t.Statement, t.Statement>();
    for (const binding of used) {
      if (!binding.isDeclared && !declareAtFirstWrite(binding, declarations))
        addTo(hoisted, binding.home, t.variableDeclarator(this.use(binding, binding.home)));
      binding.home.declared.push(binding);
      for (const start of binding.usedIn) reserveOutwards(binding, start);
    }
    const homes = new Set(used.map(({ home }) => home));
    for (const { statements } of homes) {
      statements.forEach((statement, index) => (statements[index] = declarations.get(statement) ?? statement));
    }
    for (const [block, declarators] of hoisted) block.statements.unshift(t.variableDeclaration("let", declarators));
    const usersNames = new Set(
      used.filter(({ priority }) => priority === Priority.Variable).map(({ wanted }) => wanted),
    );
    for (const block of [...homes].sort((a, b) => a.depth - b.depth)) name(block, usersNames);
  }
}

/** Makes a declaration of the first `x = value`, if every other use comes after it in its block. */
function declareAtFirstWrite(binding: Binding, declarations: Map<t.Statement, t.Statement>): boolean {
  const { firstWrite } = binding;
  if (!firstWrite || binding.isUncertain || [...binding.usedIn].reduce(commonBlock) !== firstWrite.block) return false;
  const { left, right } = firstWrite.statement.expression as t.AssignmentExpression;
  declarations.set(
    firstWrite.statement,
    declaration(binding.assignments === 1 ? "const" : "let", left as t.Identifier, right),
  );
  binding.home = firstWrite.block;
  return true;
}

/** No block between a use and the binding's home may hide its name. */
function reserveOutwards(binding: Binding, block: Block | undefined): void {
  while (block && block !== binding.home && !block.usedInside.has(binding)) {
    block.usedInside.add(binding);
    block = block.parent;
  }
}

function name(block: Block, usersNames: ReadonlySet<string>): void {
  const taken = new Set([...block.usedInside].map((binding) => binding.name));
  const attempts = new Map<string, number>();
  for (const binding of block.declared.sort((a, b) => a.priority - b.priority)) {
    const stem = identifierFor(binding.wanted);
    const isFree = (spelling: string): boolean =>
      !taken.has(spelling) &&
      !RESERVED.has(spelling) &&
      (binding.priority <= Priority.Function || !usersNames.has(spelling));
    // No script can write a `$`, so it marks a name as changed or made up.
    const spelling = (attempt: number): string => (attempt === 0 ? stem : `${stem}$${attempt === 1 ? "" : attempt}`);
    let attempt = attempts.get(stem) ?? 0;
    while (!isFree(spelling(attempt))) attempt++;
    attempts.set(stem, attempt);
    binding.name = spelling(attempt);
    taken.add(binding.name);
    for (const identifier of binding.identifiers) identifier.name = binding.name;
  }
}
