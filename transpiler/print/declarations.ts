/** A module's exports as TypeScript declarations. They import nothing, so they work wherever the module does. */
import { ALL_KINDS, Kind, type Kinds } from "../../runtime/core/kinds.js";
import { isAny, type TypePattern } from "../../runtime/core/signatures/type-pattern.js";
import type { Parameter } from "../../runtime/core/signatures/signature.js";
import type { Facts } from "../analyse/index.js";
import { exportedName, safeIdentifier } from "../javascript/names.js";
import type { Program, UserFunction } from "../resolve/tree.js";
import { isSmall, itemsOf, keysOf, may, only, type Type, VOID } from "../types.js";

/** A `$` keeps them apart from the script's names. */
const VALUE_TYPES = {
  $Float:
    "/** A float is boxed when it is whole. `toJS` and `Number` unbox it. */\ntype $Float = number | { readonly value: number };",
  $Note: "interface $Note { readonly number: number; readonly octave: number; readonly pitch: number }",
  $Function:
    "/** A script's function. `toJS` makes it callable. */\ninterface $Function { readonly overloads: readonly unknown[] }",
  $Callback: "type $Callback = (...values: any[]) => unknown;",
  $List: "interface $List<Item> { readonly size: number; at(index: number): Item; toArray(): Item[] }",
  $Map: "interface $Map<Key, Item> { readonly size: number; get(key: Key): Item | undefined; entries(): [Key, Item][] }",
};

const OPAQUE = Kind.Chord | Kind.Sound | Kind.Type | Kind.Nul | Kind.Object | Kind.Nothing;

const union = (members: readonly string[]): string => [...new Set(members)].join(" | ") || "never";

const those = (kinds: Kinds, members: readonly (readonly [Kinds, () => string | string[]])[]): string[] =>
  members.flatMap(([kind, text]) => (kinds & kind ? text() : []));

/** What a script gives. */
function given(type: Type): string {
  if ((type.kinds & ALL_KINDS) === ALL_KINDS) return "unknown";
  return union(
    those(type.kinds, [
      [Kind.Integer, () => (isSmall(only(type, Kind.Integer)) ? "number" : ["number", "bigint"])],
      [Kind.Float, () => "$Float"],
      [Kind.String, () => "string"],
      [Kind.Bool, () => "boolean"],
      [Kind.Note, () => "$Note"],
      [Kind.List, () => `$List<${given(itemsOf(type))}>`],
      [Kind.Map, () => `$Map<${given(keysOf(type))}, ${given(itemsOf(type))}>`],
      [Kind.Function, () => "$Function"],
      [OPAQUE, () => "object"],
      [VOID, () => (type.kinds === VOID ? "void" : "undefined")],
    ]),
  );
}

const listTaken = (item: string): string => `ReadonlyArray<${item}> | $List<${item}>`;
const mapTaken = (item: string): string =>
  `ReadonlyMap<unknown, ${item}> | Readonly<Record<string, ${item}>> | $Map<unknown, ${item}>`;

/** What JavaScript may pass. */
function taken(pattern: TypePattern): string {
  if (isAny(pattern)) return "unknown";
  const plain = those(pattern.kinds, [
    [Kind.Integer, () => ["number", "bigint"]],
    [Kind.Float, () => "$Float"],
    [Kind.String, () => "string"],
    [Kind.Bool, () => "boolean"],
    [Kind.Note, () => "$Note"],
    [Kind.List, () => listTaken("unknown")],
    [Kind.Map, () => mapTaken("unknown")],
    [Kind.Function, () => ["$Callback", "$Function"]],
    [Kind.Nul, () => "null"],
    [OPAQUE & ~Kind.Nul, () => "object"],
  ]);
  const shaped = pattern.shapes.map(({ kind, items }) =>
    kind === Kind.Object ? "object" : (kind === Kind.List ? listTaken : mapTaken)(taken(items)),
  );
  return union([...plain, ...shaped]);
}

function parameterList(parameters: readonly Parameter[]): string {
  const texts = parameters.map(({ name, pattern, isRest, ifAbsent }) =>
    isRest
      ? `...${safeIdentifier(name)}: Array<${taken(pattern)}>`
      : `${safeIdentifier(name)}${ifAbsent ? "?" : ""}: ${taken(pattern)}`,
  );
  return texts.join(", ");
}

function functionDeclaration(name: string, overload: UserFunction, facts: Facts): string {
  const type = facts.held(overload);
  // A function of `.non` that gives nothing gives NUL.
  const result = type.kinds === Kind.Nul ? "void" : given(type);
  const doc =
    overload.doc === undefined ? "" : `/** ${overload.doc.replaceAll("*/", "* /").replaceAll("\n", "\n * ")} */\n`;
  return `${doc}declare function ${name}(${parameterList(overload.signature.parameters)}): ${facts.waiting.waits(overload) ? `Promise<${result}>` : result};`;
}

export function declarations({ exports }: Program, facts: Facts): string {
  const lines = exports.flatMap((entry) => {
    const name = safeIdentifier(entry.name);
    if ("overloads" in entry) return entry.overloads.map((overload) => functionDeclaration(name, overload, facts));
    const type = facts.held(entry.variable);
    const text = type.kinds === Kind.Float ? "number" : given(type);
    return `declare const ${name}: ${text}${!entry.isCertain && !may(type, VOID) ? " | undefined" : ""};`;
  });
  const types = Object.entries(VALUE_TYPES).flatMap(([name, text]) =>
    lines.some((line) => line.includes(name)) ? text : [],
  );
  const names = exports.map(({ name }) => [...new Set([safeIdentifier(name), exportedName(name)])].join(" as "));
  return `${["// Generated by smnp.", ...types, ...lines, `export { ${names.join(", ")} };`].join("\n")}\n`;
}
