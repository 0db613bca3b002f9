/** Warns of code that runs, but plainly not as it was meant. Each rule must stay silent on correct code. */
import { Kind } from "../../runtime/core/kinds.js";
import { addTo } from "../../runtime/core/maps.js";
import { germanName, keyOfHertz, MIDI_OFFSET } from "../../runtime/core/spelling.js";
import type { Warnings } from "../diagnostics.js";
import * as problems from "../messages/index.js";
import type {
  Assignment,
  Call,
  LibraryOverload,
  Loop,
  Node,
  Operation,
  Overload,
  Program,
  Variable,
} from "../resolve/tree.js";
import type { Use } from "../resolve/variables.js";
import { is, itemsOf, may, type Type } from "../types.js";
import { literalText } from "./assets.js";
import type { Plan } from "./plans.js";

/** No one writes a rest that is shorter, unless it is a power of two. */
const SHORTEST_REST = 32;

/** What a map in a line may say, beyond the call's settings. */
const COMMAND_KEYS = "clef dynamic text rehearsal harmony pedal octave ending barline sign jump".split(" ");

const numberIn = (node: Node): number =>
  node.kind === "literal" && /^(?:integer|float|number)$/.test(node.constant.type) ? Number(node.constant.value) : NaN;

const isLine = (type: Type): boolean =>
  is(type, Kind.List) && may(itemsOf(type), Kind.Note) && !may(itemsOf(type), Kind.String);

const settingsOf = ({ overloads }: Call): readonly string[] | undefined =>
  overloads.flatMap((overload) => (overload.origin === "library" && overload.entry.settings) || []);

export class Linter {
  private readonly values = new Map<Variable, Node[]>();
  /** How often each string stands in the program. */
  private readonly texts = new Map<string | undefined, number>();

  constructor(
    private readonly program: Program,
    private readonly warnings: Warnings,
    nodes: Iterable<Node>,
  ) {
    for (const node of nodes) {
      if (node.kind === "literal") this.texts.set(literalText(node), (this.texts.get(literalText(node)) ?? 0) + 1);
      if (node.kind === "assignment") for (const target of node.targets) addTo(this.values, target, node.value);
    }
  }

  /** A statement of the top level whose value is all that it has. */
  checkStatement(node: Node, type: Type, planOf: (call: Call) => Plan | undefined): void {
    if (/^(list|read|operation)$/.test(node.kind) && isLine(type))
      this.warnings.add(node.span, problems.unheardNotes());
    const name = node.kind === "function" ? node.overloads[0].signature.name : undefined;
    if (name) this.warnings.add(node.span, problems.uncalled(name));
    const overloads = (node.kind === "call" && planOf(node)?.candidates?.map(({ overload }) => overload)) || [];
    const givesMusic = (overload: Overload): boolean =>
      overload.origin === "library" &&
      !overload.entry.waits &&
      !overload.entry.writes &&
      /^(<?Pattern|Signal|note|chord|list<note)|transpose/.test(
        `${overload.signature.result?.text} ${overload.signature.name}`,
      );
    const [first] = overloads;
    if (first?.origin !== "library" || !overloads.every(givesMusic)) return;
    const { isMethod, name: called } = first.signature;
    this.warnings.add(
      node.span,
      first.entry.role === "helper"
        ? problems.unsentPattern()
        : problems.unusedResult(isMethod ? `.${called}` : called),
    );
  }

  checkLoop({ subject, names, body, span }: Loop, typeOf: (node: Node) => Type): void {
    const count = numberIn(body);
    if (names.length === 0 && count > 1 && isLine(typeOf(subject)))
      this.warnings.add(span, problems.countAfterNotes(count));
  }

  /** In edition 2019 a function cannot set a global. */
  checkAssignment({ targets: [target], value, span }: Assignment): void {
    const outer = this.program.globals.variables.get(target.name);
    const isRead = ({ access, span: at, isRepeated, isOwn }: Use): boolean =>
      access !== "write" && (at.start >= value.span.end || isRepeated || !isOwn);
    if (!outer || target.scope.base === this.program.globals || target.uses.some(isRead) || this.program.inspection)
      return;
    const readsOuter = outer.uses.some(
      ({ span: at }) => at.file === span.file && at.start >= value.span.start && at.end <= value.span.end,
    );
    if (readsOuter) this.warnings.add(span, problems.lostWrite(target.name));
  }

