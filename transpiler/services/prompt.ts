/** Compiles the inputs of a prompt, one after another. */
import { compile, type Compiled, type CompileOptions } from "../compile.js";
import { EDITIONS, NON } from "../dialects.js";
import type { LoadedScript } from "../parse/loading.js";
import { CHECKPOINT, RESULT } from "../parse/open.js";
import { walk } from "../parse/syntax.js";
import { libraryNames } from "../resolve/library.js";
import type { CompileError } from "../results.js";

/** The mistakes that more text could mend. */
const UNFINISHED = ["never-closed", "ends-early", "missing-value"];

export class Prompt {
  static readonly globals = { result: RESULT, checkpoint: CHECKPOINT };

  /** The global object must have these before the code runs. */
  readonly properties = new Map<string, string>();
  private readonly earlier: LoadedScript[] = [];

  constructor(
    private readonly language: 2019 | 2020 | "non",
    private readonly optionsFor: (filename: string) => CompileOptions,
  ) {}

  /** Undefined if the text may yet become an input. */
  compile(text: string, mayGoOn: boolean): Compiled | undefined {
    const { language, earlier, properties } = this;
    const filename = `<input ${earlier.length + 1}>${language === "non" ? ".non" : ""}`;
    const edition = language === "non" ? undefined : language;
    try {
      const compiled = compile(text, { ...this.optionsFor(filename), edition, opening: { earlier, properties } });
      earlier.push(compiled.input as LoadedScript);
      return {
        ...compiled,
        warnings: compiled.warnings.filter(({ file, provable }) => file === filename && !provable),
      };
    } catch (error) {
      const [first] = (error as Partial<CompileError>).diagnostics ?? [];
      const isAtEnd =
        first?.code !== "missing-value" || (first.line === text.split("\n").length && !/[)\]};,]\s*$/.test(text));
      if (mayGoOn && first?.file === filename && UNFINISHED.includes(first.code) && isAtEnd) return undefined;
      throw error;
    }
  }

  /** What could be completed. The names of methods and properties start with a dot. */
  names(): string[] {
    const dialect = this.language === "non" ? NON : EDITIONS[this.language];
    const members = [...libraryNames(dialect, "method"), ...libraryNames(dialect, "property")];
    const own = [...this.properties.keys()].flatMap((key) => /^(?:\w+ )?(\S+)$/.exec(key)?.[1] ?? []);
    walk(
      this.earlier.flatMap(({ body }) => body),
      (node) => {
        if (node.kind === "import") own.push(...(node.members ?? []).map(({ name }) => name));
        if (node.kind === "definition" && node.isMethod) members.push(node.name);
      },
    );
    return [...new Set([...libraryNames(dialect, "function"), ...own, ...members.map((name) => `.${name}`)])].sort();
  }
}
