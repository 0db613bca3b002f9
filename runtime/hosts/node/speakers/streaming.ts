/** Back ends that take raw frames on their standard input. */
import { SAMPLE_RATE } from "../../../audio/piece.js";
import { bytesIn } from "../../../outputs/wav-writer.js";
import type { Backend, BackendChoice } from "./backend.js";
import { Child } from "./child.js";

export interface PipeHabits {
  /** Silence after the music, for a back end that cuts the end off. */
  readonly paddingFrames?: number;
  readonly heldFrames?: number;
}

export function piping(name: string, child: Child, { paddingFrames = 0, heldFrames = 0 }: PipeHabits = {}): Backend {
  const { stdin } = child.process;
  return {
    name,
    isLive: true,
    heldFrames,
    async write(pcm) {
      const hasRoom = !child.hasEnded && stdin.write(bytesIn(pcm));
      if (!hasRoom) await child.survives(stdin, "drain");
    },
    async end() {
      stdin.end(new Uint8Array(4 * paddingFrames));
      await child.succeeds();
    },
    silence: () => child.kill(),
  };
}

function systemBackend(command: string): BackendChoice {
  const [name = "", ...args] = command.split(" ");
  return { name, open: () => piping(name, new Child(name, args)) };
}

const LINUX_COMMANDS = [
  `aplay -q -t raw -f S16_LE -r ${SAMPLE_RATE} -c 2 --buffer-time=200000`,
  `paplay --raw --rate=${SAMPLE_RATE} --format=s16le --channels=2 --latency-msec=200`,
];

export function streamingBackends(): BackendChoice[] {
  const commands = [
    ...(process.platform === "darwin" || process.platform === "win32" ? [] : LINUX_COMMANDS),
    `sox -q -t raw -r ${SAMPLE_RATE} -e signed -b 16 -c 2 - ${process.platform === "win32" ? "-t waveaudio default" : "-d"}`,
  ];
  return commands.map(systemBackend);
}
