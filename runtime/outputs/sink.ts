/** Where an output's bytes go: a file or a pipe under Node, and memory in a page. A failure is thrown as the script's. */
export interface Sink {
  readonly name: string;
  /** Whether what has been written can be read and changed. In a pipe it cannot. */
  readonly isSeekable: boolean;
  /** Whether it holds something, such as the file of an earlier run. */
  readonly exists: boolean;
  /** Opens it with this content, which may be read from the sink itself. What was there stays until all is written. */
  replace(content: Iterable<Uint8Array>): void;
  /** Opens it with nothing, and out of sight: what was there stays until `replace`. */
  openAside(): void;
  append(bytes: Uint8Array): void;
  overwriteStart(bytes: Uint8Array): void;
  /** In parts that each last until the next. */
  readFrom(start: number): Iterable<Uint8Array>;
  close(): void;
  /** Runs work that opens or replaces, so that a signal leaves nothing half done. */
  uninterrupted<Outcome>(work: () => Outcome): Promise<Outcome>;
}

export function save(sink: Sink, bytes: Uint8Array): Promise<void> {
  return sink.uninterrupted(() => {
    sink.replace([bytes]);
    sink.close();
  });
}

/** It starts empty, so there is nothing older to protect. */
export class MemorySink implements Sink {
  readonly name = "";
  readonly isSeekable = true;
  readonly exists = false;
  parts: Uint8Array<ArrayBuffer>[] = [];

  replace(content: Iterable<Uint8Array>): void {
    this.parts = Array.from(content, (part) => part.slice());
  }

  openAside(): void {}

  append(bytes: Uint8Array): void {
    this.parts.push(bytes.slice());
  }

  /** A header comes as a part of its own. */
  overwriteStart(bytes: Uint8Array): void {
    this.parts[0]?.set(bytes);
  }

  *readFrom(start: number): Generator<Uint8Array> {
    for (const part of this.parts) {
      if (start < part.length) yield part.subarray(Math.max(0, start));
      start -= part.length;
    }
  }

  close(): void {}

  uninterrupted<Outcome>(work: () => Outcome): Promise<Outcome> {
    return Promise.resolve().then(work);
  }
}
