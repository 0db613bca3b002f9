/** Where a chart goes that the script wants to show. */
import { perRun } from "../../../run/run.js";
import { childProcess, fs, path } from "../system/builtins.js";
import { replaceFile, temporaryFile, writing } from "../system/files.js";
import { delay } from "../system/interruption.js";
import { writeError } from "../system/terminal.js";

const plots = perRun(() => ({ shown: 0 }), { isCarriedOver: true });

function opener(): string | undefined {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (DISPLAY || WAYLAND_DISPLAY) return process.platform === "darwin" ? "open" : "xdg-open";
  return SSH_CONNECTION ? undefined : { darwin: "open", win32: "explorer" }[process.platform as string];
}

/** An opener that works may stay for as long as its window does, so only a quick failure counts. */
async function opens(command: string, file: string): Promise<boolean> {
  const child = childProcess().spawn(command, [file], { stdio: "ignore", detached: true });
  child.unref();
  const outcome = new Promise<boolean>((resolve) => {
    child.on("error", () => resolve(false));
    child.on("exit", (status) => resolve(status === 0 || command === "explorer"));
  });
  return await Promise.race([outcome, delay(500).then(() => true)]);
}

export async function showChart(svg: string, folder: string | undefined): Promise<void> {
  const name = `plot-${++plots().shown}.svg`;
  if (folder !== undefined) {
    writing(folder, () => fs.mkdirSync(folder, { recursive: true }));
    return replaceFile(path.join(folder, name), svg);
  }
  const [file, command] = [temporaryFile(name), opener()];
  replaceFile(file, svg);
  if (command === undefined || !(await opens(command, file))) writeError(`The plot is in ${file}\n`);
}
