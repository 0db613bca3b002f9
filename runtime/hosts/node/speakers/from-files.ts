/** The players that come with macOS and Windows take only files, so there is a short gap before each piece. */
import { SAMPLE_RATE } from "../../../audio/piece.js";
import { WavWriter } from "../../../outputs/wav-writer.js";
import { fs, path } from "../system/builtins.js";
import { FileSink } from "../system/file-sink.js";
import { temporaryFile } from "../system/files.js";
import type { Player, PlayerChoice } from "./backend.js";
import { Program } from "./child.js";

const FRAMES_IN_A_FILE = 600 * SAMPLE_RATE;

class FilePlayer implements Player {
  readonly isLive = false;
  private writer: WavWriter | undefined;
  private program: Program | undefined;

  constructor(
    readonly name: string,
    private readonly start: (file: string) => Program,
  ) {}

  async write(pcm: Int16Array): Promise<void> {
    this.writer ??= new WavWriter(new FileSink(temporaryFile("piece.wav")), 2);
    this.writer.write(pcm);
    if (this.writer.frames >= FRAMES_IN_A_FILE) await this.endPiece();
  }

  async endPiece(): Promise<void> {
    if (!this.writer) return;
    this.writer.close();
    this.program = this.start(this.writer.sink.name);
    try {
      await this.program.succeeds();
    } finally {
      this.silence();
    }
  }

  async end(): Promise<void> {
    await this.endPiece();
  }

  silence(): void {
    this.program?.kill();
    if (this.writer) fs.rmSync(path.dirname(this.writer.sink.name), { recursive: true, force: true });
    this.writer = undefined;
  }
}

export function filePlayers(): PlayerChoice[] {
  const choice = (name: string, start: (file: string) => Program): PlayerChoice[] => {
    // It must fail now if it is going to, and not after it has swallowed a whole piece.
    const open = async (): Promise<Player> => {
      const player = new FilePlayer(name, start);
      await player.write(new Int16Array(SAMPLE_RATE / 50));
      await player.endPiece();
      return player;
    };
    return [{ name, open }];
  };
  if (process.platform === "darwin") return choice("afplay", (file) => new Program("afplay", [file]));
  if (process.platform !== "win32") return choice("pw-play", (file) => new Program("pw-play", [file]));
  // The path travels in a variable, so that it is never read as PowerShell.
  const args = ["-NoProfile", "-Command", "(New-Object Media.SoundPlayer $env:SMNP_FILE).PlaySync()"];
  return choice("powershell", (file) => new Program("powershell", args, { SMNP_FILE: file }));
}
