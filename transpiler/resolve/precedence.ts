/**
 * The script's names against the library's. The library grows, and that must not change what a script means: a name
 * that the script binds is its own even where it is not set yet.
 */
import { Kind } from "../../runtime/core/kinds.js";
import type { Dialect } from "../dialects.js";
import type * as S from "../parse/syntax.js";
import { walk } from "../parse/syntax.js";
import { libraryOverloads } from "./library.js";

/** Whether the library's `name` still shows through where a script's variable of that name is not set. */
export function fallsBackToLibrary(dialect: Dialect, body: readonly S.Node[], name: S.Name): boolean {
  let isWanted = dialect.coreNames.includes(name.name);
  walk(body, (node) => {
    isWanted ||= takesAsFunction(dialect, node, name) || comparesWithType(node, name);
    return !isWanted;
  });
  return isWanted;
}

/** An unset variable could only fail here, so `names.map(chord)` may come before `chord = …`. */
function takesAsFunction(dialect: Dialect, node: S.Node, name: S.Name): boolean {
  if (node.kind !== "call" && node.kind !== "member") return false;
  const index = node.args?.findIndex(({ value }) => value === name) ?? -1;
  if (index < 0) return false;
  const isMethod = node.kind === "member";
  return libraryOverloads(dialect, isMethod ? "method" : "function", node.name).some(
    ({ signature }) => signature.parameters[index + Number(isMethod)]?.pattern.kinds === Kind.Function,
  );
}

function comparesWithType(node: S.Node, name: S.Name): boolean {
  if (node.kind !== "operation" || !node.operands.includes(name)) return false;
  return node.operands.some((operand) => operand.kind === "call" && operand.name === "typeOf");
}
