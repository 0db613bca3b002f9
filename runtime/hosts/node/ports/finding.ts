/** Which MIDI ports there are. The package for them is native and noisy, so only child processes load it. */
import { fail } from "../../../errors/script-error.js";
import type { RunOptions } from "../../../run/options.js";
import { DEFAULT_ALIAS, type Ports } from "../../../score/ports.js";
import * as problems from "../messages.js";
import { childProcess, fs, resolvePackage } from "../system/builtins.js";
import { installed } from "../system/packages.js";

const PACKAGE = "@julusian/midi";
const LISTING = "console.log(JSON.stringify(require(process.argv[1]).Output.getPortNames()))";

/** Beside the program, or else where smnp is installed. */
export function midiPackage(): string | undefined {
  try {
    return resolvePackage(PACKAGE) ?? installed().resolve(PACKAGE);
  } catch {
    return undefined;
  }
}

/** `lack` says why there are none. */
export function listPorts(): { names: string[]; lack?: string } {
  const file = midiPackage();
  if (file === undefined) return { names: [], lack: problems.NO_MIDI_PACKAGE };
  if (process.platform === "linux" && !fs.existsSync("/dev/snd/seq")) return { names: [], lack: problems.NO_SEQUENCER };
  const { status, stdout } = childProcess().spawnSync(process.execPath, ["-e", LISTING, file], {
    encoding: "utf8",
    windowsHide: true,
  });
  return status === 0 ? { names: JSON.parse(stdout) as string[] } : { names: [], lack: problems.NO_MIDI_SYSTEM };
}

/** No ordinary file is ever written over. */
export function isDevice(path: string): boolean {
  try {
    const stats = fs.statSync(path);
    return stats.isFIFO() || stats.isCharacterDevice();
  } catch {
    return false;
  }
}

const find: Ports["find"] = (wanted) => {
  if (isDevice(wanted)) return wanted;
  const { names, lack } = listPorts();
  const found =
    names.find((name) => name === wanted) ?? names.find((name) => name.toLowerCase().includes(wanted.toLowerCase()));
  return found ?? problems.noSuchPort(wanted, names, lack);
};

export function portsFor({ midiPort, files = [] }: RunOptions): Ports {
  const chosen = midiPort === undefined || files.length > 0 ? undefined : find(midiPort);
  if (typeof chosen === "object") fail(chosen);
  const connected = new Map(chosen === undefined ? [] : [[DEFAULT_ALIAS, chosen]]);
  const portOf = (alias: string): string | undefined =>
    files.length > 0 ? undefined : (connected.get(alias) ?? (alias === DEFAULT_ALIAS ? undefined : chosen));
  return { names: () => listPorts().names, find, connected, portOf, sendsClock: false, delay: 0 };
}
