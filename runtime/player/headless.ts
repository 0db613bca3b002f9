/** A bundled script with no interface. */
import { renderDiagnostic } from "../core/diagnostics/diagnostic.js";
import { consolePrinter, downloadLink } from "../hosts/browser/elements.js";
import { type Bundle, PageRun } from "./page-run.js";

export interface RunSettings {
  readonly print?: (text: string) => void;
  readonly read?: (prompt: string) => Promise<string | undefined> | string | undefined;
  readonly plot?: (svg: string) => void;
  readonly signal?: AbortSignal;
  readonly seed?: number;
  readonly parameters?: Readonly<Record<string, string | true>>;
}

/** Gives the exit code, or undefined if the signal stopped it. A script's error is thrown, with its `diagnostics`. */
export async function run(bundle: Bundle, settings: RunSettings = {}): Promise<number | undefined> {
  const { print = consolePrinter(), plot, signal, seed = bundle.options.seed } = settings;
  const parameters = [...(bundle.options.parameters ?? []), ...Object.entries(settings.parameters ?? {})];
  let failure: Error | undefined;
  const pageRun = new PageRun(
    bundle,
    { ...bundle.options, seed, parameters },
    {
      print,
      report(diagnostic) {
        if (diagnostic.severity === "warning") console.warn("%s", renderDiagnostic(diagnostic));
        else failure = Object.assign(new Error(renderDiagnostic(diagnostic)), { diagnostics: [diagnostic] });
      },
      chart: (svg) => plot?.(svg),
      file: (name, bytes) => downloadLink(name, bytes).click(),
      read: (question) => (settings.read ? settings.read(question) : (prompt(question) ?? undefined)),
    },
  );
  if (signal?.aborted) pageRun.stop();
  signal?.addEventListener("abort", () => pageRun.stop());
  const { exitCode } = await pageRun.ended;
  if (failure) throw failure;
  return exitCode;
}
