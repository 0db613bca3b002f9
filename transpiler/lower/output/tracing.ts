/**
 * A bundler moves code about, so that stack positions say nothing. In code that is meant for one, each call that can fail
 * tells its site by number. Code that may run often only notes it in a local variable, which costs nothing once V8 has
 * optimised it, and a `catch` reads that. The module's declarations cannot stand in a `try`, and go through `at` instead.
 */
import * as t from "@babel/types";
import type { Span } from "../../source.js";
import { type Binding, Block, Priority } from "./bindings.js";
import type { Emitter, Site } from "./emitter.js";
import * as js from "../../javascript/js.js";

type Argument = js.Expression | t.SpreadElement;

interface Catcher {
  readonly block: Block;
  readonly site: Binding;
  /** Holds a call's last argument, whose own calls must come before the site is noted. */
  readonly last: Binding;
}

export class Tracing {
  readonly sites: Site[] = [];
  /** Around the code that is being lowered. */
  catcher: Catcher | undefined;
  private readonly numbers = new Map<Span, number>();

  constructor(private readonly out: Emitter) {}

  call(callee: js.Expression, args: Argument[], site: Site): js.Expression {
    const { out, catcher } = this;
    const number = this.numbers.get(site.span) ?? this.sites.push(site) - 1;
    this.numbers.set(site.span, number);
    if (!catcher) {
      const at = out.hoist("tracer", "at", () => out.runtime("tracer", [out.use(out.places)]));
      return js.call(out.use(at), [js.number(number), callee, ...args]);
    }
    const noted = (code: js.Expression): js.Expression => {
      const note = js.assign(out.use(catcher.site), js.number(number));
      const isPlain = code.type === "Identifier" || js.isConstant(code);
      return t.sequenceExpression(
        isPlain ? [note, code] : [js.assign(out.use(catcher.last), code), note, out.use(catcher.last)],
      );
    };
    const last = args.at(-1);
    if (!last) return t.callExpression(noted(callee), []);
    return js.call(
      callee,
      args.with(-1, last.type === "SpreadElement" ? t.spreadElement(noted(last.argument)) : noted(last)),
    );
  }

  /** The body of a function or a loop, which `lower` emits into `block`. */
  caught(block: Block, lower: () => void): t.BlockStatement {
    const { out } = this;
    const isCaught = this.catcher?.block.unit === block.unit;
    if (isCaught || !out.options.traced) {
      lower();
      return t.blockStatement(block.statements);
    }
    const site = out.declared("site", Priority.Helper, block);
    const last = out.declared("last", Priority.Helper, block);
    this.within({ block, site, last }, lower);
    const body = t.blockStatement(block.statements);
    if (site.identifiers.length === 0) return body;
    const used = [site, last].filter(({ identifiers }) => identifiers.length > 0);
    const declaration = t.variableDeclaration(
      "let",
      used.map((binding) => t.variableDeclarator(out.bindings.use(binding, block))),
    );
    const handler = out.inBlock(new Block(block), () => {
      const error = out.declared("error", Priority.Helper);
      const located = out.runtime("located", [out.use(error), out.use(out.places), out.use(site)]);
      return t.catchClause(out.use(error), t.blockStatement([t.throwStatement(located)]));
    });
    return t.blockStatement([declaration, t.tryStatement(body, handler)]);
  }

  within<Result>(catcher: Catcher | undefined, lower: () => Result): Result {
    const outer = this.catcher;
    this.catcher = catcher;
    const result = lower();
    this.catcher = outer;
    return result;
  }
}
