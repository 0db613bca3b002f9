/** In open mode a later input may add to a name's overloads, or replace one. So they stand in a cell. */
import type { Problem } from "../../../runtime/core/diagnostics/diagnostic.js";
import { getOrInsert } from "../../../runtime/core/maps.js";
import type { Span } from "../../source.js";
import type * as R from "../tree.js";
import type { Linker } from "./linker.js";
import type { Resolver } from "./resolver.js";

/** `overloads` are those that this input knows: its own, then the library's. */
export interface Overloaded {
  readonly space: "function" | "method";
  readonly key: string;
  readonly overloads: readonly R.Overload[];
}

export class OverloadCells {
  private readonly used = new Map<string, Overloaded & { readonly cell: R.Variable; readonly span: Span }>();

  constructor(private readonly linker: Linker) {}

  /** For a name that this input defines. */
  declare(name: Overloaded, span: Span): void {
    this.linker.session?.declare(name.space, name.key);
    this.cellOf(name, span);
  }

  /** Whether code that stands here may meet overloads which this input does not know, or must share its own. */
  isNeeded({ frame }: Resolver, { space, key }: Overloaded): boolean {
    const { session } = this.linker;
    return session !== undefined && (frame.context !== undefined || session.has(space, key));
  }

  /** The function that the name means when the code runs. If there is none, it is the first of `others` that is set. */
  read(
    resolver: Resolver,
    name: Overloaded,
    span: Span,
    unknown: () => Problem,
    others: readonly R.Variable[] = [],
  ): R.Node {
    const isCertain = name.overloads.length > 0 || this.linker.session?.has(name.space, name.key) === true;
    const found = { variables: [this.cellOf(name, span), ...(isCertain ? [] : others)], isCertain };
    return resolver.frame.read(found, span, () => resolver.failure(unknown(), span));
  }

  /** Adds this input's overloads to the cells, before anything else runs. */
  prologue(resolver: Resolver): R.Node[] {
    return [...this.used.values()].flatMap(({ cell, overloads: [first, ...others], span }) => {
      if (!first) return [];
      const added = resolver.functionValue([first, ...others], span);
      const earlier = resolver.frame.readIfSet({ variables: [cell], isCertain: false }, span);
      return resolver.assign([cell], resolver.helper("overloaded", [added, earlier], span), span);
    });
  }

  private cellOf(name: Overloaded, span: Span): R.Variable {
    const { linker } = this;
    const id = `${name.space} ${name.key}`;
    const entry = getOrInsert(this.used, id, () => ({ ...name, span, cell: linker.global(name.key, id, "synthetic") }));
    return entry.cell;
  }
}