  checkCall(call: Call, { candidates = [] }: Plan): void {
    const [first] = candidates;
    if (first?.overload.origin !== "library") return;
    const { overload, parameters } = first;
    if (overload.entry.settings) this.unknownSettings(call, overload);
    if (overload.entry.waits && parameters.at(-1)?.isRest && settingsOf(call)?.length) {
      this.numbersAsNotes(call, overload);
      this.unknownCommands(call, overload);
      this.settingsAsVariables(call, overload);
    }
    if (overload.entry.syntax === "index") this.patternAsArray(call);
    const last = call.args.at(-1)?.value;
    const quoted = overload.entry.transport === "sends" ? literalText(last) : undefined;
    if (last && quoted && /[ *<[]/.test(quoted)) this.warnings.add(last.span, problems.quotedPattern(quoted));
    call.args.forEach(({ value }, index) => {
      const isVelocity = overload.entry.velocity !== undefined && parameters[index]?.name === overload.entry.velocity;
      const number = numberIn(value);
      if (isVelocity && number > 0 && number < 1) this.warnings.add(value.span, problems.fractionAsVelocity(number));
    });
  }

  /** No overload is chosen there, and a variable may get its use from a later input. */
  checkCallAtPrompt(call: Call): void {
    const player = call.overloads.find((overload) => overload.origin === "library" && overload.entry.settings);
    const isPlain = call.args.length > 1 && call.args[0]?.value.kind === "map";
    if (player?.origin === "library" && isPlain) this.unknownSettings(call, player);
  }

  /** A name that the script forgot to declare, or to quote, may happen to be the library's. */
  checkComparison({ operator, operands }: Operation, typeOf: (node: Node) => Type): void {
    if (operator.sign !== "==" || !operands.some((operand) => is(typeOf(operand), Kind.String | Kind.Nul))) return;
    for (const operand of operands) {
      const [overload] = operand.kind === "function" ? operand.overloads : [];
      if (overload?.origin === "library")
        this.warnings.add(operand.span, problems.functionCompared(overload.signature.name));
    }
  }

  /** Through a variable that is set in one place only. */
  private written(node: Node | undefined): Node | undefined {
    if (node?.kind === "required") return this.written(node.value);
    const [variable, ...rivals] = node?.kind === "read" ? node.variables : [];
    if (!variable || rivals.length > 0) return node;
    const isSetOnce = variable.uses.filter(({ access }) => access !== "read").length === 1;
    const value = isSetOnce && this.values.get(variable)?.[0];
    return value ? (value.kind === "required" ? value.value : value) : node;
  }

  private unknownSettings({ args }: Call, { entry, signature }: LibraryOverload): void {
    const config = this.written(args[0]?.value);
    const known = entry.settings ?? [];
    const isShared = args[0]?.value.kind === "read" && args[0].value.variables.some(({ uses }) => uses.length > 2);
    for (const [key] of config?.kind === "map" ? config.entries : []) {
      const name = literalText(key);
      if (name === undefined || known.includes(name)) continue;
      // A map that is used elsewhere too may hold the script's own keys, or those of another player.
      if (isShared && (this.texts.get(name) !== 1 || this.isAnySetting(name))) continue;
      this.warnings.add(key.span, problems.unknownSetting(signature.name, name, known));
    }
  }

  private unknownCommands(call: Call, { signature }: LibraryOverload): void {
    const known = [...(settingsOf(call) ?? []), ...COMMAND_KEYS];
    const lines = call.args.flatMap(({ value }) => this.written(value) ?? []).filter((line) => line.kind === "list");
    for (const [key] of lines.flatMap(({ items }) =>
      items.flatMap((item) => (item.kind === "map" ? item.entries : [])),
    )) {
      const name = literalText(key);
      if (name !== undefined && !known.includes(name) && this.texts.get(name) === 1)
        this.warnings.add(key.span, problems.unknownSetting(signature.name, name, known));
    }
  }

  private isAnySetting(name: string): boolean {
    return this.program.libraryUses.some(({ settings }) => settings?.includes(name));
  }

  private settingsAsVariables(call: Call, { signature }: LibraryOverload): void {
    for (const name of ["bpm", "tempo", "tuning", "velocity", "volume", "instrument"]) {
      const uses = this.program.globals.variables.get(name)?.uses ?? [];
      if (!uses[0] || uses.some(({ access }) => access === "read") || this.program.inspection) continue;
      const problem = problems.settingAsVariable(name, signature.name, settingsOf(call) ?? []);
      if (problem) this.warnings.add(uses[0].span, problem);
    }
  }

  private numbersAsNotes({ args }: Call, { entry, signature }: LibraryOverload): void {
    // With `ppq` a number counts ticks.
    if (this.texts.has("ppq")) return;
    const items = args.slice(entry.settings ? 1 : 0).flatMap(({ value }) => {
      const line = this.written(value) ?? value;
      return line.kind === "list" ? line.items : line;
    });
    const odd = items.find((item) => numberIn(item) > SHORTEST_REST && !Number.isInteger(Math.log2(numberIn(item))));
    if (!odd || items.some((item) => !Number.isInteger(numberIn(item)))) return;
    const number = numberIn(odd);
    const isKey = number <= 127;
    const key = isKey ? number : Math.round(keyOfHertz(number));
    const reading = `For ${isKey ? `the MIDI key ${number}` : `${number} Hz`}, write \`@${germanName(key - MIDI_OFFSET)}\`.`;
    this.warnings.add(odd.span, problems.numbersAsNotes(signature.name, number, key < 132 ? reading : undefined));
  }

  private patternAsArray({ args: [target], span }: Call): void {
    const value = this.written(target?.value);
    const [maker] = value?.kind === "call" ? value.overloads : [];
    if (!target || maker?.origin !== "library" || maker.entry.syntax !== "layers") return;
    const name = target.value.kind === "read" ? target.value.variables[0]?.name : undefined;
    this.warnings.add(span, problems.patternAsArray(name ?? "[…, …]"));
  }
}
