import { Kind, type Kinds } from "../core/kinds.js";
import type { Boxed } from "./value.js";

/** A loaded audio file, with the fields of a `Recording`. */
export class Sound implements Boxed {
  constructor(
    readonly file: string,
    readonly rate: number,
    readonly samples: Float32Array,
    readonly side?: Float32Array,
  ) {}

  get kind(): Kinds {
    return Kind.Sound;
  }
}
