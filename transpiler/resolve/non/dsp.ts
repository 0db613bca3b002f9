/** Checks a `dsp` block, and shows it the other blocks that its file has or uses. */
import { lowerDsp } from "../../dsp/index.js";
import { dspIn, type Scope } from "../../dsp/scope.js";
import type * as S from "../../parse/syntax.js";
import { make } from "../effects.js";
import type * as R from "../tree.js";
import { moduleOf } from "./modules.js";
import type { NonNames } from "./names.js";

function scopeOf(names: NonNames, isOutside = false): Scope {
  return (path) => {
    const [name = "", member] = path.split(".");
    for (const node of names.script.body.toReversed()) {
      const block = dspIn(node);
      if (block?.name === path)
        return isOutside && "isPrivate" in node && node.isPrivate ? undefined : { block, scope: scopeOf(names) };
      const isUsed =
        node.kind === "import" && (member ? node.alias === name : node.members?.some((used) => used.name === name));
      const module = isUsed && moduleOf(names, node).names;
      if (module) return scopeOf(module, true)(member ?? name);
    }
    const isKnown = names.topLevel.has(name) || names.isInherited(name);
    return names.linker.session?.blocks.get(path) ?? (isKnown ? "script" : undefined);
  };
}

export function resolveDsp(names: NonNames, block: S.Dsp): R.Dsp {
  const found = { block, scope: scopeOf(names) };
  lowerDsp(found);
  names.linker.session?.blocks.set(block.name, found);
  return make({ kind: "dsp", ...found, span: block.span });
}
