import { spawn } from "node:child_process";
import { CLI, ENV, until, which } from "./command.js";

/** `smnp repl` on a terminal. It needs the programs `script` and `stty`. */
export function onTerminal(args, env, cwd) {
  const command = `stty cols 80; exec "${process.execPath}" "${CLI}" repl ${args}`;
  const child = spawn(which("script"), ["-qec", command, "/dev/null"], {
    cwd,
    env: { ...ENV, SHELL: "/bin/sh", ...env },
    timeout: 120_000,
  });
  let screen = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (screen += text));
  return {
    /** Types the keys, and waits for the screen to gain this. */
    async type(keys, expected) {
      screen = "";
      child.stdin.write(keys);
      await until(() => expected.test(screen), `${expected} after ${JSON.stringify(keys)}`).catch((error) => {
        throw new Error(`${error.message}, but saw ${JSON.stringify(screen)}`);
      });
    },
    ended: new Promise((done) => child.on("exit", done)),
  };
}
