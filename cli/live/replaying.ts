/** `--watch` for music that has an end. Each run is a process of its own, so that the next can cut it short. */
import { childProcess, report, SIGNALS, writeError } from "#process";
import type { Diagnostic } from "../../runtime/core/diagnostics/diagnostic.js";
import type { CompileOptions } from "../../transpiler/internal.js";
import { compiler } from "../compiling/compiler.js";
import { ScriptReader } from "../compiling/scripts.js";
import { Stamps, WAITING } from "../compiling/watching.js";
import { userDiagnostics } from "../terminal/failure.js";

/** Gives the files that it read, and says what keeps them from compiling. */
function checkScripts(
  scripts: readonly string[],
  edition: CompileOptions["edition"],
): { stamps: Stamps; compiles: boolean } {
  const stamps = new Stamps();
  const errors: Diagnostic[] = [];
  for (const script of scripts) {
    const reader = new ScriptReader(edition, stamps.note);
    try {
      errors.push(
        ...compiler()
          .check(reader.readEntry(script), reader.options(script))
          .filter(({ severity }) => severity === "error"),
      );
    } catch (error) {
      errors.push(...userDiagnostics(error));
    }
  }
  errors.forEach(report);
  return { stamps, compiles: errors.length === 0 };
}

export async function replayOnChange(
  argv: readonly string[],
  scripts: readonly string[],
  edition: CompileOptions["edition"],
): Promise<never> {
  let stop = (): unknown => undefined;
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      stop();
      process.kill(process.pid, signal);
    });
  }
  let ended: Promise<unknown> | undefined;
  for (;;) {
    const { stamps, compiles } = checkScripts(scripts, edition);
    if (compiles) {
      stop();
      await ended;
      const child = childProcess().spawn(process.execPath, [process.argv[1] ?? "", "run", ...argv], {
        stdio: "inherit",
      });
      ended = new Promise((resolve) => child.on("close", resolve));
      child.on("exit", (_, signal) => {
        if (!signal) writeError(WAITING);
      });
      stop = () => child.kill();
    } else {
      writeError(WAITING);
    }
    await stamps.change();
  }
}
