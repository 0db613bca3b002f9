import { element } from "../elements.js";

const KEPT_CHARACTERS = 100_000;
const KEPT_PARTS = 400;

/** The printed text, with plots and messages in their places. Only its latest part is kept. */
export class Log {
  readonly element = element("div", { class: "smnp-log", role: "log", "aria-label": "Output", tabindex: "0" });
  private isScrollDue = false;

  print(text: string): void {
    const last = this.element.lastChild;
    const node = last instanceof Text ? last : this.element.appendChild(new Text());
    // As on a terminal, a carriage return starts its line again.
    if (text.includes("\r")) node.data = (node.data + text).replace(/^[^\n]*\r(?!\n)/gm, "");
    else node.appendData(text);
    if (node.length > KEPT_CHARACTERS) node.deleteData(0, node.length - KEPT_CHARACTERS / 2);
    this.follow();
  }

  add(part: HTMLElement): void {
    this.element.append(part);
    while (this.element.childNodes.length > KEPT_PARTS) this.element.firstChild?.remove();
    part.addEventListener("load", () => this.follow());
    this.follow();
  }

  clear(): void {
    this.element.replaceChildren();
  }

  private follow(): void {
    if (this.isScrollDue) return;
    this.isScrollDue = true;
    requestAnimationFrame(() => {
      this.isScrollDue = false;
      this.element.scrollTop = this.element.scrollHeight;
    });
  }
}
