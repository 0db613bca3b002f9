/** `smnp run --watch`. Each run is a process of its own, so that the next can cut it short. */
import { childProcess, writeError } from "#process";
import type { CompileOptions } from "../../transpiler/internal.js";
import { compiler } from "../compiling/compiler.js";
import { ScriptReader } from "../compiling/scripts.js";
import { Stamps } from "../compiling/watching.js";
import { mendable } from "../terminal/failure.js";

function stampsOf(scripts: readonly string[], edition: CompileOptions["edition"]): Stamps {
  const stamps = new Stamps();
  for (const script of scripts) {
    const reader = new ScriptReader(edition, stamps.note);
    try {
      compiler().check(reader.readEntry(script), reader.options(script));
    } catch (error) {
      // The run itself reports it.
      mendable(error);
    }
  }
  return stamps;
}

export async function replayOnChange(
  argv: readonly string[],
  scripts: readonly string[],
  edition: CompileOptions["edition"],
): Promise<never> {
  let stop = (): unknown => undefined;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      stop();
      process.kill(process.pid, signal);
    });
  }
  for (;;) {
    const stamps = stampsOf(scripts, edition);
    const child = childProcess().spawn(process.execPath, [process.argv[1] ?? "", "run", ...argv], { stdio: "inherit" });
    const ended = new Promise((resolve) => child.on("close", resolve));
    child.on("exit", (_, signal) => signal ?? writeError("Waiting for a change…\n"));
    stop = () => child.kill();
    await stamps.change();
    stop();
    await ended;
  }
}
