/**
 * The two packages that play through native code. Each gets a process of its own, which takes frames on its standard
 * input: without a device, `speaker` aborts as it loads, and the other fills stderr with the system's complaints.
 */
import { SAMPLE_RATE } from "../../../audio/piece.js";
import { resolvePackage, url } from "../system/builtins.js";
import { type Backend, type BackendChoice, BackendFailure } from "./backend.js";
import { NO_DEVICE, Child } from "./child.js";
import { type PipeHabits, piping } from "./streaming.js";

const REPORTING = `
  const stop = (reason) => { console.error(reason.split("\\n")[0]); process.exit(1); };
  process.on("uncaughtException", ({ code, message }) =>
    stop(code === "ERR_DLOPEN_FAILED" ? "it was built for another Node or system; install smnp again" : message));`;

async function started(name: string, code: string, files: readonly string[], habits: PipeHabits): Promise<Backend> {
  const child = new Child(process.execPath, ["-e", REPORTING + code, ...files]);
  await child.survives(child.process.stdout, "data");
  return piping(name, child, habits);
}

const SPEAKER_PROGRAM = `
  const Speaker = require(process.argv[1]);
  const speaker = new Speaker({ channels: 2, bitDepth: 16, sampleRate: ${SAMPLE_RATE} });
  speaker.on("close", () => process.exit());
  process.stdin.pipe(speaker);
  console.log("ready");`;

/** Only its ALSA back end is known to play everything before it closes. That for Windows submits only full buffers. */
const SPEAKER_HABITS: Partial<Record<NodeJS.Platform, PipeHabits>> = {
  linux: {},
  win32: { paddingFrames: 16384, heldFrames: 16384 },
};

export const compiledBackend: BackendChoice = {
  name: "speaker",
  async open() {
    const file = resolvePackage("speaker/build/Release/binding.node") && resolvePackage("speaker");
    if (!file) throw new BackendFailure("not compiled, which is fine if another player works", true);
    const habits = SPEAKER_HABITS[process.platform] ?? { paddingFrames: SAMPLE_RATE / 2 };
    return await started("speaker", SPEAKER_PROGRAM, [file], habits);
  },
};

/**
 * Without a device this package plays into nothing and reports success, so the system is asked. On Linux a real output
 * keeps a file open, be it a card or a sound server's socket. The package's own `devices()` is no help: its prebuilt
 * code lacks that function, so the list is empty even where a device works.
 */
const DEVICE_CHECKS: Partial<Record<NodeJS.Platform, string>> = {
  linux: "openFiles() > filesBefore",
  win32: 'koffi().load("winmm.dll").func("unsigned int __stdcall waveOutGetNumDevs()")() > 0',
  darwin: `(() => {
    const audio = koffi().load("/System/Library/Frameworks/CoreAudio.framework/CoreAudio");
    const get = audio.func("int AudioObjectGetPropertyData(uint32_t, void*, uint32_t, void*, void*, void*)");
    const word = (letters) => Buffer.from(letters).readUInt32BE();
    const [system, device] = [1, Uint32Array.of(0)];
    get(system, Uint32Array.of(word("dOut"), word("glob"), 0), 0, null, Uint32Array.of(4), device);
    return device[0] !== 0;
  })()`,
};

/** It asks PulseAudio for a buffer of about 20 ms, which crackles on a busy machine, and has no option for more. */
const prebuiltProgram = (hasDevice: string): string => `
  process.env.PULSE_LATENCY_MSEC ??= "100";
  const koffi = () => require(process.argv[2]);
  const openFiles = () => process.platform === "linux" && require("node:fs").readdirSync("/proc/self/fd").length;
  import(process.argv[1]).then(async ({ default: open }) => {
    const filesBefore = openFiles();
    const write = open({ channels: 2, sampleRate: ${SAMPLE_RATE}, bufferSize: 200, backend: "miniaudio" });
    if (!(${hasDevice})) stop(${JSON.stringify(NO_DEVICE)});
    console.log("ready");
    const written = require("node:util").promisify(write);
    let bytes = Buffer.alloc(0);
    for await (const chunk of process.stdin) {
      bytes = Buffer.concat([bytes, chunk]);
      const whole = bytes.length - (bytes.length % 4);
      if (whole > 0) await written(bytes.subarray(0, whole));
      bytes = bytes.subarray(whole);
    }
    await written(null);
    process.exit();
  });`;

export const prebuiltBackend: BackendChoice = {
  name: "@audio/speaker",
  async open() {
    const check = DEVICE_CHECKS[process.platform];
    const file = resolvePackage("@audio/speaker");
    const koffi = process.platform === "linux" ? "unused" : resolvePackage("koffi");
    if (!check) throw new BackendFailure("not made for this system", true);
    if (!file || !koffi) throw new BackendFailure("left out; install smnp again, with its optional packages", true);
    // It drops what is in the device's buffer as it closes.
    const habits = { paddingFrames: SAMPLE_RATE / 5 };
    return await started(this.name, prebuiltProgram(check), [url.pathToFileURL(file).href, koffi], habits);
  },
};
