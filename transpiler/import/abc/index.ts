import { decodeText } from "../../../runtime/core/decoding.js";
import { getOrInsert } from "../../../runtime/core/maps.js";
import { type Losses, newPart, type Part, type Piece, type Warn } from "../piece.js";
import { type AbcStaff, parseAbc } from "./parsing.js";
import { VoiceReader } from "./voice.js";

const textOf = (field: unknown): string =>
  Array.isArray(field)
    ? field.map(({ text }: { text?: string }) => text).join("")
    : typeof field === "string"
      ? field
      : "";

export function readAbc(bytes: Uint8Array, wanted: number | undefined, losses: Losses, warn: Warn): Piece {
  const { metaText, formatting, lines } = parseAbc(
    decodeText(bytes, () => undefined),
    wanted,
    warn,
  );
  const heading = {
    title: textOf(metaText["title"]),
    subtitle: textOf(lines[0]?.subtitle?.text),
    composer: textOf(metaText["composer"]),
  };
  const piece: Piece = { heading, bars: [], parts: [], flow: [] };
  if (metaText["partOrder"]) losses.add("the order of parts in `P:`", 0);
  if (metaText["unalignedWords"]) losses.add("the verses in `W:`", 0);
  const staves: { part: Part; number: number }[] = [];
  const staffAt = (index: number, { brace, title }: AbcStaff): (typeof staves)[number] => {
    const upper = staves[index - 1];
    if (upper && brace && brace !== "start") return { part: upper.part, number: upper.number + 1 };
    const part = { ...newPart(title?.filter(Boolean).join(", ") ?? ""), instrument: formatting.midi?.program?.at(-1) };
    piece.parts.push(part);
    return { part, number: 1 };
  };
  const readers = new Map<string, VoiceReader>();
  for (const line of lines) {
    line.staff?.forEach((staff, index) => {
      const { part, number } = (staves[index] ??= staffAt(index, staff));
      const firstBar = readers.get(`${index} 0`)?.bar ?? 0;
      staff.voices?.forEach((elements, voice) => {
        const reader = getOrInsert(
          readers,
          `${index} ${voice}`,
          () => new VoiceReader(piece, part, number, voice === 0, losses),
        );
        if (metaText.tempo && reader === readers.get("0 0") && piece.bars.length === 0)
          reader.read({ el_type: "tempo", ...metaText.tempo });
        reader.startLine(staff, firstBar);
        for (const element of elements) reader.read(element);
      });
    });
  }
  for (const reader of readers.values()) reader.finish();
  // A repeat sign at the very end opens nothing.
  while (piece.bars.at(-1)?.length.numerator === 0) piece.bars.pop();
  return piece;
}
