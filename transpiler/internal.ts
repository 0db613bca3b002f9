/** What the command and the plug-ins use. Unlike `index.ts`, this may change. */
export type { Asset } from "./analyse/assets.js";
export { compile, type Compiled, type CompileOptions } from "./compile.js";
export { CompileError, transpile } from "./index.js";
export { format } from "./services/format/index.js";
export { drawTree, listTokens } from "./services/inspect.js";
export { outline } from "./services/outline.js";
export { Prompt } from "./services/prompt.js";
export { check } from "./check.js";
