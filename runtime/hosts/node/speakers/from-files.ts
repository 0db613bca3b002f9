/** The back ends that come with macOS and Windows take only files, so there is a short gap before each piece. */
import { SAMPLE_RATE } from "../../../audio/piece.js";
import { WavWriter } from "../../../outputs/wav-writer.js";
import { fs, path } from "../system/builtins.js";
import { FileSink } from "../system/file-sink.js";
import { temporaryFile } from "../system/files.js";
import type { Backend, BackendChoice } from "./backend.js";
import { Child } from "./child.js";

const FRAMES_IN_A_FILE = 600 * SAMPLE_RATE;

class FileBackend implements Backend {
  readonly isLive = false;
  private writer: WavWriter | undefined;
  private child: Child | undefined;

  constructor(
    readonly name: string,
    private readonly start: (file: string) => Child,
  ) {}

  async write(pcm: Int16Array): Promise<void> {
    this.writer ??= new WavWriter(new FileSink(temporaryFile("piece.wav")), 2);
    this.writer.write(pcm);
    if (this.writer.frames >= FRAMES_IN_A_FILE) await this.endPiece();
  }

  async endPiece(): Promise<void> {
    if (!this.writer) return;
    this.writer.close();
    this.child = this.start(this.writer.sink.name);
    try {
      await this.child.succeeds();
    } finally {
      this.silence();
    }
  }

  async end(): Promise<void> {
    await this.endPiece();
  }

  silence(): void {
    this.child?.kill();
    if (this.writer) fs.rmSync(path.dirname(this.writer.sink.name), { recursive: true, force: true });
    this.writer = undefined;
  }
}

export function fileBackends(): BackendChoice[] {
  const choice = (name: string, start: (file: string) => Child): BackendChoice[] => {
    // It must fail now if it is going to, and not after it has swallowed a whole piece.
    const open = async (): Promise<Backend> => {
      const backend = new FileBackend(name, start);
      await backend.write(new Int16Array(SAMPLE_RATE / 50));
      await backend.endPiece();
      return backend;
    };
    return [{ name, open }];
  };
  if (process.platform === "darwin") return choice("afplay", (file) => new Child("afplay", [file]));
  if (process.platform !== "win32") return choice("pw-play", (file) => new Child("pw-play", [file]));
  // The path travels in a variable, so that it is never read as PowerShell.
  const args = ["-NoProfile", "-Command", "(New-Object Media.SoundPlayer $env:SMNP_FILE).PlaySync()"];
  return choice("powershell", (file) => new Child("powershell", args, { SMNP_FILE: file }));
}
