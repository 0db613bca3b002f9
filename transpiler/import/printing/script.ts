/** A piece as the script that a tidy musician would have typed. */
import { Fraction } from "../../../runtime/core/fraction.js";
import { MODES } from "../../../runtime/score/keys.js";
import { nameOf } from "../../../runtime/score/marks/harmony.js";
import {
  DRUM_CHANNEL,
  HEADINGS,
  type KeySignature,
  type Meter,
  type Transposition,
} from "../../../runtime/score/score.js";
import { type Bar, type Losses, NO_TIME, type Part, type Piece, quoted } from "../piece.js";
import { barCodes } from "./items.js";
import { type Line, linesOf } from "./lines.js";
import { versesOf } from "./verses.js";

const WIDTH = 120;
const INDENT = "    ";
const MOST_BARS_IN_A_ROW = 4;
/** Keywords, and the functions that the script itself may call. */
const TAKEN =
  `and or not if else as function return extend with import from throw true false private smnp midi lyrics key
  meter clef dynamic tempo text sign jump ending barline partial pedal octave harmony triplet tuplet instrument
  crescendo diminuendo rehearsal transposing chord`.split(/\s+/);

interface NamedLine {
  readonly name: string;
  readonly part: Part;
  readonly line: Line;
}

function keyName({ fifths, isMinor, mode = "" }: KeySignature): string {
  const name = MODES.includes(mode) ? mode : isMinor ? "minor" : "major";
  const signs = Math.abs(fifths) > 7 ? ((((fifths + 6) % 12) + 12) % 12) - 6 : fifths;
  const tonic = nameOf(signs + MODES.indexOf(name) - 1);
  return `"${tonic} ${name}"`;
}

function intervalName({ fifths, semitones }: Transposition): string {
  const steps = (7 * semitones - fifths) / 12;
  if (steps < 0) return `-${intervalName({ fifths: -fifths, semitones: -semitones })}`;
  const far = Math.abs(fifths);
  return `${steps + 1}${far < 2 ? "P" : far < 6 ? (fifths > 0 ? "M" : "m") : fifths > 0 ? "A" : "d"}`;
}

/** Each has a name of its own, and neighbours differ, since those of one name would share a brace. */
function namedLines({ parts, bars }: Piece, losses: Losses): NamedLine[] {
  const taken = new Set(TAKEN);
  const titles = parts.map(({ name }) => name);
  return parts.flatMap((part, index) => {
    const lines = linesOf(part, bars, losses);
    const staves = [...new Set(lines.map(({ staff }) => staff))];
    const twins = titles.flatMap((title, at) => (title === titles[index] ? at : []));
    if (!part.name && (parts.length > 1 || staves.length > 1)) part.name = staves.length > 1 ? "Piano" : "Part";
    if (twins.length > 1) part.name += ` ${twins.indexOf(index) + 1}`;
    const words =
      part.name
        .toLowerCase()
        .match(/[\p{L}\d]+/gu)
        ?.slice(0, 3) ?? [];
    const stem =
      words
        .map((word, at) => (at > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word))
        .join("")
        .replace(/^\d/, "part$&") || "tune";
    return lines.map((line) => {
      const place = staves.indexOf(line.staff);
      const wanted =
        stem + (staves.length === 2 ? ["Right", "Left"][place] : staves.length > 2 ? `Staff${place + 1}` : "");
      let name = wanted;
      for (let count = 2; taken.has(name); count++) name = wanted + (/\d$/.test(wanted) ? "Voice" : "") + count;
      taken.add(name);
      return { name, part, line };
    });
  });
}

/** What the first line holds for all: repeat signs, endings and other bar lines. */
function barLineAfter(bar: Bar, next: Bar | undefined): { commands: string[]; sign: string } {
  const repeats = `${bar.closesRepeat ? ":" : ""}|${next ? (next.opensRepeat ? ":" : "") : "|"}`;
  const style = bar.style ?? (bar.closesEnding && !next?.ending ? "single" : undefined);
  return { commands: style && next && !repeats.includes(":") ? [`barline("${style}")`] : [], sign: repeats };
}

function rowsOf(bars: readonly { label: string; codes: string[] }[]): string[] {
  const rows: { label?: string; text: string; count: number }[] = [];
  const room = WIDTH - INDENT.length - " # 1234".length;
  for (const { label, codes } of bars) {
    const last = rows.at(-1);
    const text = codes.join(" ");
    if (last && last.count < MOST_BARS_IN_A_ROW && last.text.length + text.length < room) {
      rows.splice(-1, 1, { ...last, text: `${last.text} ${text}`, count: last.count + 1 });
      continue;
    }
    rows.push({ label, text: "", count: 1 });
    for (const code of codes) {
      const row = rows.at(-1) as (typeof rows)[number];
      if (row.text && row.text.length + code.length >= room && !code.includes("|"))
        rows.push({ text: code, count: MOST_BARS_IN_A_ROW });
      else row.text += (row.text && " ") + code;
    }
  }
  return rows.map(({ label, text }) => INDENT + text + (label ? ` # ${label}` : ""));
}

