/** The player of a bundled script. */
import { renderDiagnostic } from "../../../core/diagnostics/diagnostic.js";
import { chartImage, downloadLink, element } from "../elements.js";
import type { FileFormat, Rendered } from "../worker/messages.js";
import { Log } from "./log.js";
import { type Audience, type Bundle, Performance } from "./performance.js";
import { PianoRoll } from "./piano-roll.js";
import type { ScoreView } from "./score-view.js";
import { STYLE } from "./style.js";

function button(label: string, act: () => unknown): HTMLButtonElement {
  const made = element("button", { type: "button" }, label);
  made.onclick = act;
  return made;
}

function outcomeOf({ seconds, stoppedAt, isRounded, failure }: Rendered): string {
  if (failure) return failure;
  if (stoppedAt === "question") return "The script asks a question. Play it and answer, to get the music after that.";
  if (stoppedAt === "limit") return `Saved the first ${Math.round(seconds / 60)} minutes`;
  if (isRounded) return "Saved, with some notes rounded";
  return seconds > 0 ? "Saved" : "This script makes no sound";
}

export class Player {
  private readonly log = new Log();
  private readonly roll = new PianoRoll();
  private readonly status = element("span", { role: "status" });
  private readonly playButton = button("Play", () => this.play());
  private readonly answer = element("input", {
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  private readonly form = element(
    "form",
    { class: "smnp-row", hidden: "" },
    this.answer,
    element("button", {}, "Send"),
  );
  private playing: Performance | undefined;
  private rendering: Performance | undefined;
  private scoring: Performance | undefined;
  /** With these, a download is the piece that was last heard. */
  private last: { readonly seed: number; readonly answers: string[] };

  constructor(
    private readonly bundle: Bundle,
    parent: Element,
    private readonly score?: ScoreView,
  ) {
    this.last = this.freshRun();
    this.playButton.className = "smnp-play";
    const listing = ([name, text]: Bundle["sources"][number]): HTMLElement =>
      element("details", {}, element("summary", {}, `Source: ${name}`), element("pre", { tabindex: "0" }, text));
    const row = (...parts: HTMLElement[]): HTMLElement => element("div", { class: "smnp-row" }, ...parts);
    parent.append(
      element(
        "div",
        { class: "smnp" },
        element("style", {}, STYLE),
        element("h1", {}, bundle.title),
        row(
          this.playButton,
          button("Stop", () => this.stop()),
          this.status,
        ),
        score?.element ?? "",
        this.roll.element,
        this.log.element,
        this.form,
        row(
          button("Download WAV", () => this.download("wav")),
          button("Download MIDI", () => this.download("mid")),
          button("Download MusicXML", () => this.download("musicxml")),
        ),
        ...bundle.sources.map(listing),
      ),
    );
    void this.showScore();
  }

  /** Starts from the beginning. Resolves when the script has ended or been stopped. */
  async play(): Promise<void> {
    this.playing?.stop();
    this.log.clear();
    this.roll.clear();
    this.score?.clear();
    this.form.hidden = true;
    this.last = this.freshRun();
    const playing = new Performance(this.bundle, { ...this.bundle.options, seed: this.last.seed }, this.audience());
    this.playing = playing;
    this.status.textContent = "Playing";
    void this.showScore();
    const animate = (): void => {
      if (this.playing !== playing) return;
      this.roll.draw(playing.now);
      this.score?.draw(playing.now);
      requestAnimationFrame(animate);
    };
    animate();
    const { exitCode } = await playing.ended;
    if (this.playing !== playing) return;
    this.playing = undefined;
    this.score?.clear();
    this.form.hidden = true;
    this.status.textContent = exitCode === undefined ? "Stopped" : exitCode === 0 ? "Finished" : "Ended with an error";
  }

  stop(): void {
    this.playing?.stop();
    this.rendering?.stop();
    this.scoring?.stop();
  }

  private freshRun(): Player["last"] {
    return { seed: this.bundle.options.seed ?? Math.floor(Math.random() * 2 ** 48), answers: [] };
  }

  private audience(): Audience {
    const { log, roll, status } = this;
    return {
      print: (text) => log.print(text),
      report: (diagnostic) =>
        log.add(element("pre", { class: `smnp-${diagnostic.severity}` }, renderDiagnostic(diagnostic))),
      chart: (svg) => log.add(chartImage(svg)),
      file: (name, content) => log.add(downloadLink(name, content)),
      read: (prompt) => this.ask(prompt),
      listening: (isOn) => (status.textContent = isOn ? "Listening…" : "Playing"),
      sounding: (start, block, notes) => {
        roll.add(start, block, notes);
        this.score?.add(start, block);
      },
    };
  }

  private ask(prompt: string): Promise<string> {
    const { form, answer, log } = this;
    log.print(prompt);
    answer.setAttribute("aria-label", prompt.trim() || "Your answer");
    answer.value = "";
    form.hidden = false;
    answer.focus();
    return new Promise((resolve) => {
      form.onsubmit = (event): void => {
        event.preventDefault();
        form.hidden = true;
        log.element.focus();
        log.print(`${answer.value}\n`);
        this.last.answers.push(answer.value);
        void this.showScore();
        resolve(answer.value);
      };
    });
  }

  /** Runs the script again as it was last heard, but into a file. */
  private render(format: FileFormat, audience: Audience, isEngraved = false): Performance {
    const { bundle, last } = this;
    return new Performance(bundle, { ...bundle.options, seed: last.seed }, audience, {
      format,
      answers: last.answers,
      isEngraved,
    });
  }

  private async showScore(): Promise<void> {
    if (!this.score) return;
    this.scoring?.stop();
    // The script's errors are shown when playing reaches them.
    this.scoring = this.render("musicxml", { ...this.audience(), report: () => undefined }, true);
    const { rendered } = await this.scoring.ended;
    if (rendered) await this.score.show(rendered);
  }

  private async download(format: FileFormat): Promise<void> {
    this.rendering?.stop();
    const rendering = this.render(format, this.audience());
    this.rendering = rendering;
    this.status.textContent = "Making the file…";
    const { rendered } = await rendering.ended;
    if (this.rendering !== rendering) return;
    this.status.textContent = rendered ? outcomeOf(rendered) : "Stopped";
    if (rendered?.seconds) downloadLink(`${this.bundle.title}.${format}`, rendered.content).click();
  }
}
