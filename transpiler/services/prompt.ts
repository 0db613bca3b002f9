/** Cuts the lines of a prompt into inputs, and compiles those one after another. */
import { compile, type Compiled, type CompileOptions } from "../compile.js";
import { type Dialect, type Edition, EDITIONS, NON } from "../dialects.js";
import { parseText } from "../parse/index.js";
import { Session } from "../parse/open.js";
import type * as S from "../parse/syntax.js";
import { libraryNames } from "../resolve/library.js";
import { CompileError } from "../results.js";

/** The mistakes that more text could mend. */
const UNFINISHED = ["never-closed", "ends-early"];

/** Some tokens, such as the `{` of a map, are known only by what follows. So a mistake stands if none of these mends it. */
const CONTINUATIONS = ["1", "(", "x(", "x ^ 1", "x -> 1", "-> 1", "x }", "{", "x {"];

/** An input of more lines than this is not parsed again at each of them. */
const FEW_LINES = 16;

export interface Lines {
  /** Those that have arrived and not been taken. */
  readonly waiting: string[];
  /** Adds to them, and tells whether it could. Unless it `mustWait`, it adds only those that came with the last. */
  more(mustWait: boolean): Promise<boolean>;
}

/** The first so many lines. Without `statements` they have a mistake. */
interface Reading {
  readonly lines: number;
  readonly tokens: number;
  readonly statements?: readonly S.Node[];
  readonly isUnfinished?: boolean;
}

const NOTHING_READ: Reading = { lines: 0, tokens: 0, statements: [] };

export class Prompt {
  private readonly session = new Session();
  private readonly dialect: Dialect;
  private readonly edition: Edition | undefined;
  /** The signatures of the definitions that have been read. */
  private readonly signatures = new Set<string>();
  private count = 0;

  constructor(
    language: Edition | "non",
    private readonly optionsFor: (filename: string) => CompileOptions,
  ) {
    this.edition = language === "non" ? undefined : language;
    this.dialect = language === "non" ? NON : EDITIONS[language];
  }

  /** Takes the first input from the lines: as many as a file would read as one. Comments alone give none. */
  async take(lines: Lines): Promise<string | undefined> {
    const input = await this.firstInput(lines);
    const text = lines.waiting.splice(0, input.lines).join("\n");
    for (const node of input.statements ?? []) if (node.kind === "definition") this.signatures.add(signatureOf(node));
    return input.statements && input.tokens === 0 ? undefined : text;
  }

  compile(text: string): Compiled {
    const compiled = this.compileAs(this.count + 1, text);
    this.count++;
    return compiled;
  }

  /** Until an input has run to its end, the files that it imports may be imported again. */
  hasRun({ files }: Compiled): void {
    for (const [path, script] of files) this.session.files.set(path, script);
  }

  /**
   * A `.mus` file may call a function above its definition, and so may lines that arrive together. This gives the code
   * of the new definitions among them, to run first. One that replaces another must wait for its turn.
   */
  async hoisted(arrived: readonly string[]): Promise<string[]> {
    const lines: Lines = { waiting: [...arrived], more: () => Promise.resolve(false) };
    const codes: string[] = [];
    if (this.dialect.scopes === "declared") return codes;
    const seen = new Set<string>();
    const isNew = (signature: string): boolean => !this.signatures.has(signature) && !seen.has(signature);
    for (let number = this.count + 1, mayCall = false; lines.waiting.length > 0;) {
      const { statements = [], lines: count } = await this.firstInput(lines);
      const text = lines.waiting.splice(0, count).join("\n");
      const defined = statements.flatMap((node) => (node.kind === "definition" ? signatureOf(node) : []));
      mayCall ||= defined.length < statements.length;
      if (mayCall && defined.length > 0 && defined.length === statements.length && defined.every(isNew)) {
        try {
          codes.push(this.compileAs(number, text).code);
        } catch {
          // Its error is reported when its turn comes.
        }
      }
      for (const signature of defined) seen.add(signature);
      if (statements.length > 0) number++;
    }
    return codes;
  }

