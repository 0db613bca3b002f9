/** What the files of a `.non` program share: its classes, and so the names of all methods and fields. */
import { anyClassCalled } from "../../../runtime/core/fields.js";
import { addTo } from "../../../runtime/core/maps.js";
import { ANY, choicePattern, type TypePattern, wordPattern } from "../../../runtime/core/signatures/type-pattern.js";
import { reject } from "../../diagnostics.js";
import * as problems from "../../messages/index.js";
import type { LoadedScript } from "../../parse/loading.js";
import type { Session } from "../../parse/open.js";
import type * as S from "../../parse/syntax.js";
import type * as R from "../tree.js";
import type { FunctionContext } from "../walk/frame.js";
import type { NonNames } from "./names.js";

const TYPE_NAMES = `Any Number String Boolean Nul Note Array Dict Function Class Pattern Sample Rest Module MidiTrack
  AudioTrack Sampler Kit Synth Effect Signal`.split(/\s+/);

export interface Field {
  /** The type name of its class. */
  readonly owner: string;
  readonly annotation: S.Name | undefined;
}

export class NonProgram {
  readonly files = new Map<LoadedScript, NonNames>();
  readonly typeNames = new Map<S.Class, string>();
  readonly constructors = new Map<S.Class, R.UserFunction>();
  readonly methods = new Map<string, R.UserFunction[]>();
  readonly fields = new Map<string, Field[]>();
  /** Whether some module is passed around as a value, so that any `.name` may look into one. */
  hasModuleValues = false;
  /** The methods that the library calls. */
  readonly hooks: R.UserFunction[] = [];
  /** The class of each constructor and method. */
  readonly classes = new Map<FunctionContext["definition"], S.Class>();

  /** How many classes have each name. */
  private readonly counts: Map<string, number>;

  constructor(private readonly session: Session | undefined) {
    this.counts = session?.classes ?? new Map<string, number>();
  }

  /** A class gets a type name of its own, even if another class or a built-in type is called the same. */
  addClass(node: S.Class): void {
    const rivals = this.counts.get(node.name) ?? 0;
    this.counts.set(node.name, rivals + 1);
    const isTaken =
      rivals > 0 || [...TYPE_NAMES, "Reference"].includes(node.name) || wordPattern(node.name).shapes.length === 0;
    const owner = isTaken ? `${node.name}$${rivals + 1}` : node.name;
    this.typeNames.set(node, owner);
    for (const { name, annotation } of node.fields) {
      addTo(this.fields, name, { owner, annotation });
      this.session?.declare("field", name);
    }
  }

  mayBeField(name: string): boolean {
    return (
      this.session !== undefined ||
      this.fields.has(name) ||
      (this.hasModuleValues && [...this.files.values()].some(({ topLevel }) => topLevel.has(name)))
    );
  }

  /** `isDeferred` is false for one that is checked at once, which no later class could meet. */
  pattern(annotation: S.Name | undefined, isDeferred = true): TypePattern {
    if (!annotation) return ANY;
    const { name, span } = annotation;
    const classes = this.classesCalled(name, isDeferred);
    const words = TYPE_NAMES.includes(name) ? [name, ...classes] : classes;
    if (words.length === 0) reject(span, problems.unknownType(name, [...TYPE_NAMES, ...this.counts.keys()]));
    return choicePattern(words.map((word) => wordPattern(word)));
  }

  /** With its annotations looked up. A parameter that is left out is NUL, if its type allows that. */
  typed(code: S.FunctionLiteral): S.FunctionLiteral {
    const parameters = code.parameters.map((parameter): S.Parameter => {
      const allowsNul =
        /^(Any|Nul)$/.test(parameter.annotation?.name ?? "Any") && !parameter.byReference && !parameter.isRest;
      return { ...parameter, pattern: this.pattern(parameter.annotation), isNulIfAbsent: allowsNul };
    });
    return { ...code, parameters, result: code.annotation && this.pattern(code.annotation) };
  }

  /** Their type names. In open mode a later input may bring another. */
  private classesCalled(name: string, isDeferred: boolean): string[] {
    if (!this.session) return [...this.typeNames].flatMap(([node, typeName]) => (node.name === name ? typeName : []));
    return this.counts.has(name) || (isDeferred && !TYPE_NAMES.includes(name)) ? [anyClassCalled(name)] : [];
  }
}
