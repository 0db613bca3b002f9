/** `node --import smnp/register app.js`. */
import nodeModule from "node:module";
import { load } from "./loader.js";

// Node 20 has only `register`, which Node 26 deprecates.
const { registerHooks } = nodeModule as { registerHooks?: (hooks: { load: typeof load }) => void };

if (registerHooks) registerHooks({ load });
else nodeModule.register("./loader.js", import.meta.url);
