/** Shows a file in the desktop's own program for it. */
import { childProcess } from "./builtins.js";

function opener(): string | undefined {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (DISPLAY || WAYLAND_DISPLAY) return process.platform === "darwin" ? "open" : "xdg-open";
  return SSH_CONNECTION ? undefined : { darwin: "open", win32: "explorer" }[process.platform as string];
}

/** An opener that works may stay for as long as its window does, so only a quick failure counts. */
export async function openInViewer(file: string): Promise<boolean> {
  const command = opener();
  if (command === undefined) return false;
  const child = childProcess().spawn(command, [file], { stdio: "ignore", detached: true });
  child.unref();
  return await new Promise<boolean>((resolve) => {
    setTimeout(() => resolve(true), 500);
    child.on("error", () => resolve(false));
    child.on("exit", (status) => resolve(status === 0 || command === "explorer"));
  });
}
