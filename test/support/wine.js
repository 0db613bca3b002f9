// The built command under Node for Windows, in a Wine of its own.
import { spawn } from "node:child_process";
import { closeSync, mkdirSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { CLI, ENV, folderWith, ROOT, run, succeeded, testWith } from "./command.js";

const NODE = join(ROOT, ".ci/tools/node_modules/node-for-windows/bin/node.exe");

export const wineTest = testWith("wine", "wineserver", "script", NODE);

const prefix = folderWith();
const env = { WINEPREFIX: prefix, WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree=;mshtml=", LANG: "C.UTF-8" };

/** Wine shows the whole disk as Z:. */
export const onZ = (file) => `Z:${file.replaceAll("/", "\\")}`;

/** Wine's services would keep a pipe open, and so the caller waiting. */
const quietly = (command, ...args) => succeeded(run(command, args, { env, stdio: "ignore" }));

let isBooted = false;

function boot() {
  if (isBooted) return;
  isBooted = true;
  quietly("wineserver", "--persistent=60");
  process.prependListener("exit", () => run("wineserver", ["--kill"], { env, stdio: "ignore" }));
  quietly("wine", "winecfg", "-v", "win10");
}

/** Makes a folder a drive, as "d:", or a share, as "unc/host/name". */
export function mount(device, folder) {
  boot();
  const link = join(prefix, "dosdevices", device);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(folder, link);
  return folder;
}

/** Node under Wine takes only files for its streams, not pipes. */
export function windowsNode(args, cwd) {
  boot();
  const streams = folderWith({ stdin: "", stdout: "", stderr: "" });
  const stdio = ["stdin", "stdout", "stderr"].map((name) => openSync(join(streams, name), "r+"));
  const { status, signal } = run("wine", [NODE, ...args], { cwd, env, stdio, input: undefined });
  stdio.forEach((descriptor) => closeSync(descriptor));
  const text = (name) => readFileSync(join(streams, name), "utf8");
  return { status, signal, stdout: text("stdout"), stderr: text("stderr") };
}

export const windowsSmnp = (args, cwd) => windowsNode([onZ(CLI), ...args], cwd);

/** Runs main.mus on a console. `screen()` is the text so far, less the spaces, which Wine draws by moving the cursor. */
export function onConsole(cwd) {
  boot();
  // Wine takes the terminal over only at the first read, and keys may come before that.
  const command = 'stty cols 80 rows 24 -icrnl -echo; exec wine "$NODE" "$CLI" main.mus';
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], {
    cwd,
    env: { ...ENV, ...env, NODE, CLI: onZ(CLI) },
    timeout: 120_000,
  });
  let shown = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (shown += text));
  return {
    // eslint-disable-next-line no-control-regex -- these are the terminal's escape sequences
    screen: () => shown.replace(/\x1b\[[\d;?]*[a-z]|\s/gi, ""),
    type: (keys) => child.stdin.write(keys),
    ended: new Promise((done) => child.on("exit", done)),
  };
}
