/** The score in a page, with the sounding notes lit. A plain page does not bring this in. */
import { SAMPLE_RATE } from "../audio/piece.js";
import { engrave, ON_SCREEN } from "../score/notation/engraving.js";
import { manuscriptOf } from "../score/notation/manuscript.js";
import type { Cue } from "../score/notation/notation.js";
import type { Seconds } from "../score/score.js";
import { element } from "../hosts/browser/elements.js";
import { words } from "../hosts/browser/words.js";
import type { Rendered } from "../hosts/browser/worker/messages.js";
import { unpacked } from "./unpacking.js";

const STYLE = `
.smnp-score { position: relative; max-height: 70vh; overflow: auto; border: 1px solid var(--line); border-radius: 8px; color: #000; background: #fff; }
.smnp-score > svg { display: block; }
/* Verovio leaves room for Times. This makes any other font about as narrow. */
.smnp-score text { font-size-adjust: 0.43; }
.smnp-score [font-family] { font-size-adjust: none; }
.smnp-score .smnp-lit { color: #d81b3c; fill: #d81b3c; }
.smnp-credit, .smnp-credit a { color: var(--faint); }
`;

/** What follows verovio's own script, unchanged, in a worker: engraving there does not hold up the sound. */
const SERVING = `
const ready = new Promise((resolve) => (verovio.module.onRuntimeInitialized = resolve)).then(() => new verovio.toolkit());
onmessage = async ({ data }) => postMessage((${engrave.toString()})(await ready, ...data));`;

function credit(): HTMLElement {
  const link = (text: string, href: string): HTMLElement => element("a", { href }, text);
  return element(
    "small",
    { class: "smnp-credit" },
    `${words.engraver} `,
    link("Verovio", "https://github.com/rism-digital/verovio"),
    " (",
    link("GNU LGPL, version 3 or later", "https://www.gnu.org/licenses/lgpl-3.0.html"),
    ").",
  );
}

export class ScoreView {
  private readonly sheet = element("div", {
    class: "smnp-score",
    role: "img",
    "aria-label": words.score,
    tabindex: "0",
  });
  readonly element = element("div", {}, element("style", {}, STYLE), this.sheet, credit());
  private readonly engraver: Promise<Worker>;
  private musicXml = "";
  private cues: readonly Cue[] = [];
  private lit: Element[] = [];
  /** When each block of sound starts, and how much music came before it. The clock also runs while a script waits. */
  private blocks: { readonly start: Seconds; readonly length: Seconds; readonly position: Seconds }[] = [];

  constructor(packedVerovio: string | Promise<string>) {
    this.engraver = Promise.resolve(packedVerovio)
      .then(unpacked)
      .then((verovio) => {
        const worker = new Worker(URL.createObjectURL(new Blob([verovio, SERVING], { type: "text/javascript" })));
        // Verovio has escaped the script's titles and names.
        worker.onmessage = ({ data }: MessageEvent<string[]>): void => void (this.sheet.innerHTML = data.join(""));
        worker.onerror = (): void => void (this.sheet.textContent = "The browser would not run the engraver.");
        return worker;
      });
  }

  async show({ content, cues = [], failure }: Rendered): Promise<void> {
    const musicXml = await content.text();
    this.cues = cues;
    if (failure) this.sheet.textContent = failure;
    else if (musicXml !== this.musicXml) {
      if (!this.sheet.firstElementChild) this.sheet.textContent = words.drawing;
      // A narrow screen gets fewer bars in a row, and so notes of a size that can be read.
      const pageWidth = Math.min(
        ON_SCREEN.pageWidth,
        Math.round(3.2 * Math.max(320, this.sheet.clientWidth || innerWidth)),
      );
      (await this.engraver).postMessage([manuscriptOf(musicXml), { ...ON_SCREEN, pageWidth }]);
    }
    this.musicXml = musicXml;
  }

  clear(): void {
    this.blocks = [];
    this.draw(0);
  }

  add(start: Seconds, block: Float32Array): void {
    const last = this.blocks.at(-1);
    this.blocks.push({ start, length: block.length / SAMPLE_RATE, position: last ? last.position + last.length : 0 });
  }

  draw(now: Seconds): void {
    const block = this.blocks.findLast(({ start }) => start <= now);
    const position = block && now < block.start + block.length ? block.position + now - block.start : -1;
    const sounding = this.cues
      .filter(({ start, end }) => start <= position && position < end)
      .flatMap(({ id }) => this.sheet.querySelector(`#${id}`) ?? []);
    for (const note of this.lit) note.classList.toggle("smnp-lit", sounding.includes(note));
    const struck = sounding.filter((note) => !this.lit.includes(note));
    for (const note of struck) note.classList.add("smnp-lit");
    this.lit = sounding;
    this.reveal(struck[0]?.closest(".system"));
  }

  /** Scrolls the score alone, never the page. */
  private reveal(system: Element | null | undefined): void {
    if (!system) return;
    const [inner, outer] = [system.getBoundingClientRect(), this.sheet.getBoundingClientRect()];
    if (inner.top < outer.top || inner.bottom > outer.bottom) this.sheet.scrollTop += inner.top - outer.top;
  }
}
