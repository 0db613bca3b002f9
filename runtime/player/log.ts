import { Backlog, KEPT_CHARACTERS, KEPT_PARTS } from "../hosts/browser/backlog.js";
import { element } from "../hosts/browser/elements.js";
import { words } from "../hosts/browser/words.js";

/** Laying out is slow, so the log takes only this much in a turn, and then leaves the page to its user. */
const CHARACTERS_PER_TURN = 4000;
const PARTS_PER_TURN = 4;
const REST_MILLISECONDS = 30;
/** Text is kept in blocks of about this size, because a browser lays out the whole of a block that changes. */
const BLOCK_CHARACTERS = 2000;

/** The printed text, with plots and messages in their places. Only its latest part is kept. */
export class Log {
  readonly element = element("div", {
    class: "smnp-log",
    role: "log",
    "aria-label": words.output,
    "data-empty": words.noText,
    tabindex: "0",
  });
  private readonly backlog = new Backlog<() => HTMLElement>();
  private allowance = CHARACTERS_PER_TURN;
  private turns: Promise<void> | undefined;
  /** The block that text goes on in. */
  private open: Text | undefined;

  /** A part that a flood sweeps away is never made. */
  add(part: string | (() => HTMLElement)): void {
    this.backlog.add(part);
    this.write();
    this.turns ??= this.takeTurns();
  }

  async caughtUp(): Promise<void> {
    if (!this.backlog.isEmpty) await this.turns;
  }

  dropBacklog(): void {
    this.backlog.takeAll();
  }

  clear(): void {
    this.dropBacklog();
    this.open = undefined;
    this.allowance = CHARACTERS_PER_TURN;
    while (this.element.firstChild) this.removeOldest();
  }

  private async takeTurns(): Promise<void> {
    let spent = 0;
    do {
      await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS + 2 * spent));
      const start = performance.now();
      this.allowance = CHARACTERS_PER_TURN;
      this.write();
      this.trim();
      this.follow();
      spent = performance.now() - start;
    } while (this.allowance < CHARACTERS_PER_TURN);
    this.turns = undefined;
  }

  private write(): void {
    for (let part; this.allowance > 0 && (part = this.backlog.take(this.allowance)) !== undefined;) {
      if (typeof part === "string") this.writeText(part);
      else this.writePart(part());
    }
  }

  private writeText(text: string): void {
    this.allowance -= text.length;
    const lineStart = text.lastIndexOf("\n") + 1;
    for (const piece of [text.slice(0, lineStart), text.slice(lineStart)].filter(Boolean)) {
      const node = (this.open ??= this.element.appendChild(element("div")).appendChild(new Text()));
      // As on a terminal, a carriage return starts its line again.
      if (piece.includes("\r") || node.data.endsWith("\r"))
        node.data = (node.data + piece).replace(/^[^\n]*\r(?=[^\n])/gm, "");
      else node.appendData(piece);
      if (node.length > KEPT_CHARACTERS) node.deleteData(0, node.length - KEPT_CHARACTERS / 2);
      if (node.length > BLOCK_CHARACTERS && piece.endsWith("\n")) this.open = undefined;
    }
  }

  private writePart(part: HTMLElement): void {
    this.allowance -= CHARACTERS_PER_TURN / PARTS_PER_TURN;
    this.open = undefined;
    this.element.append(part);
    part.addEventListener("load", () => this.follow());
  }

  private trim(): void {
    const { childNodes, textContent } = this.element;
    let characters = textContent.length;
    while (childNodes.length > (characters > KEPT_CHARACTERS ? 1 : KEPT_PARTS)) characters -= this.removeOldest();
  }

  /** Gives the length of its text. */
  private removeOldest(): number {
    const oldest = this.element.firstChild;
    if (oldest instanceof HTMLAnchorElement) URL.revokeObjectURL(oldest.href);
    oldest?.remove();
    return oldest?.textContent?.length ?? 0;
  }

  private follow(): void {
    this.element.scrollTop = this.element.scrollHeight;
  }
}
