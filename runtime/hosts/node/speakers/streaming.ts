/** Players that take raw frames on their standard input. */
import { SAMPLE_RATE } from "../../../audio/piece.js";
import { resolvePackage } from "../system/builtins.js";
import { type Player, type PlayerChoice, PlayerFailure } from "./player.js";
import { Program } from "./program.js";

function piping(name: string, program: Program, paddingFrames = 0): Player {
  const { stdin } = program.child;
  return {
    name,
    isLive: true,
    async write(pcm) {
      const hasRoom = !program.hasEnded && stdin.write(new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength));
      if (!hasRoom) await program.survives(stdin, "drain");
    },
    async end() {
      stdin.end(new Uint8Array(2 * paddingFrames));
      await program.succeeds();
    },
    silence: () => program.kill(),
  };
}

/** Without a device, merely loading the package aborts the process. So it gets a process of its own. */
const SPEAKER_PROGRAM = `
  const Speaker = require(process.argv[1]);
  const speaker = new Speaker({ channels: 1, bitDepth: 16, sampleRate: ${SAMPLE_RATE} });
  speaker.on("error", (error) => { console.error(error.message); process.exit(1); });
  speaker.on("close", () => process.exit());
  process.stdin.pipe(speaker);
  console.log("ready");`;

const speaker: PlayerChoice = {
  name: "speaker",
  async open() {
    const file = resolvePackage("speaker");
    if (file === undefined) throw new PlayerFailure("not installed", true);
    const program = new Program(process.execPath, ["-e", SPEAKER_PROGRAM, file]);
    await program.survives(program.child.stdout, "data");
    // Only its ALSA back end is known to play everything before it closes.
    return piping("speaker", program, process.platform === "linux" ? 0 : SAMPLE_RATE / 2);
  },
};

function systemPlayer(command: string): PlayerChoice {
  const [name = "", ...args] = command.split(" ");
  return { name, open: () => piping(name, new Program(name, args)) };
}

const LINUX_PLAYERS = [
  `aplay -q -t raw -f S16_LE -r ${SAMPLE_RATE} -c 1 --buffer-time=200000`,
  `paplay --raw --rate=${SAMPLE_RATE} --format=s16le --channels=1 --latency-msec=200`,
];

export function streamingPlayers(): PlayerChoice[] {
  const commands = [
    ...(process.platform === "darwin" || process.platform === "win32" ? [] : LINUX_PLAYERS),
    `sox -q -t raw -r ${SAMPLE_RATE} -e signed -b 16 -c 1 - ${process.platform === "win32" ? "-t waveaudio default" : "-d"}`,
  ];
  return [speaker, ...commands.map(systemPlayer)];
}
