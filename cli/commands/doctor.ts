import { loadCheckup, UsageError, writeOutput } from "#process";
import type { Finding } from "../../runtime/hosts/node/checkup.js";
import { installHints } from "../../runtime/hosts/node/messages.js";
import { version } from "../compiling/installation.js";
import { commandLine } from "../terminal/help.js";

const HELP = `Tries the players, the recorder, the decoders and the MIDI ports, and says how to get what is missing.

Examples:
  smnp doctor`;

function section(title: string, findings: readonly Finding[], advice: string | false): void {
  const lines = findings.map(({ name, fault }) => `  ${fault ? "no " : "yes"}  ${name}${fault ? `: ${fault}` : ""}`);
  writeOutput(`\n${[title, ...lines, ...(advice ? [advice.replace(/^/gm, "  ")] : [])].join("\n")}\n`);
}

export async function doctor(argv: string[]): Promise<void> {
  const [stray] = commandLine(argv, HELP, {}).positionals;
  if (stray !== undefined) throw new UsageError(`\`smnp doctor\` takes no "${stray}".`);
  const checkup = await loadCheckup();
  writeOutput(`smnp ${version}, Node ${process.version}, ${process.platform} ${process.arch}\n`);
  const backends = await checkup.checkBackends();
  const isMute = backends.every(({ fault }) => fault);
  section("Players (the first that works is used)", backends, isMute && installHints.player);
  const recorders = await checkup.checkRecorder();
  section("Recorder", recorders, recorders.some(({ fault }) => fault) && installHints.recorder);
  const decoders = await checkup.checkDecoders();
  section("Decoders", decoders, decoders.some(({ fault }) => fault) && "Install smnp again to get them all.");
  const { names, lack = "There are none." } = checkup.listPorts();
  section(
    "MIDI ports (for --midi-port)",
    names.map((name) => ({ name, fault: undefined })),
    names.length === 0 && lack,
  );
  const [font = "the built-in voices; for richer ones add --soundfont FILE"] = checkup.installedSoundFonts();
  writeOutput(`\nMIDI notes play through ${font}\n`);
}
