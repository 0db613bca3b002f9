import type { Piece } from "../audio/piece.js";
import type { Output } from "../run/outputs.js";
import { warnOnce } from "../run/warnings.js";
import { type Notation, NotationRecording } from "../score/notation/notation.js";
import { save, type Sink } from "./sink.js";

/** Written music, as MusicXML. It is laid out as a whole, so the file is written when the run ends. */
export class ScoreFile implements Output {
  /** Once it is closed. */
  notation: Notation | undefined;
  /** Why there will be no file, if the music has grown too long. */
  refusal: Error | undefined;
  private readonly recording: NotationRecording;
  private hasMusic = false;

  constructor(
    protected readonly sink: Sink,
    isEngraved = false,
  ) {
    this.recording = new NotationRecording(isEngraved, warnOnce);
  }

  play(piece: Piece): void {
    try {
      this.recording.add(piece);
    } catch (error) {
      this.refusal = error as Error;
      throw error;
    }
    this.hasMusic ||= piece.frames > 0;
  }

  async close(hasFailed: boolean): Promise<void> {
    // What a failed run had played is worth a look, but not an older score.
    if (this.refusal || (hasFailed && (!this.hasMusic || this.hasOlder()))) return;
    this.notation = this.recording.written();
    await this.write(this.notation.musicXml);
  }

  protected hasOlder(): boolean {
    return this.sink.exists;
  }

  protected async write(musicXml: string): Promise<void> {
    await save(this.sink, new TextEncoder().encode(musicXml));
  }
}
