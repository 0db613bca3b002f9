/** `--modules` and `--modules-all`. */
import { MODULES } from "../../stdlib/2020/modules.js";

export const MODULE_FORMS = ["list", "tree", "content"];

export function availableModules(): string {
  return `Available modules:\n${Object.keys(MODULES).join("\n")}\n`;
}

export function loadedModules(imported: readonly string[], form: string): string {
  const names = Object.keys(MODULES).filter((name) => name === "smnp.lang" || imported.includes(name));
  const branches = new Set(
    names.flatMap((name) => name.split(".").map((_, depth, parts) => parts.slice(0, depth + 1).join("."))),
  );
  const tree = [...branches].flatMap((branch) => {
    const parts = branch.split(".");
    const indent = "  ".repeat(parts.length - 1);
    const members = form === "content" && names.includes(branch) ? (MODULES[branch]?.split(" ") ?? []) : [];
    return [indent + parts.at(-1), ...members.map((member) => `${indent}  ${member}()`)];
  });
  return `Loaded modules:\n${(form === "list" ? names : tree).join("\n")}\n`;
}