  /** What the library has to complete. The names of methods and properties start with a dot. */
  libraryNames(): string[] {
    const members = [...libraryNames(this.dialect, "method"), ...libraryNames(this.dialect, "property")];
    return [...libraryNames(this.dialect, "function"), ...members.map((name) => `.${name}`)];
  }

  /** The same for what the inputs have declared since this was last asked. */
  newNames(): string[] {
    const declared = this.session.newlyDeclared.splice(0).filter(([, key]) => !key.includes(" "));
    return declared.map(([space, name]) => (space === "method" || space === "field" ? `.${name}` : name));
  }

  private filenameOf(number: number): string {
    return `<input ${number}>${this.edition ? "" : ".non"}`;
  }

  private compileAs(number: number, text: string): Compiled {
    const { edition, session } = this;
    const filename = this.filenameOf(number);
    const compiled = compile(text, { ...this.optionsFor(filename), edition, session });
    return { ...compiled, warnings: compiled.warnings.filter(({ provable }) => !provable) };
  }

  private async firstInput(lines: Lines): Promise<Reading> {
    let input = await this.readOn(lines, NOTHING_READ);
    // What looks finished may go on with `else`, `.name` or an operator. Then the two parts do not add up.
    while (input.statements && input.tokens > 0) {
      const joined = await this.readOn(lines, input);
      if (!joined.statements || joined.tokens === input.tokens) break;
      const rest = this.read(lines.waiting.slice(input.lines, joined.lines)).statements;
      if (rest && input.statements.length + rest.length === joined.statements.length) break;
      input = joined;
    }
    return input;
  }

  /** Reads past `start` until there is more that is finished, or a mistake, or no more text. */
  private async readOn(lines: Lines, start: Reading): Promise<Reading> {
    const { waiting } = lines;
    let reading = start;
    for (let count = start.lines + 1; ; count++) {
      if (count > waiting.length && !(await lines.more(reading.isUnfinished ?? false))) return reading;
      const isInside = [waiting[count - 1], waiting[count]].every((line) => /^\s/.test(line ?? ""));
      if (reading.isUnfinished && count - start.lines > FEW_LINES && isInside) continue;
      reading = this.read(waiting.slice(0, count));
      const isDocumentation = waiting[count - 1]?.trimStart().startsWith(this.dialect.docMarker) ?? false;
      if (reading.statements && reading.tokens === 0 && isDocumentation) reading = { ...reading, isUnfinished: true };
      else if (!reading.isUnfinished && (!reading.statements || start.lines === 0 || reading.tokens > start.tokens))
        return reading;
    }
  }

  private read(lines: readonly string[]): Reading {
    const text = lines.join("\n");
    const parsed = this.parse(text);
    if (typeof parsed === "object") return { lines: lines.length, ...parsed };
    const isUnfinished =
      parsed === "unfinished" || CONTINUATIONS.some((next) => this.parse(`${text}\n${next}`) !== "wrong");
    return { lines: lines.length, tokens: 0, isUnfinished };
  }

  private parse(text: string): Pick<Reading, "tokens" | "statements"> | "unfinished" | "wrong" {
    const name = this.filenameOf(this.count + 1);
    try {
      const { body, tokens } = parseText(text, name, this.edition);
      return { tokens: tokens.all.length - 1, statements: body.filter(({ kind }) => kind !== "comment") };
    } catch (error) {
      // Compiling it will tell what is wrong.
      return error instanceof CompileError && UNFINISHED.includes(error.diagnostics[0]?.code ?? "")
        ? "unfinished"
        : "wrong";
    }
  }
}

const signatureOf = ({ name, isMethod, function: { parameters } }: S.Definition): string =>
  [isMethod, name, ...parameters.map(({ pattern, isRest }) => `${isRest}${pattern?.text}`)].join();
