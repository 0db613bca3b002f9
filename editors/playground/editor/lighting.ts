/** Lights the steps of patterns while they sound. */
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { StackFrame } from "../../../runtime/core/diagnostics/diagnostic.js";

const LIT = Decoration.mark({ class: "smnp-sounding" });

const setLights = StateEffect.define<DecorationSet>();

export const lights = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (known, { effects, changes }) => effects.find((effect) => effect.is(setLights))?.value ?? known.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The text may have been edited since it was played, so the step's line is sought by what it says up to there. */
function startOf(text: Text, { line, column, length, sourceLine }: StackFrame): number | undefined {
  const known = sourceLine.slice(0, column - 1 + length);
  for (let distance = 0; distance < Math.max(line, text.lines); distance++) {
    const found = [line + distance, line - distance].find(
      (number) => number >= 1 && number <= text.lines && text.line(number).text.startsWith(known),
    );
    if (found) return text.line(found).from + column - 1;
  }
  return undefined;
}

export function light(view: EditorView, steps: readonly StackFrame[]): void {
  const { doc } = view.state;
  const ranges = steps.flatMap((step) => {
    const from = startOf(doc, step);
    return from === undefined || from >= doc.length
      ? []
      : LIT.range(from, Math.min(doc.length, from + Math.max(1, step.length)));
  });
  view.dispatch({ effects: setLights.of(Decoration.set(ranges, true)) });
}
