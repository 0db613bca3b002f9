/** Where a pupil answers: by text, by button, or by singing at a needle. */
import { tunerText } from "../audio/hearing/tuner.js";
import type { Question } from "../run/host.js";
import { button, element } from "../hosts/browser/elements.js";
import { words } from "../hosts/browser/words.js";

export interface Answer {
  /** What the script gets, and what the log shows. */
  readonly line: string;
  readonly label: string;
}

/** Ten seconds. */
const TRACED_KEYS = 200;

/** The pitch so far, over a line for each semitone. */
function drawTrace(canvas: HTMLCanvasElement, keys: readonly (number | undefined)[]): void {
  const width = (canvas.width = canvas.clientWidth * devicePixelRatio);
  const height = (canvas.height = canvas.clientHeight * devicePixelRatio);
  const pen = canvas.getContext("2d");
  const sung = keys.filter((key) => key !== undefined);
  if (!pen || sung.length === 0) return;
  const [low, high] = [Math.floor(Math.min(...sung)) - 3, Math.ceil(Math.max(...sung)) + 3];
  const y = (key: number): number => (height * (high - key)) / (high - low);
  pen.fillStyle = "#8884";
  for (let key = low; key < high; key++) pen.fillRect(0, y(key), width, 1);
  pen.fillStyle = getComputedStyle(canvas).color;
  keys.forEach(
    (key, index) =>
      key && pen.fillRect((width * index) / TRACED_KEYS, y(key) - height / 60, width / TRACED_KEYS + 1, height / 30),
  );
}

export class Answering {
  readonly element = element("div", { class: "smnp-answering", hidden: "" });
  private readonly needle = element("i", { hidden: "" });
  private readonly reading = element("span");
  private readonly trace = element("canvas");
  private keys: (number | undefined)[] = [];

  ask(prompt: string, { choice }: Question, replay: (() => Promise<void>) | undefined): Promise<Answer> {
    return new Promise<Answer>((resolve) => {
      const name = (choice?.prompt ?? prompt).trim() || words.yourAnswer;
      const controls = choice ? buttonsFor(name, choice.labels, resolve) : textBoxFor(name, resolve);
      this.show(controls, ...(replay ? [replayButton(replay)] : []));
      controls.querySelector<HTMLElement>("input, button")?.focus();
    }).finally(() => this.clear());
  }

  /** The needle is for the eye alone. A screen reader would talk into the microphone. */
  listen(): void {
    this.keys = [];
    this.point(undefined);
    this.show(
      element(
        "div",
        { class: "smnp-tuner", "aria-hidden": "true" },
        this.trace,
        element("div", {}, this.needle),
        this.reading,
      ),
    );
  }

  point(key: number | undefined): void {
    this.needle.hidden = key === undefined;
    this.needle.style.left = `${50 + 100 * ((key ?? 0) - Math.round(key ?? 0))}%`;
    this.reading.textContent = key === undefined ? words.singNow : `${tunerText(key, words.noteNames)} ${words.cents}`;
    this.keys = [...this.keys.slice(1 - TRACED_KEYS), key];
    drawTrace(this.trace, this.keys);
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
  const form = element("form", { class: "smnp-row" }, box, element("button", {}, words.send));
  form.onsubmit = (event): void => {
    event.preventDefault();
    give({ line: box.value, label: box.value });
  };
  return form;
}

function replayButton(replay: () => Promise<void>): HTMLElement {
  let playing: Promise<unknown> | undefined;
  // It is not disabled meanwhile, which would take the keyboard's focus away.
  return button(words.hearAgain, () => (playing ??= replay().finally(() => (playing = undefined))));
}
