/** The words of a lesson, beside its script. */
import { button, element } from "../../../runtime/hosts/browser/elements.js";
import { row } from "../../../runtime/player/player.js";
import { LESSONS } from "../storage/drafts.js";

const AFTER_THE_TOUR = "round.mus";

export class Tour {
  readonly element = element("aside", { "aria-label": "Lesson" });

  constructor(private readonly open: (name: string) => void) {}

  /** It is hidden for a script that is no lesson. */
  show(name: string): void {
    const index = LESSONS.findIndex((lesson) => lesson.name === name);
    const [before, lesson, next] = [LESSONS[index - 1], LESSONS[index], LESSONS[index + 1]];
    this.element.hidden = !lesson;
    if (!lesson) return;
    const hadFocus = this.element.contains(document.activeElement);
    const onward = button(next ? "Next" : "On to the examples", () => this.open(next?.name ?? AFTER_THE_TOUR));
    this.element.replaceChildren(
      element("small", {}, `Lesson ${index + 1} of ${LESSONS.length}`),
      element("h2", {}, lesson.title),
      // The build has made it of our own manual.
      Object.assign(element("div"), { innerHTML: lesson.html }),
      row(...(before ? [button("Back", () => this.open(before.name))] : []), onward),
    );
    if (hadFocus) onward.focus();
  }
}
