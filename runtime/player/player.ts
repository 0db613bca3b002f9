/** The player of a bundled script. */
import { type Diagnostic, renderDiagnostic } from "../core/diagnostics/diagnostic.js";
import { button, chartImage, downloadLink, element } from "../hosts/browser/elements.js";
import type { FileFormat, Rendered } from "../hosts/browser/worker/messages.js";
import { words } from "../hosts/browser/words.js";
import type { NoteEvent } from "../score/score.js";
import { Answering } from "./answering.js";
import { Log } from "./log.js";
import { type RunView, type Bundle, PageRun } from "./page-run.js";
import { PianoRoll } from "./piano-roll.js";
import type { ScoreView } from "./score-view.js";
import { STYLE } from "./style.js";

const DOWNLOADS = [
  ["WAV", "wav"],
  ["MIDI", "mid"],
  ["MusicXML", "musicxml"],
] as const;

function outcomeOf({ seconds, stoppedAt, isRounded, failure }: Rendered): string {
  if (failure) return failure;
  if (stoppedAt === "question") return words.answerFirst;
  if (stoppedAt === "limit") return words.savedStart.replace(/\bN\b/, `${Math.round(seconds / 60)}`);
  if (isRounded) return words.savedRounded;
  return seconds > 0 ? words.saved : words.noSound;
}

/** A refused microphone is the listener's to mend, and no fault in the script. */
const textOf = (diagnostic: Diagnostic): string =>
  diagnostic.code === "microphone-refused"
    ? words.noMicrophone || `${diagnostic.message} ${diagnostic.hint}`
    : renderDiagnostic(diagnostic);

export const row = (...parts: HTMLElement[]): HTMLElement => element("div", { class: "smnp-row" }, ...parts);

export class Player {
  protected readonly log = new Log();
  protected readonly roll = new PianoRoll();
  protected readonly status = element("span", { role: "status" });
  protected readonly playButton = button(words.play, () => this.mayStartAgain() && this.play());
  protected readonly answering = new Answering();
  protected readonly downloads = row(
    ...DOWNLOADS.map(([name, format]) => button(`${words.download} ${name}`, () => this.download(format))),
  );
  /** Is told which notes sound. */
  onFrame: ((notes: readonly NoteEvent[]) => void) | undefined;
  protected playing: PageRun | undefined;
  private rendering: PageRun | undefined;
  private scoring: PageRun | undefined;
  /** With these, a download is the piece that was last heard. */
  protected last: { readonly seed: number; readonly answers: string[] };

  constructor(
    protected bundle: Bundle,
    private readonly score?: ScoreView,
  ) {
    this.last = this.freshRun();
    this.playButton.className = "smnp-play";
  }

  mount(parent: Element): this {
    const { bundle, score } = this;
    const listing = ([name, text]: Bundle["sources"][number]): HTMLElement =>
      element(
        "details",
        {},
        element("summary", {}, `${words.source}: ${name}`),
        element("pre", { tabindex: "0" }, text),
      );
    const isShown = (part: string): boolean => !bundle.hidden?.includes(part);
    parent.append(
      element(
        "div",
        { class: "smnp", lang: bundle.language ?? "en" },
        element("style", {}, STYLE),
        element("h1", {}, bundle.title),
        row(
          this.playButton,
          button(words.stop, () => this.stop()),
          this.status,
        ),
        score?.element ?? "",
        isShown("roll") ? this.roll.element : "",
        this.log.element,
        this.answering.element,
        isShown("downloads") ? this.downloads : "",
        ...bundle.sources.map(listing),
      ),
    );
    void this.showScore();
    return this;
  }

  /** Starts from the beginning. Resolves when the script has ended or been stopped. */
  async play(): Promise<void> {
    this.playing?.stop();
    for (const part of [this.log, this.roll, this.score, this.answering]) part?.clear();
    this.last = this.freshRun();
    const playing = new PageRun(this.bundle, { ...this.bundle.options, seed: this.last.seed }, this.view());
    this.playing = playing;
    this.status.textContent = words.playing;
    void this.showScore();
    const animate = (): void => {
      if (this.playing !== playing) return;
      if (this.roll.element.isConnected) this.roll.draw(playing.now);
      this.score?.draw(playing.now);
      this.onFrame?.(this.roll.soundingAt(playing.now));
      requestAnimationFrame(animate);
    };
    animate();
    const { exitCode } = await playing.ended;
    await this.log.caughtUp();
    if (this.playing !== playing) return;
    this.playing = undefined;
    this.onFrame?.([]);
    this.score?.clear();
    this.answering.clear();
    this.status.textContent = exitCode === undefined ? words.stopped : exitCode === 0 ? words.finished : words.failed;
  }

  stop(): void {
    for (const run of [this.playing, this.rendering, this.scoring]) run?.stop();
    this.log.dropBacklog();
  }

  /** A slip of the finger must not cost a pupil a quiz. */
  private mayStartAgain(): boolean {
    return !this.playing?.hasAnswers || confirm(words.restart);
  }

  private freshRun(): Player["last"] {
    return { seed: this.bundle.options.seed ?? Math.floor(Math.random() * 2 ** 48), answers: [] };
  }

  private view(): RunView {
    const { log, roll, status, answering } = this;
    return {
      print: (text) => log.add(text),
      report: (diagnostic) =>
        log.add(() => element("pre", { class: `smnp-${diagnostic.severity}` }, textOf(diagnostic))),
      chart: (svg) => log.add(() => chartImage(svg)),
      file: (name, bytes) => log.add(() => downloadLink(name, bytes)),
      read: (...asked) => this.ask(...asked),
      listening(isOn) {
        status.textContent = isOn ? words.listening : words.playing;
        if (!isOn) answering.clear();
      },
      pitch(key) {
        if (answering.element.hidden && status.textContent !== words.playing) answering.listen();
        answering.point(key);
      },
      sounding: (start, block, notes) => {
        if (roll.element.isConnected) roll.add(start, block, notes);
        this.score?.add(start, block);
      },
    };
  }

  private async ask(...[prompt, question, replay]: Parameters<RunView["read"]>): Promise<string> {
    const { log, status } = this;
    log.add(question.choice ? `${question.choice.prompt} ` : prompt);
    status.textContent = words.yourTurn;
    const { line, label } = await this.answering.ask(prompt, question, replay);
    status.textContent = words.playing;
    log.element.focus();
    log.add(`${label}\n`);
    this.last.answers.push(line);
    void this.showScore();
    return line;
  }

  /** Runs the script again as it was last heard, but into a file. */
  private render(format: FileFormat, view: RunView, isEngraved = false): PageRun {
    const { bundle, last } = this;
    return new PageRun(bundle, { ...bundle.options, seed: last.seed }, view, {
      format,
      answers: last.answers,
      isEngraved,
    });
  }

  protected async showScore(): Promise<void> {
    if (!this.score) return;
    this.scoring?.stop();
    // The script's errors are shown when playing reaches them.
    this.scoring = this.render("musicxml", { ...this.view(), report: () => undefined }, true);
    const { rendered } = await this.scoring.ended;
    if (rendered) await this.score.show(rendered);
  }

  private async download(format: FileFormat): Promise<void> {
    this.rendering?.stop();
    const rendering = this.render(format, this.view());
    this.rendering = rendering;
    this.status.textContent = words.saving;
    const { rendered } = await rendering.ended;
    if (this.rendering !== rendering) return;
    this.status.textContent = rendered ? outcomeOf(rendered) : words.stopped;
    if (rendered?.seconds) downloadLink(`${this.bundle.title}.${format}`, rendered.content).click();
  }
}
