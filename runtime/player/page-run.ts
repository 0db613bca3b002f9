/** One run of a bundled script, seen from the page: its worker, its sound, and what it shows when. */
import { type Block, BLOCK_FRAMES, SAMPLE_RATE } from "../audio/piece.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import type { RunOptions } from "../run/options.js";
import type { NoteEvent, Seconds } from "../score/score.js";
import type { Question } from "../run/host.js";
import { pngOf } from "../hosts/browser/elements.js";
import { Microphone } from "../hosts/browser/microphone.js";
import type { Words } from "../hosts/browser/words.js";
import { WebAudio } from "../hosts/browser/web-audio.js";
import type { FromWorker, Job, Rendered, Shown, ToWorker } from "../hosts/browser/worker/messages.js";

/** What `smnp bundle` makes of a script. */
export interface Bundle {
  readonly title: string;
  readonly language?: string;
  readonly words?: Partial<Words>;
  readonly sources: readonly (readonly [name: string, text: string])[];
  readonly worker: string;
  /** The script of verovio, gzipped and in base64, in a page that shows the score. */
  readonly engraver?: string;
  readonly hidden?: readonly string[];
  readonly files: Job["files"];
  readonly options: RunOptions;
}

/** What shows a run. Text and pictures come when the music before them has been heard. */
export interface RunView {
  print(text: string): void;
  report(diagnostic: Diagnostic): void;
  chart(svg: string): void;
  file(name: string, bytes: Uint8Array<ArrayBuffer>): void;
  /** `replay` plays the latest sound again: all that came between two answers. */
  read(
    prompt: string,
    question: Question,
    replay: (() => Promise<void>) | undefined,
  ): Promise<string | undefined> | string | undefined;
  pitch?(key: number | undefined): void;
  listening?(isOn: boolean): void;
  sounding?(start: Seconds, block: Float32Array, notes: readonly NoteEvent[]): void;
}

export interface Ending {
  /** Undefined if it was stopped. */
  readonly exitCode: number | undefined;
  readonly rendered?: Rendered | undefined;
}

const REPLAYED_BLOCKS = (60 * SAMPLE_RATE) / BLOCK_FRAMES;

export class PageRun {
  readonly ended: Promise<Ending>;
  private readonly address: string;
  readonly worker: Worker;
  private readonly audio: WebAudio | undefined;
  private shown: Promise<unknown> = Promise.resolve();
  /** The latest minute of sound since the last answer, and of the last that had any. */
  private heard: Block[] = [];
  private heardBefore: Block[] = [];
  private readonly microphone = new Microphone();
  private listening: AbortController | undefined;
  hasAnswers = false;
  private resolve: ((ending: Ending) => void) | undefined;

  constructor(
    { worker, files }: Bundle,
    options: RunOptions,
    private readonly view: RunView,
    render?: Job["render"],
  ) {
    this.ended = new Promise((resolve) => (this.resolve = resolve));
    // Made at once, while the click that started the run still counts.
    this.audio = render ? undefined : new WebAudio();
    this.address = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
    this.worker = new Worker(this.address);
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => void this.take(data).catch(this.abandon);
    this.worker.onerror = this.abandon;
    this.worker.postMessage({ options, files, ...(render && { render }) } satisfies Job);
  }

  get now(): Seconds {
    return this.audio?.now ?? 0;
  }

  stop(): void {
    this.end({ exitCode: undefined });
  }

  /** For a failure that is not the script's: of the worker, or of the page's own callbacks. */
  private readonly abandon = ({ message = "The browser would not run the script." }: { message?: string }): void => {
    this.view.report({ severity: "error", code: "page-failed", message });
    this.end({ exitCode: 1 });
  };

  private end(ending: Ending): void {
    this.worker.terminate();
    URL.revokeObjectURL(this.address);
    this.listening?.abort();
    this.microphone.close();
    this.audio?.close();
    this.resolve?.(ending);
    this.resolve = undefined;
  }

  private tell(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private inTime(show: () => unknown): void {
    const due = this.audio?.end ?? 0;
    this.shown = this.shown
      .then(() => this.audio?.until(due))
      .then(() => this.resolve && show())
      .catch(this.abandon);
  }

  private show(part: Shown): void {
    if (typeof part === "string") this.view.print(part);
    else if ("bytes" in part) this.view.file(part.name, part.bytes);
    else this.view.report(part);
  }

  private async afterMusic(act: () => unknown): Promise<void> {
    await this.shown;
    await this.audio?.settle();
    if (this.resolve) await act();
  }

  private async take(message: FromWorker): Promise<void> {
    const { view, audio } = this;
    switch (message.kind) {
      case "output":
        return this.inTime(() => message.parts.forEach((part) => this.show(part)));
      case "chart":
        this.inTime(() => view.chart(message.svg));
        return this.tell({ reply: undefined });
      case "sound": {
        await audio?.wake();
        if (!this.resolve || !audio) return;
        const start = audio.schedule(message.block);
        if (this.heard.push(message.block) > REPLAYED_BLOCKS) this.heard.shift();
        view.sounding?.(start, message.block.mid, message.notes);
        await audio.ready();
        return this.tell({ reply: audio.lead });
      }
      case "read":
        return this.afterMusic(async () => this.tell({ reply: await this.read(message.prompt, message.question) }));
      case "pitch":
        return view.pitch?.(message.key);
      case "listen":
        return this.afterMusic(async () => this.tell({ reply: await this.listen() }));
      case "heard-enough":
        return this.listening?.abort();
      case "png":
        return this.tell({ reply: await pngOf(message.svg) });
      case "end":
        return this.afterMusic(() => this.end(message));
    }
  }

  private latestSound(): Block[] {
    if (this.heard.some(({ mid }) => mid.some(Boolean))) this.heardBefore = this.heard;
    this.heard = [];
    return this.heardBefore;
  }

  private async read(prompt: string, question: Question): Promise<string | undefined> {
    const blocks = this.latestSound();
    let isOpen = true;
    const replay = async (): Promise<void> => {
      for (const block of blocks) {
        if (!isOpen || !this.resolve) return;
        this.audio?.schedule(block);
        await this.audio?.ready();
      }
      await this.audio?.settle();
    };
    const answer = await this.view.read(prompt, question, blocks.length > 0 ? replay : undefined);
    isOpen = false;
    this.hasAnswers = true;
    return answer;
  }

  private async listen(): Promise<string | undefined> {
    this.latestSound();
    this.listening = new AbortController();
    this.view.listening?.(true);
    const forward = (heard: Float32Array): boolean => {
      this.tell({ heard });
      return false;
    };
    const reason = await this.microphone.listen(forward, this.listening.signal);
    this.hasAnswers = true;
    if (this.resolve) this.view.listening?.(false);
    return reason;
  }
}
