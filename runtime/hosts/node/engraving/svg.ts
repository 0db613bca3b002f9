import { engrave, ON_PAPER, type Verovio } from "../../../score/notation/engraving.js";
import type { Manuscript } from "../../../score/notation/manuscript.js";
import { url } from "../system/builtins.js";
import { installed, installedFile } from "../system/installation.js";
import { loadPackage } from "../system/packages.js";

interface Toolkit {
  readonly VerovioToolkit: new (module: object) => Verovio;
  readonly LOG_OFF: number;
  readonly enableLog: (level: number, module: object) => void;
}

async function loadVerovio(): Promise<() => Verovio> {
  const address = url.pathToFileURL(installedFile("verovio/wasm")).href;
  const loader = await loadPackage<{ default(settings: object): Promise<object> }>(address, "Engraving a score");
  // It would print its own lines before our error for a lack of memory.
  const module = await loader.default({ printErr: () => undefined });
  const { VerovioToolkit, enableLog, LOG_OFF } = installed()("verovio/esm") as Toolkit;
  enableLog(LOG_OFF, module);
  return () => new VerovioToolkit(module);
}

let loading: Promise<() => Verovio> | undefined;

export async function svgPagesOf(manuscript: Manuscript): Promise<string[]> {
  const toolkit = (await (loading ??= loadVerovio()))();
  const pages = engrave(toolkit, manuscript, ON_PAPER);
  // Until then, verovio holds on to it and to its score.
  toolkit.destroy();
  return pages;
}
