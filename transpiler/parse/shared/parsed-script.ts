import type { Script } from "../../source.js";
import type { Node } from "../syntax.js";
import type { Tokens } from "./tokens.js";

export interface ParsedScript extends Script<readonly Node[]> {
  readonly tokens: Tokens;
  /** The modules of edition 2020's library that it imports. */
  readonly modules: readonly string[];
}
