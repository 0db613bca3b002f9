import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** Imports run one way: see docs/architecture.md. */
function forbid(files, patterns, ignores = []) {
  const rule = { patterns: patterns.map(([regex, message]) => ({ regex, message })) };
  return { files, ignores, rules: { "no-restricted-imports": ["error", rule] } };
}

const noNode = ["^node:", "Only the Node host and the command may use Node."];
const noHostFolder = ["/hosts/(node|browser)/", "Reach the outside through #host."];
const noneOf = (...folders) => [`(^|/)(${folders.join("|")})/`, "This folder stands above."];

export default ts.config(
  { ignores: ["dist", "**/generated", "fixtures"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}", "test/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["test/**/*.ts"], extends: [ts.configs.recommended] },
  {
    files: ["{transpiler,runtime,stdlib,cli}/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  forbid(
    ["transpiler/**"],
    [
      noNode,
      noneOf("cli", "runtime"),
      ["^#host|/stdlib/(?!signatures\\.js)", "The compiler knows the library by its signatures only."],
    ],
  ),
  forbid(["stdlib/**"], [noNode, noHostFolder, noneOf("cli", "transpiler", "grammar")]),
  forbid(["runtime/**"], [noNode, noHostFolder, noneOf("cli", "transpiler", "grammar", "stdlib")]),
  forbid(["runtime/hosts/node/**"], [noneOf("cli", "transpiler", "grammar", "stdlib")]),
  {
    files: ["{transpiler,runtime,stdlib}/**/*.ts"],
    ignores: ["runtime/hosts/**"],
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "console", "document", "window", "fetch"] },
  },
);
