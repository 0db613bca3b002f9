/** Which names in the text mean the same thing. */
import { addTo } from "../../../runtime/core/maps.js";
import type { CheckedProgram } from "../../check.js";
import { type Node, walk } from "../../parse/syntax.js";
import type * as R from "../../resolve/tree.js";
import { type Span, spanning, textOf } from "../../source.js";
import { type Analysis, holds, leadingName, variablesOf } from "./analysis.js";

export interface Mention {
  readonly span: Span;
  readonly role: "definition" | "write" | "read";
}

const placeKey = ({ file, start }: Span): string => `${file.path}:${start}`;

/** A symbol is its mentions. Those that share a place are one, which also joins the programs that share a file. */
export class Symbols {
  private readonly byPlace = new Map<string, Mention[]>();

  constructor(analyses: readonly Analysis[]) {
    for (const { checked } of analyses) {
      if (!checked) continue;
      this.addResolved(checked);
      this.addWritten(checked);
    }
  }

  get count(): number {
    return new Set(this.byPlace.values()).size;
  }

  /** One mention for each place. Empty for what the library defines. */
  at({ file }: Analysis, offset: number): Mention[] {
    const isHere = ({ span }: Mention): boolean => span.file.path === file.path && holds(span, offset);
    const mentions = [...new Set(this.byPlace.values())].find((symbol) => symbol.some(isHere)) ?? [];
    const byPlace = new Map<string, Mention>();
    for (const mention of mentions) {
      // Where a name is both read and set, as in `use` and `+=`, it does not begin.
      const known = byPlace.get(placeKey(mention.span));
      if (!known || known.role === "write" || mention.role === "definition")
        byPlace.set(placeKey(mention.span), mention);
    }
    return [...byPlace.values()];
  }

  /** The compiler makes up nodes, and gives them the spans of others. Those do not start with the name. */
  private add(name: string, found: readonly Mention[]): void {
    const mentions = found.map(({ span, role }) => ({ span: leadingName(span), role }));
    let symbol: Mention[] = mentions.filter(({ span }) => textOf(span) === name && name !== "this");
    for (const { span } of [...symbol]) {
      const other = this.byPlace.get(placeKey(span)) ?? [];
      if (other === symbol) continue;
      const [larger, smaller] = other.length > symbol.length ? [other, symbol] : [symbol, other];
      for (const mention of smaller) this.byPlace.set(placeKey(mention.span), larger);
      this.byPlace.set(placeKey(span), larger);
      symbol = larger;
      for (const mention of smaller) larger.push(mention);
    }
  }

  private addResolved(checked: CheckedProgram): void {
    const { program, facts } = checked;
    for (const definition of program.functions) this.addUse(definition.span, [definition]);
    for (const node of facts.nodes()) {
      if (node.kind === "closure" && node.self) this.addTogether([node.self.variable, node.self.holder]);
      if (node.kind === "closure")
        for (const { variable, source } of node.captures) this.addTogether([variable, ...source.variables]);
      if (node.kind === "call" || node.kind === "function") this.addUse(node.span, node.overloads);
      if (node.kind === "call") this.addArgumentNames(node);
    }
    for (const variable of variablesOf(checked)) this.addTogether([variable]);
  }

  private addTogether(variables: readonly R.Variable[]): void {
    const uses = variables.flatMap((variable) => variable.uses);
    this.add(
      variables[0]?.name ?? "",
      uses.map(({ span, access }) => ({ span, role: access === "write" ? "write" : "read" })),
    );
  }

  private addUse(span: Span, overloads: readonly R.Overload[]): void {
    const definitions = overloads.flatMap((overload): Mention[] =>
      overload.origin === "user" ? [{ span: overload.span, role: "definition" }] : [],
    );
    if (definitions[0]) this.add(textOf(leadingName(definitions[0].span)), [...definitions, { span, role: "read" }]);
  }

