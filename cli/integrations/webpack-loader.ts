/** The loader of `smnp/webpack`. It also gives the modules of kits and sounds, for requests that have no file. */
import { fs, isFolder, url } from "#process";
import { renderDiagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { SourceMap } from "../../transpiler/index.js";
import { assetModule, loadForBundler } from "./core.js";
import type { PluginOptions } from "./options.js";

/** As much of webpack's as is used. */
interface Context {
  readonly resourcePath: string;
  readonly target: string;
  getOptions(): PluginOptions & { readonly asset?: string };
  async(): (error: Error | null, code?: string, map?: SourceMap) => void;
  cacheable(isCacheable: boolean): void;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  addMissingDependency(file: string): void;
  emitWarning(warning: Error): void;
}

/** Webpack then shows none of our own stack. */
const plainError = (message: string): Error => Object.assign(new Error(message), { hideStack: true, stack: "" });

async function load(context: Context): Promise<[code: string, map?: SourceMap]> {
  const options = context.getOptions();
  if (options.asset) return [assetModule(options.asset) ?? ""];
  const address = (asset: string): string => `!!${url.fileURLToPath(import.meta.url)}?asset=${asset}!`;
  const isPage = !/node|electron-main/.test(context.target);
  const { module, diagnostics, inputs } = await loadForBundler(context.resourcePath, options, isPage, address);
  for (const input of inputs) {
    if (isFolder(input)) context.addContextDependency(input);
    else if (fs.existsSync(input)) context.addDependency(input);
    else context.addMissingDependency(input);
  }
  const texts = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic));
  if (!module) throw plainError(texts.join("\n"));
  for (const text of texts) context.emitWarning(plainError(text));
  // The modules of its assets are known only to the process that has loaded it.
  context.cacheable(module.assets.length === 0);
  return [module.code, module.map];
}

export default function loader(this: Context): void {
  const done = this.async();
  load(this).then((result) => done(null, ...result), done);
}
