/** `smnp/webpack`. */
import { url } from "#process";
import { SCRIPT_EXTENSION } from "../compiling/scripts.js";
import type { PluginOptions } from "./options.js";

export interface WebpackPlugin {
  apply(compiler: { options: { module: { rules: unknown[] } } }): void;
}

export default function smnp(options: PluginOptions = {}): WebpackPlugin {
  const loader = url.fileURLToPath(new URL("webpack-loader.js", import.meta.url));
  const rule = { test: SCRIPT_EXTENSION, type: "javascript/esm", loader, options };
  return { apply: (compiler) => void compiler.options.module.rules.push(rule) };
}