  private addArgumentNames({ args, overloads }: R.Call): void {
    for (const { name, value } of args) {
      if (name === undefined) continue;
      const { file, start } = value.span;
      const label = file.text.lastIndexOf(name, file.text.lastIndexOf(":", start));
      const parameters = overloads.flatMap((overload) => (overload.origin === "user" ? overload.body.parameters : []));
      const uses = parameters.flatMap(({ variable }) => (variable.name === name && variable.uses[0]) || []);
      if (uses.length === 0) continue;
      const mentions = uses.map(({ span }): Mention => ({ span, role: "write" }));
      this.add(name, [...mentions, { span: { file, start: label, end: label }, role: "read" }]);
    }
  }

  /** What resolving leaves no trace of: fields, types, and the names in a `use`. */
  private addWritten({ sources }: CheckedProgram): void {
    const named = new Map<string, Mention[]>();
    const note = (key: string, span: Span | undefined, role: Mention["role"]): void => {
      if (span) addTo(named, key, { span, role });
    };
    const statements = sources.scripts.flatMap(({ body }) => body);
    walk(statements, (node) => {
      if (node.kind === "class") note(`type ${node.name}`, node.span, "definition");
      if (node.kind === "class") for (const { name, span } of node.fields) note(`field ${name}`, span, "definition");
      if (node.kind === "member") note(`field ${node.name}`, node.span, "read");
      const annotated = node.kind === "function" ? [node, ...node.parameters] : node.kind === "let" ? [node] : [];
      for (const { annotation } of annotated) note(`type ${annotation?.name}`, annotation?.span, "read");
      if (node.kind !== "import") return;
      for (const { name, span } of node.members ?? []) {
        const found = sources.imports
          .get(node)
          ?.body.find((other) => "isPrivate" in other && "name" in other && other.name === name);
        if (found)
          this.add(name, [
            { span: found.span, role: "definition" },
            { span, role: "read" },
          ]);
      }
    });

    for (const [key, mentions] of named) {
      if (mentions.some(({ role }) => role === "definition")) this.add(key.replace(/^\w+ /, ""), mentions);
    }
  }
}

export function definitionsAmong(mentions: readonly Mention[]): Span[] {
  const definitions = mentions.filter(({ role }) => role === "definition");
  const writes = mentions.filter(({ role }) => role === "write").sort((a, b) => a.span.start - b.span.start);
  return (definitions.length > 0 ? definitions : writes.slice(0, 1)).map(({ span }) => span);
}

export interface DefinedSymbol {
  readonly kind: "function" | "method" | "class" | "variable";
  readonly name: Span;
  readonly whole: Span;
  readonly children: readonly DefinedSymbol[];
}

function symbolOf(node: Node): DefinedSymbol | undefined {
  const name = leadingName(node.span);
  if (node.kind === "definition")
    return {
      kind: node.isMethod ? "method" : "function",
      name,
      whole: spanning(name, node.function.span),
      children: [],
    };
  if (node.kind === "assignment" || node.kind === "let")
    return { kind: "variable", name, whole: node.span, children: [] };
  if (node.kind === "constant") return { kind: "variable", name, whole: spanning(name, node.value.span), children: [] };
  if (node.kind !== "class") return undefined;
  const children = [...node.fields, ...node.methods].flatMap((member) => symbolOf(member) ?? []);
  return {
    kind: "class",
    name,
    whole: { ...name, end: Math.max(name.end, ...children.map(({ whole }) => whole.end)) },
    children,
  };
}

/** What the file defines at its top level. A variable stands where it is first set. */
export function definedSymbols({ checked }: Analysis): DefinedSymbol[] {
  const seen = new Set<string>();
  return (checked?.sources.scripts[0].body ?? []).flatMap((node) => {
    if (node.kind === "assignment") {
      if (seen.has(node.target.name)) return [];
      seen.add(node.target.name);
    }
    return symbolOf(node) ?? [];
  });
}