function staffOf({ name, part, line }: NamedLine, bars: readonly Bar[], isFirst: boolean, keys: Part["keys"]): string {
  const verses = versesOf(line.all);
  const shown = isFirst || line.isMain ? bars : bars.slice(0, line.lastBar + 1);
  let meter: Meter = { beats: 4, unit: 4 };
  const written = shown.map((bar, index) => {
    const before = meter;
    meter = bar.meter ?? meter;
    const isNewMeter = index === 0 || meter.beats !== before.beats || meter.unit !== before.unit;
    const full = Fraction.of(meter.beats, meter.unit);
    const length = bar.length.equals(NO_TIME) ? full : bar.length;
    const { commands, sign } = isFirst
      ? barLineAfter(bar, shown[index + 1])
      : { commands: [], sign: shown[index + 1] ? "|" : "||" };
    const here = <Change extends { bar: number }>(changes: readonly Change[]): Change[] =>
      changes.filter((change) => change.bar === index).slice(-1);
    const codes = [
      ...(isNewMeter ? [`${meter.beats}/${meter.unit}`] : []),
      ...(isFirst && isNewMeter && meter.symbol ? [`meter("${meter.symbol === "cut" ? "C|" : "C"}")`] : []),
      ...(length.equals(full) ? [] : ["partial()"]),
      ...(index === 0 && part.instrument && !part.isDrums ? [`instrument(${part.instrument})`] : []),
      ...here(part.transpositions).map((by) => `transposing("${intervalName(by)}")`),
      ...here(keys).map((key) => `key(${keyName(key)})`),
      ...(isFirst && bar.ending ? [`ending(${bar.ending.join(", ")})`] : []),
      ...barCodes(line.entriesIn(index, length)),
      ...commands,
      shown[index + 1] ? sign : `${sign};`,
    ];
    return { label: /^\w{1,4}$/.test(bar.label) ? bar.label : String(index + 1), codes };
  });
  const staff = [`${name} = $${isFirst && bars[0]?.opensRepeat ? " |:" : ""}`, ...rowsOf(written)].join("\n");
  if (verses.length === 0) return staff;
  const texts = verses.map((rows) => INDENT + rows.join(`\n${INDENT}${INDENT}+ `));
  return `${staff}\n\n${name} = lyrics(\n${INDENT}${name},\n${texts.join(",\n")}\n);`;
}

/** Those that change something. */
const changesOf = (keys: Part["keys"]): Part["keys"] =>
  keys.filter((key, index) => keyName(key) !== keyName(keys[index - 1] ?? { fifths: 0, isMinor: false }));

function callOf(piece: Piece, lines: readonly NamedLine[], interval?: string): string {
  const staffs: number[] = [];
  lines.forEach(({ line }, index) => staffs.push((staffs[index - 1] ?? 0) + Number(line.isMain)));
  const hasDynamics = ({ part, line }: NamedLine, index: number): boolean =>
    (!line.isMain || part === lines[index - 1]?.part) &&
    part.commands.some(({ code }) => /^(dynamic|crescendo|diminuendo)/.test(code));
  const settings = [
    ...HEADINGS.flatMap((name) =>
      piece.heading[name]?.trim() ? `${name} -> ${quoted(piece.heading[name], "”")}` : [],
    ),
    ...(lines.some(({ part }) => part.name)
      ? [`parts -> [${lines.map(({ part }) => quoted(part.name, "”")).join(", ")}]`]
      : []),
    ...(staffs.at(-1) === lines.length && lines.length < DRUM_CHANNEL ? [] : [`staffs -> [${staffs.join(", ")}]`]),
    ...(lines.some(hasDynamics) ? ["partDynamics -> true"] : []),
  ];
  const namesOf = (wanted: (part: Part) => boolean): string =>
    lines
      .filter(({ part }) => wanted(part))
      .map(({ name, part }) => (interval && !part.isDrums ? `transpose("${interval}", ${name})` : name))
      .join(", ");
  const pitched = piece.parts.filter(({ isDrums }) => !isDrums);
  const channels = [
    // The last channel takes all that are left.
    ...pitched.slice(0, 15).map((own, index) => {
      const names = namesOf((part) => part === own || (index === 14 && pitched.indexOf(part) > index));
      return `${index + (index < DRUM_CHANNEL - 1 ? 1 : 2)} -> [${names}]`;
    }),
    `${DRUM_CHANNEL} -> [${namesOf(({ isDrums }) => isDrums === true)}]`,
  ];
  const played = pitched.length === piece.parts.length ? namesOf(() => true) : `{ ${channels.join(", ")} }`;
  return settings.length > 0
    ? `midi({\n${settings.map((setting) => INDENT + setting).join(",\n")}\n}, ${played});`
    : `midi(${played});`;
}

/** Without `plays` it only sets its variables. */
export function scriptOf(given: Piece, plays: boolean, losses: Losses, interval?: string): string {
  // Drums go last, since they share a channel.
  const piece = {
    ...given,
    parts: given.parts.toSorted((a, b) => Number(a.isDrums ?? false) - Number(b.isDrums ?? false)),
  };
  const lines = namedLines(piece, losses);
  const [top] = lines as [NamedLine];
  for (const command of piece.flow) {
    const { length = NO_TIME } = piece.bars[command.bar] ?? {};
    // A jump and its ends act at the bar line, wherever their words begin.
    top.line.addCommand({
      ...command,
      offset: command.isClosing ? length : top.line.roomAt(command) ? command.offset : NO_TIME,
    });
  }
  const keysOf = ({ keys }: Part): string =>
    changesOf(keys)
      .map((key) => `${key.bar} ${keyName(key)}`)
      .join();
  const isOneKey = piece.parts.every((part) => part.isDrums === true || keysOf(part) === keysOf(top.part));
  const staves = lines.map((named, index) => {
    const { part } = named;
    const own = isOneKey ? changesOf(part.keys) : [{ bar: 0, fifths: 0, isMinor: false }, ...changesOf(part.keys)];
    return staffOf(
      named,
      piece.bars,
      index === 0,
      (isOneKey ? index === 0 : part !== lines[index - 1]?.part) ? own : [],
    );
  });
  return `${["import smnp.audio.midi;", ...staves, ...(plays ? [callOf(piece, lines, interval)] : [])].join("\n\n")}\n`;
}
