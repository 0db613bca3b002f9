/** Players that take raw frames on their standard input. */
import { SAMPLE_RATE } from "../../../audio/piece.js";
import { bytesIn } from "../../../outputs/wav-writer.js";
import type { Player, PlayerChoice } from "./backend.js";
import { Program } from "./child.js";

export interface PipeHabits {
  /** Silence after the music, for a player that cuts the end off. */
  readonly paddingFrames?: number;
  readonly heldFrames?: number;
}

export function piping(name: string, program: Program, { paddingFrames = 0, heldFrames = 0 }: PipeHabits = {}): Player {
  const { stdin } = program.child;
  return {
    name,
    isLive: true,
    heldFrames,
    async write(pcm) {
      const hasRoom = !program.hasEnded && stdin.write(bytesIn(pcm));
      if (!hasRoom) await program.survives(stdin, "drain");
    },
    async end() {
      stdin.end(new Uint8Array(4 * paddingFrames));
      await program.succeeds();
    },
    silence: () => program.kill(),
  };
}

function systemPlayer(command: string): PlayerChoice {
  const [name = "", ...args] = command.split(" ");
  return { name, open: () => piping(name, new Program(name, args)) };
}

const LINUX_PLAYERS = [
  `aplay -q -t raw -f S16_LE -r ${SAMPLE_RATE} -c 2 --buffer-time=200000`,
  `paplay --raw --rate=${SAMPLE_RATE} --format=s16le --channels=2 --latency-msec=200`,
];

export function streamingPlayers(): PlayerChoice[] {
  const commands = [
    ...(process.platform === "darwin" || process.platform === "win32" ? [] : LINUX_PLAYERS),
    `sox -q -t raw -r ${SAMPLE_RATE} -e signed -b 16 -c 2 - ${process.platform === "win32" ? "-t waveaudio default" : "-d"}`,
  ];
  return commands.map(systemPlayer);
}
