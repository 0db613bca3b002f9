/** Where a pupil answers: by text, by button, or by singing at a needle. */
import type { Needle, Question } from "../run/host.js";
import { button, element } from "../hosts/browser/elements.js";

export interface Answer {
  /** What the script gets, and what the log shows. */
  readonly line: string;
  readonly label: string;
}

export class Answering {
  readonly element = element("div", { class: "smnp-answering", hidden: "" });
  private readonly needle = element("i", { hidden: "" });
  private readonly reading = element("span");

  ask(prompt: string, { choice }: Question, replay: (() => Promise<void>) | undefined): Promise<Answer> {
    return new Promise<Answer>((resolve) => {
      const name = (choice?.prompt ?? prompt).trim() || "Your answer";
      const controls = choice ? buttonsFor(name, choice.labels, resolve) : textBoxFor(name, resolve);
      this.show(controls, ...(replay ? [replayButton(replay)] : []));
      controls.querySelector<HTMLElement>("input, button")?.focus();
    }).finally(() => this.clear());
  }

  /** The needle is for the eye alone. A screen reader would talk into the microphone. */
  listen(): void {
    this.point(undefined);
    this.show(
      element("div", { class: "smnp-tuner", "aria-hidden": "true" }, element("div", {}, this.needle), this.reading),
    );
  }

  point(needle: Needle | undefined): void {
    this.needle.hidden = !needle;
    this.needle.style.left = `${50 + 100 * (needle?.offset ?? 0)}%`;
    this.reading.textContent = needle ? `${needle.text} cents` : "Sing now";
  }

  clear(): void {
    this.show();
  }

  private show(...parts: HTMLElement[]): void {
    this.element.replaceChildren(...parts);
    this.element.hidden = parts.length === 0;
    this.element.scrollIntoView({ block: "nearest" });
  }
}

function buttonsFor(name: string, labels: readonly string[], give: (answer: Answer) => void): HTMLElement {
  const buttons = labels.map((label, index) => button(label, () => give({ line: `#${index + 1}`, label })));
  return element("div", { class: "smnp-row smnp-choices", role: "group", "aria-label": name }, ...buttons);
}

function textBoxFor(name: string, give: (answer: Answer) => void): HTMLElement {
  const box = element("input", {
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": name,
  });
  const form = element("form", { class: "smnp-row" }, box, element("button", {}, "Send"));
  form.onsubmit = (event): void => {
    event.preventDefault();
    give({ line: box.value, label: box.value });
  };
  return form;
}

function replayButton(replay: () => Promise<void>): HTMLElement {
  let playing: Promise<unknown> | undefined;
  // It is not disabled meanwhile, which would take the keyboard's focus away.
  return button("Hear again", () => (playing ??= replay().finally(() => (playing = undefined))));
}
