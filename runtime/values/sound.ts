import { Kind, type Kinds } from "../core/kinds.js";
import type { Boxed } from "./value.js";

/** A loaded audio file, mixed down to one channel. */
export class Sound implements Boxed {
  constructor(
    readonly file: string,
    readonly rate: number,
    readonly samples: Float32Array,
  ) {}

  get kind(): Kinds {
    return Kind.Sound;
  }
}
