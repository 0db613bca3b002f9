/** The player of a bundled page, for a script that changes. Its score and downloads are of what was last played. */
import { button, element } from "../../../runtime/hosts/browser/elements.js";
import type { Bundle } from "../../../runtime/player/page-run.js";
import { Player, row } from "../../../runtime/player/player.js";
import { ScoreView } from "../../../runtime/player/score-view.js";
import { extensionOf, type Script, type Update, type Updated, workerBlob, workerCode } from "../tasks.js";
import * as messages from "./messages.js";

const EMPTY_BUNDLE: Bundle = { title: "", sources: [], worker: "", files: [], options: {} };

const bundleOf = (script: Script): Bundle => ({
  ...EMPTY_BUNDLE,
  title: script.name.replace(/\.\w+$/, ""),
  worker: workerCode({ kind: "perform", script }),
});

/** As a script, since a page on disk can fetch nothing. */
function loadVerovio(): Promise<string> {
  return new Promise((resolve, reject) => {
    const script = document.head.appendChild(element("script", { src: "verovio.js" }));
    script.onload = (): void => resolve(Reflect.get(self, "packedVerovio") as string);
    script.onerror = reject;
  });
}

export class LivePlayer extends Player {
  private readonly updateButton = button("Update", () => this.update());
  private readonly scoreNotice = element("p");
  private readonly invitation = element("p", {}, messages.NOTHING_YET);
  readonly controls = row(
    this.playButton,
    this.updateButton,
    button("Stop", () => this.stop()),
    this.status,
  );
  readonly output = element(
    "div",
    {},
    this.invitation,
    this.roll.element,
    this.log.element,
    this.answering.element,
    this.downloads,
  );
  readonly scorePanel = element("div", {}, this.scoreNotice);
  private readonly sheet: HTMLElement;
  private readonly resolveVerovio: (packed: string) => void;
  private hasVerovio = false;
  private lastUpdate: Script | undefined;

  /** `showOutput` is called when the output has something that must not be missed. */
  constructor(
    private readonly script: () => Script,
    showOutput: () => void,
  ) {
    let resolveVerovio!: (packed: string) => void;
    const score = new ScoreView(new Promise((resolve) => (resolveVerovio = resolve)));
    super(EMPTY_BUNDLE, score);
    this.resolveVerovio = resolveVerovio;
    this.sheet = this.scorePanel.appendChild(score.element);
    this.playButton.title = this.updateButton.title = "Ctrl+Enter";
    const observer = new MutationObserver((changes) => {
      const isUrgent = (node: Node): boolean =>
        node instanceof Element && node.matches(".smnp-error, .smnp-answering > *");
      if (changes.some(({ addedNodes }) => [...addedNodes].some(isUrgent))) showOutput();
    });
    observer.observe(this.output, { childList: true, subtree: true });
  }

  /** For another script, which has not been played. */
  reset(): void {
    this.stop();
    this.playing = undefined;
    for (const part of [this.log, this.roll, this.answering]) part.clear();
    this.roll.draw(0);
    this.status.textContent = "";
    this.updateButton.hidden = extensionOf(this.script().name) !== "non";
    this.updateButton.disabled = true;
    this.setBundle(EMPTY_BUNDLE);
  }

  override async play(): Promise<void> {
    this.setBundle(bundleOf(this.script()));
    const ended = super.play();
    this.playing?.worker.addEventListener("message", ({ data }: MessageEvent<Updated | object>) => {
      if ("isUpdated" in data) this.updated(data);
    });
    this.updateButton.disabled = false;
    await ended;
    this.updateButton.disabled = !this.playing;
  }

  playOrUpdate(): void {
    if (this.playing && !this.updateButton.hidden) this.update();
    else void this.play();
  }

  async openScore(): Promise<void> {
    try {
      if (!this.hasVerovio) this.resolveVerovio(await loadVerovio());
      this.hasVerovio = true;
    } catch {
      this.scoreNotice.textContent = messages.NO_ENGRAVER;
    }
    await this.showScore();
  }

  protected override async showScore(): Promise<void> {
    if (!this.hasVerovio || this.bundle === EMPTY_BUNDLE || this.scorePanel.hidden) return;
    this.sheet.hidden = false;
    this.scoreNotice.textContent = "";
    await super.showScore();
  }

  private setBundle(bundle: Bundle): void {
    this.bundle = bundle;
    this.downloads.hidden = bundle === EMPTY_BUNDLE;
    this.invitation.hidden = bundle !== EMPTY_BUNDLE;
    if (bundle === EMPTY_BUNDLE) this.sheet.hidden = true;
    this.scoreNotice.textContent = bundle === EMPTY_BUNDLE ? messages.NO_SCORE_YET : "";
  }

  private update(): void {
    const script = this.script();
    this.lastUpdate = script;
    this.status.textContent = messages.UPDATING;
    this.playing?.worker.postMessage({
      nextVersion: workerBlob({ kind: "render", script, seed: this.last.seed }),
    } satisfies Update);
  }

  private updated({ isUpdated }: Updated): void {
    this.status.textContent = isUpdated ? messages.UPDATED : messages.NOT_UPDATED;
    if (!isUpdated || !this.lastUpdate) return;
    for (const error of this.log.element.querySelectorAll(".smnp-error")) error.remove();
    this.setBundle(bundleOf(this.lastUpdate));
    void this.showScore();
  }
}
