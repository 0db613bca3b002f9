// Real Firefox, with a sound server. Playwright drives only a Firefox of its own making.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ENV, folderWith, ROOT, until, which } from "./command.js";

const PUPPETEER = join(ROOT, ".ci/tools/node_modules/puppeteer-core");

export const FIREFOX_NEEDS = ["firefox-esr", "pulseaudio", PUPPETEER];

/** Without a device Firefox's audio clock never starts, so it gets one that discards its sound. */
export async function withFirefox(act) {
  const { launch } = await import(pathToFileURL(createRequire(PUPPETEER).resolve("puppeteer-core")).href);
  const socket = join(folderWith(), "socket");
  const modules = ["module-null-sink norewinds=1", `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
  const args = ["-n", "--use-pid-file=no", ...modules.map((module) => `--load=${module}`)];
  const soundServer = spawn("pulseaudio", args, { env: ENV, stdio: "ignore" });
  let browser;
  try {
    await until(() => existsSync(socket), "PulseAudio");
    const env = { ...ENV, PULSE_SERVER: `unix:${socket}` };
    browser = await launch({ browser: "firefox", executablePath: which("firefox-esr"), env });
    return await act(await browser.newPage());
  } finally {
    await browser?.close();
    soundServer.kill();
  }
}
