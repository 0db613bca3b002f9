/** One call's music, with each mark joined to what it belongs to. Both the page and the performance are made from it. */
import { latest } from "../../runtime/core/arrays.js";
import { Fraction } from "../../runtime/core/fraction.js";
import { addTo } from "../../runtime/core/maps.js";
import { fail } from "../../runtime/errors/script-error.js";
import { warnOnce } from "../../runtime/run/warnings.js";
import type { MeterChange, Score, Time } from "../../runtime/score/score.js";
import { BEGINNING } from "../../runtime/score/tempo-map.js";
import { describeValue } from "../../runtime/values/describe.js";
import { type Call, passageOf } from "../mus/sound/scoring.js";
import { headingIn, isOn } from "../mus/sound/signs.js";
import { Flow, isOfFlow, type Run } from "./flow.js";
import * as problems from "./messages.js";
import { type Complain, inOrder, type Instruction, NO_TIME, type ReadLine, readLines } from "./reading.js";
import { type Hairpin, hairpinsOf, type PartLines, pedalsOf, type Slur, slursOf, tiesOf } from "./spans.js";

/** What holds for one line, though another of its part may have it written. */
export interface Surroundings {
  readonly dynamics: readonly Instruction[];
  readonly hairpins: readonly Hairpin[];
  readonly pedals: ReturnType<typeof pedalsOf>;
  readonly slurs: readonly Slur[];
  readonly ties: ReturnType<typeof tiesOf>;
  /** Its place in the call and in its part, from 0, and how many lines that has. */
  readonly number: number;
  readonly rank: number;
  readonly partSize: number;
}

export interface Music<Settings> {
  readonly call: Call<Settings>;
  readonly lines: readonly (ReadLine<Settings> & Surroundings)[];
  /** As it would be with no marks. */
  readonly score: Score;
  readonly meters: readonly MeterChange[];
  readonly flow: Flow;
  readonly runs: readonly Run[];
  /** Those of all lines, in order. */
  readonly instructions: readonly Instruction[];
}

const COMMON_TIME: MeterChange = { ...BEGINNING, beats: 4, unit: 4 };

/** Each partial bar gets the signature again at its start, with its length, and at its end. */
function withPartialBars(
  meters: readonly MeterChange[],
  instructions: readonly Instruction[],
  complain: Complain,
): MeterChange[] {
  const all = meters[0]?.at.numerator === 0 ? meters : [COMMON_TIME, ...meters];
  const changes = new Map(meters.map((meter) => [meter.at.toString(), meter]));
  const meterAt = (at: Time): MeterChange => ({
    ...latest(all, (meter) => meter.at.compare(at) <= 0),
    at,
    isSetting: false,
  });
  for (const { at, line, value } of instructions.filter(({ name }) => name === "partial")) {
    const [numerator = 0, denominator] = typeof value === "string" ? value.split("/").map(Number) : [];
    if (typeof value !== "string") complain("partial", at, line);
    if (!(numerator > 0)) continue;
    const firstBar = Fraction.of(numerator, denominator);
    const end = at.plus(firstBar);
    changes.set(at.toString(), { ...meterAt(at), firstBar });
    if (!changes.has(end.toString())) changes.set(end.toString(), meterAt(end));
  }
  return inOrder([...changes.values()]);
}

/** As a musician counts, but for bars that are split. */
function barNumber(meters: readonly MeterChange[], time: Time): number {
  const all = [COMMON_TIME, ...meters].filter(({ at }) => at.compare(time) <= 0);
  const bars = all.map(({ at, beats, unit }, index) => {
    const [next, length] = [all[index + 1], beats / unit];
    const count = (next?.at ?? time).minus(at).toNumber() / length;
    return next ? Math.ceil(count - 1e-9) : Math.floor(count + 1e-9);
  });
  const [first] = meters;
  const hasPickUp = first?.at.numerator === 0 && first.firstBar && first.firstBar.toNumber() < first.beats / first.unit;
  return bars.reduce((sum, count) => sum + count, hasPickUp ? 0 : 1);
}

function refuseOtherFlows(lines: readonly ReadLine[], meters: readonly MeterChange[]): void {
  const textOf = ({ at, name, value }: Instruction): string => `${at.toString()} ${name} ${describeValue(value)}`;
  const [first, ...others] = lines
    .map(({ instructions }) => instructions.filter(isOfFlow))
    .filter((flow) => flow.length > 0);
  for (const other of others) {
    const both = [first ?? [], other];
    const texts = both.map((flow) => new Set(flow.map(textOf)));
    const [odd] = inOrder(both.flat().filter((instruction) => !texts.every((known) => known.has(textOf(instruction)))));
    const [one = 0, two = 0] = both.map((flow) => (flow[0] as Instruction).line + 1);
    if (odd) fail(problems.repeatsDiffer(one, two, barNumber(meters, odd.at)));
  }
}

/** Neighbouring lines of one name, or on one staff. */
function partsOf<Settings>(lines: readonly ReadLine<Settings>[], { config }: Call<Settings>): PartLines[] {
  const { parts: names, staffs } = headingIn(config, lines.length);
  const parts: Map<number, ReadLine>[] = [];
  lines.forEach((line, index) => {
    const joins = [names, staffs].some((all) => all[index] !== undefined && all[index] === all[index - 1]);
    if (!joins) parts.push(new Map());
    parts.at(-1)?.set(index, line);
  });
  return parts;
}

export function musicOf<Settings extends { readonly bpm: number }>(call: Call<Settings>): Music<Settings> {
  const read = readLines(call, (line) => warnOnce(problems.misplaced("grace", `line ${line + 1} of the music`)));
  const { score } = passageOf(read, call);
  const instructions = inOrder(read.flatMap((line) => line.instructions));
  let meters = score.meters ?? [];
  const complain: Complain = (what, at, line) =>
    warnOnce(problems.misplaced(what, `bar ${barNumber(meters, at)} of line ${line + 1}`));
  meters = withPartialBars(meters, instructions, complain);
  refuseOtherFlows(read, meters);
  const end = read.reduce((last, line) => (line.end.at.compare(last) > 0 ? line.end.at : last), NO_TIME);
  const flow = new Flow(instructions, end, complain);
  const runs = flow.runs();
  const leaps = new Map<string, Time[]>();
  runs.slice(1).forEach(({ from }, index) => addTo(leaps, (runs[index] as Run).to.toString(), from));

  const areShared = isOn(call.config, "partDynamics");
  const lines = partsOf(read, call).flatMap((part) => {
    const all = inOrder([...part.values()].flatMap((line) => line.instructions));
    const ofPart = {
      pedals: pedalsOf(all, end, complain),
      slurs: slursOf(part, complain),
      ties: tiesOf(part, (at) => leaps.get(at.toString()) ?? [], complain),
    };
    const dynamicsOf = (line: ReadLine): Instruction[] =>
      (areShared ? all : line.instructions).filter(({ name }) => name === "dynamic");
    const hairpins = [...part.values()].map((line) =>
      hairpinsOf(line.instructions, dynamicsOf(line), line.end.at, complain),
    );
    return [...part].map(([index, line], rank) => ({
      ...(read[index] as ReadLine<Settings>),
      ...ofPart,
      number: index,
      rank,
      partSize: part.size,
      dynamics: dynamicsOf(line),
      hairpins: areShared ? inOrder(hairpins.flat()) : (hairpins[rank] ?? []),
    }));
  });
  return { call, lines, score, meters, flow, runs, instructions };
}
