import { host } from "#host";
import { loadKit } from "../../runtime/kits/built-in.js";
import type { LoadedKit } from "../../runtime/kits/loading.js";
import { perRun } from "../../runtime/run/run.js";

const loadedKits = perRun(() => new Map<string, LoadedKit>());

/** A run reads each kit once. */
export function kitNamed(name: string): LoadedKit {
  const kit = loadedKits().get(name) ?? loadKit(name, host);
  loadedKits().set(name, kit);
  return kit;
}
