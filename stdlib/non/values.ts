/** The values that only `.non` has, apart from patterns and tracks. */
import type { Strip } from "../../runtime/audio/mixing/strip.js";
import type { Controls } from "../../runtime/audio/synthesis/controls.js";
import { withoutClassNumbers } from "../../runtime/core/fields.js";
import { Fraction } from "../../runtime/core/fraction.js";
import { Kind, type Kinds, NON_VOCABULARY, wordFor } from "../../runtime/core/kinds.js";
import { MIDI_OFFSET, namedKey } from "../../runtime/core/spelling.js";
import { Func } from "../../runtime/dispatch/function.js";
import { fail } from "../../runtime/errors/script-error.js";
import type { SampleChoice } from "../../runtime/score/score.js";
import { Note } from "../../runtime/values/note.js";
import { type Boxed, kindOf, type Value } from "../../runtime/values/value.js";
import * as problems from "./messages.js";

/** A number: a BigInt if it is whole and beyond 2^53, never -0, and always finite. */
export type Num = number | bigint;

/** A value that is told apart by its type name. */
export abstract class Thing implements Boxed {
  abstract readonly typeName: string;

  get kind(): Kinds {
    return Kind.Object;
  }

  /** What `<<` does to it, unless it is a track. */
  receive?(value: Value): void;

  /** What `PRINT` shows. */
  abstract text(): string;
}

export class Sample extends Thing implements SampleChoice {
  readonly typeName = "Sample";
  readonly semitones: number = 0;
  readonly velocity: number | undefined;
  readonly file: number | undefined;
  readonly controls: Controls<Strip> | undefined;

  constructor(readonly name: string) {
    super();
  }

  with(change: Partial<Pick<Sample, "semitones" | "velocity" | "file" | "controls">>): Sample {
    return Object.assign(new Sample(this.name), this, change);
  }

  /** The key that it stands for where there is no such sample, if it is named like `f#3`. */
  get key(): number | undefined {
    const key = namedKey(this.name);
    return key && key + this.semitones;
  }

  text(): string {
    return this.name;
  }
}

class Rest extends Thing {
  readonly typeName = "Rest";

  text(): string {
    return "_";
  }
}

export const REST: Thing = new Rest();

export class Module extends Thing {
  readonly typeName = "Module";

  constructor(private readonly name: string) {
    super();
  }

  text(): string {
    return `<Module ${this.name}>`;
  }
}

/** An instance of a script's class, in either of the forms of `instances.ts`. */
export abstract class AnyInstance implements Boxed {
  declare readonly typeName: string;
  /** Its methods `__str__` and `query`, if it has them. */
  declare readonly toText: Value | undefined;
  declare readonly toEvents: Value | undefined;

  get kind(): Kinds {
    return Kind.Object;
  }
}

export class Class extends Func {
  readonly typeName = "Class";
}

const QUARTER = Fraction.of(1, 4);
const notes: Note[] = [];

export function noteOn(key: number): Note {
  return (notes[key] ??= new Note(key - MIDI_OFFSET, QUARTER, false));
}

export const keyOf = (note: Note): number => note.number + MIDI_OFFSET;

export const isKey = (key: number): boolean => Number.isInteger(key) && key >= 0 && key <= 127;

export function checkedNote(key: number): Note {
  return isKey(key) ? noteOn(key) : fail(problems.keyOutOfRange(key));
}

export function typeNameOf(value: Value): string {
  return withoutClassNumbers((value as Boxed).typeName ?? wordFor(kindOf(value), NON_VOCABULARY));
}
