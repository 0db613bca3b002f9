import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";
import { noFolderCircles } from "./scripts/lint/no-folder-circles.mjs";

const SOURCES = ["transpiler", "runtime", "stdlib", "cli", "editors"];

/** Imports run one way: see docs/architecture.md. */
function forbid(files, patterns, ignores = []) {
  const rule = { patterns: patterns.map(([regex, message]) => ({ regex, message })) };
  return { files, ignores, rules: { "no-restricted-imports": ["error", rule] } };
}

const noNode = ["^node:", "Only the Node host and the command may use Node."];
const noHostFolder = ["/hosts/(node|browser)/", "Reach the outside through #host."];
const noneOf = (...folders) => [`(^|/)(${folders.join("|")})/`, "This folder stands above."];

export default ts.config(
  { ignores: ["dist", "**/generated", "**/assembly", "fixtures"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}", "test/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["test/**/*.ts"], extends: [ts.configs.recommended] },
  {
    files: SOURCES.map((folder) => `${folder}/**/*.ts`),
    plugins: { smnp: { rules: { "no-folder-circles": noFolderCircles(SOURCES) } } },
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "smnp/no-folder-circles": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  forbid(
    ["transpiler/**"],
    [
      noNode,
      noneOf("cli"),
      [
        "^#|/runtime/(?!core/)|/stdlib/(?!catalogue\\.js)",
        "The compiler knows only the core and the library's catalogue.",
      ],
    ],
    ["transpiler/import/**"],
  ),
  forbid(
    ["transpiler/import/**"],
    [noNode, noneOf("cli", "stdlib"), ["^#|/runtime/(?!core/|score/)", "A reader knows only the core and scores."]],
  ),
  forbid(["editors/{server,playground}/**"], [noNode, noneOf("cli")]),
  forbid(["stdlib/**"], [noNode, noHostFolder, noneOf("cli", "transpiler", "grammar")]),
  forbid(["runtime/**"], [noNode, noHostFolder, noneOf("cli", "transpiler", "grammar", "stdlib")]),
  forbid(
    ["runtime/{audio,codecs,kits,outputs,score,sequencer,values,run,errors,formats}/**"],
    [noNode, ["^#|/hosts/", "Take what is needed as an argument."], noneOf("cli", "transpiler", "grammar", "stdlib")],
  ),
  forbid(
    ["runtime/core/**"],
    [
      noNode,
      ["^#", "The core is pure."],
      noneOf("cli", "transpiler", "grammar", "stdlib", "values", "errors", "run", "audio", "hosts"),
    ],
  ),
  forbid(["runtime/player/**"], [noNode, noneOf("cli", "transpiler", "grammar", "stdlib", "node")]),
  forbid(["runtime/hosts/node/**"], [noneOf("cli", "transpiler", "grammar", "stdlib")]),
  {
    files: ["{transpiler,runtime,stdlib}/**/*.ts"],
    ignores: ["runtime/{hosts,player}/**"],
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "console", "document", "window", "fetch"] },
  },
);
