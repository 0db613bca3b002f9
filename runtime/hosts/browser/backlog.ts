export const KEPT_CHARACTERS = 100_000;
export const KEPT_PARTS = 400;

/** Text and other output that waits its turn. Of a flood only the end is kept, which is all that a log would keep. */
export class Backlog<Part extends object> {
  private readonly parts: (string | Part)[] = [];
  private characters = 0;

  get isEmpty(): boolean {
    return this.parts.length === 0;
  }

  add(part: string | Part): void {
    const { parts } = this;
    const last = parts.at(-1);
    if (typeof part === "string") this.characters += part.length;
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else parts.push(part);
    if (parts.length > KEPT_PARTS) this.take();
    // Cutting a text copies it, so that is done seldom.
    if (this.characters <= 2 * KEPT_CHARACTERS) return;
    while (this.characters > KEPT_CHARACTERS) this.take(this.characters - KEPT_CHARACTERS);
  }

  /** The oldest part. Of a text, it gives no more than so many characters. */
  take(most = Infinity): string | Part | undefined {
    const first = this.parts.shift();
    if (typeof first !== "string") return first;
    if (first.length > most) this.parts.unshift(first.slice(most));
    this.characters -= Math.min(first.length, most);
    return first.slice(0, most);
  }

  takeAll(): (string | Part)[] {
    this.characters = 0;
    return this.parts.splice(0);
  }
}
