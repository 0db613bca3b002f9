import type { Sink } from "../../../outputs/sink.js";
import { fs } from "./builtins.js";
import { drafting, isSeekable, openNameless, openReplacing, writeFully, writing } from "./files.js";

export class FileSink implements Sink {
  private descriptor: number | undefined;
  private seekable: boolean | undefined;
  private size = 0;

  constructor(readonly name: string) {}

  get isSeekable(): boolean {
    return (this.seekable ??= isSeekable(this.name));
  }

  get exists(): boolean {
    return fs.existsSync(this.name);
  }

  replace(content: Iterable<Uint8Array>): void {
    writing(this.name, () => {
      this.descriptor = openReplacing(this.name, this.closingAfter(content));
      this.size = fs.fstatSync(this.descriptor).size;
    });
  }

  openAside(): void {
    this.descriptor = writing(this.name, () => openNameless(this.name));
  }

  /** On a full disk, the file ends where it did. */
  append(bytes: Uint8Array): void {
    const { isSeekable, size } = this;
    this.using((descriptor) => {
      try {
        writeFully(descriptor, bytes, isSeekable ? size : null);
      } catch (error) {
        if (isSeekable) fs.ftruncateSync(descriptor, size);
        throw error;
      }
    });
    this.size += bytes.length;
  }

  overwriteStart(bytes: Uint8Array): void {
    this.using((descriptor) => writeFully(descriptor, bytes, 0));
  }

  *readFrom(start: number): Generator<Uint8Array> {
    const room = new Uint8Array(2 ** 18);
    for (let at = start; at < this.size; at += room.length)
      yield room.subarray(0, this.using((descriptor) => fs.readSync(descriptor, room, 0, room.length, at)) ?? 0);
  }

  close(): void {
    this.using(fs.closeSync);
    this.descriptor = undefined;
  }

  uninterrupted<Outcome>(work: () => Outcome): Promise<Outcome> {
    return drafting(this.name, work);
  }

  /** It is not open before the first write, or after one that failed to replace it. */
  private using<Outcome>(work: (descriptor: number) => Outcome): Outcome | undefined {
    const { descriptor } = this;
    return descriptor === undefined ? undefined : writing(this.name, () => work(descriptor));
  }

  /** Windows replaces no file that is open. */
  private *closingAfter(content: Iterable<Uint8Array>): Generator<Uint8Array> {
    yield* content;
    this.close();
  }
}
