/** What the names in a block stand for. */
import { reject } from "../diagnostics.js";
import * as problems from "../messages/dsp.js";
import type * as S from "../parse/syntax.js";
import { CONSTANTS, MATH } from "./arithmetic.js";
import type { Buffer } from "./buffers.js";
import type { Value } from "./loop.js";
import { builtIn, builtInNames, type Found, type Scope } from "./scope.js";

/** What a name stands for. A value that changes at any time is a variable. */
type Meaning = Value | Buffer | { readonly instance: Names } | { readonly code: S.DspFunction; readonly home: Names };

export interface Names {
  readonly own: Map<string, Meaning>;
  readonly outer?: Names;
  readonly scope: Scope;
}

export const within = (outer: Names): Names => ({ own: new Map(), outer, scope: outer.scope });
export const lookup = (names: Names | undefined, name: string): Meaning | undefined =>
  names && (names.own.get(name) ?? lookup(names.outer, name));
const visible = (names: Names | undefined): string[] => (names ? [...names.own.keys(), ...visible(names.outer)] : []);

export function missing({ name, span }: S.Name | S.Call | S.Member, names: Names): never {
  const known = [...visible(names), ...Object.keys({ ...MATH, ...CONSTANTS }), ...builtInNames()];
  const found = names.scope(name);
  if (found === "script") reject(span, problems.scriptVariable(name));
  return reject(
    span,
    found || known.includes(name)
      ? problems.misused(
          name,
          "A function is called, a buffer is read as `line[i]`, and an object is made by `let o = Name();`.",
        )
      : problems.unknown(name, known),
  );
}

export function read(node: S.Name, names: Names): Value {
  const meaning =
    lookup(names, node.name) ?? (Object.hasOwn(CONSTANTS, node.name) ? CONSTANTS[node.name]?.() : undefined);
  return meaning && "rate" in meaning ? meaning : missing(node, names);
}

export function bufferOf(node: S.Node, names: Names): Buffer {
  if (node.kind !== "name") return reject(node.span, problems.notInDsp());
  const meaning = lookup(names, node.name) ?? missing(node, names);
  return "buffer" in meaning ? meaning : reject(node.span, problems.misused(node.name, "Only a buffer has frames."));
}

export function definitionOf(node: S.Call | S.Member, names: Names): Found | undefined {
  const path =
    node.kind === "call" ? [node.name] : [node.receiver.kind === "name" ? node.receiver.name : "", node.name];
  if (lookup(names, path[0] ?? "")) return undefined;
  const found = names.scope(path.join("."));
  return typeof found === "object" ? found : builtIn(path.join("."));
}
