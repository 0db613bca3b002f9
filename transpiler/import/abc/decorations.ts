/** What ABC's decorations and quoted texts are in a script. */
import { DYNAMICS } from "../../../runtime/score/marks/dynamics.js";
import { parseHarmony } from "../../../runtime/score/marks/harmony.js";
import { MARKS } from "../../../runtime/score/marks/table.js";
import { quoted } from "../piece.js";
import { flowIn } from "../words.js";
import type { AbcMarked } from "./parsing.js";

// prettier-ignore
const RENAMED: Readonly<Record<string, string>> = {
  lowermordent: "mordent", uppermordent: "upperMordent", pralltriller: "upperMordent", invertedfermata: "fermata",
  wedge: "staccatissimo", umarcato: "marcato", upbow: "upBow", downbow: "downBow", roll: "turn", irishroll: "turn",
  "trill(": "trill", trillh: "trill", invertedturn: 'mark("inverted-turn")', open: 'mark("open-string")',
  thumb: 'mark("thumb-position")', snap: 'mark("snap-pizzicato")', "+": 'mark("stopped")', slide: 'mark("scoop")',
};

export type Meaning =
  | { readonly mark: string }
  | { readonly code: string }
  | { readonly flow: string; readonly isClosing: boolean }
  /** The command that starts one, or nothing at its end. */
  | { readonly hairpin: string }
  | { readonly lost: string };

function ofDecoration(name: string): Meaning {
  const [, hairpin, edge] = /^(crescendo|diminuendo)([()])$/.exec(name) ?? [];
  const flow = flowIn(name.replace("alcoda", " al Coda").replace("alfine", " al Fine"));
  if (hairpin) return { hairpin: edge === "(" ? `${hairpin}()` : "" };
  if (flow) return { flow, isClosing: true };
  if (name === "segno" || name === "coda") return { flow: `sign("${name}")`, isClosing: false };
  if (Object.hasOwn(DYNAMICS, name)) return { code: `dynamic("${name}")` };
  if (/^\d$/.test(name)) return { mark: `finger(${name})` };
  if (/^\/+$/.test(name)) return { mark: `tremolo(${name.length})` };
  const mark = Object.hasOwn(MARKS, name) ? name : RENAMED[name];
  return mark ? { mark } : { lost: `the decoration !${name}!` };
}

function ofText(text: string, position = "above"): Meaning | Meaning[] {
  // Many books write the bass note in small letters, and abcjs puts in the signs for sharp and flat.
  const symbol = text
    .replaceAll("♯", "#")
    .replaceAll("♭", "b")
    .replace(/\/[a-g]/, (bass) => bass.toUpperCase());
  if (position === "default" && parseHarmony(symbol)) return { code: `harmony(${quoted(symbol)})` };
  const flow = flowIn(text);
  if (flow) return { flow, isClosing: true };
  const words = { code: `text(${quoted(text)}${position === "below" ? ', "below"' : ""})` };
  const isChord = position !== "below" && position !== "above" && /^\(?[A-G](?![a-z]{4})/.test(text);
  return isChord
    ? [words, { lost: "the meaning of chord symbols that stay plain text and will not transpose" }]
    : words;
}

export function meaningsOf({ decoration = [], chord = [] }: AbcMarked): Meaning[] {
  const texts = chord.flatMap(({ name, position }) =>
    name
      .split("\n")
      .flatMap((text, index) =>
        text.trim() ? ofText(text.trim(), index > 0 && position === "default" ? "alternative" : position) : [],
      ),
  );
  return [...texts, ...decoration.filter((name) => name !== "trill)").map(ofDecoration)];
}
