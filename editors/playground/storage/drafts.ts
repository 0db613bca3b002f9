/** The scripts to choose from: the examples, and the drafts that the browser keeps, one for each name. */
import { extensionOf, type Script } from "../tasks.js";

/** The build fills it in from `examples/`. */
declare const SMNP_EXAMPLES: Readonly<Record<string, string>>;

export interface Lesson extends Script {
  readonly title: string;
  readonly html: string;
}

/** And this from the tutorial. */
declare const SMNP_LESSONS: readonly Lesson[];

export const LESSONS = SMNP_LESSONS;

const EXAMPLES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(LESSONS.map(({ name, text }) => [name, text])),
  ...SMNP_EXAMPLES,
  "new.mus": "synth(@c, @e, @g, @c5:2);\n",
  "new.non": 'let keys = MidiTrack("keys", 1);\nkeys << [C4 E4 G4 <C5 B4>];\n\nPLAY;\n',
};

const FIRST_EXAMPLE = "lesson-1.mus";
const DRAFT_PREFIX = "smnp-playground:draft:";
const LAST_OPENED_KEY = "smnp-playground:last";

/** A browser may refuse storage, or have none left. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export class Drafts {
  /** Those that the browser would not keep. They last as long as the page. */
  private readonly unsaved = new Map<string, string>();

  names(): string[] {
    const keys = (withStorage(Object.keys) ?? []).filter((key) => key.startsWith(DRAFT_PREFIX));
    const drafts = keys.map((key) => key.slice(DRAFT_PREFIX.length));
    return [...new Set([...Object.keys(EXAMPLES), ...drafts.sort(), ...this.unsaved.keys()])];
  }

  textOf(name: string): string | undefined {
    return this.unsaved.get(name) ?? withStorage((storage) => storage.getItem(DRAFT_PREFIX + name)) ?? undefined;
  }

  /** If there is none of that name, it gives the first lesson. */
  open(wanted = withStorage((storage) => storage.getItem(LAST_OPENED_KEY)) ?? FIRST_EXAMPLE): Script {
    const name = this.names().includes(wanted) ? wanted : FIRST_EXAMPLE;
    withStorage((storage) => storage.setItem(LAST_OPENED_KEY, name));
    return { name, text: this.textOf(name) ?? EXAMPLES[name] ?? "" };
  }

  /** Gives whether it will survive a reload. */
  save({ name, text }: Script): boolean {
    const isSaved = withStorage((storage) => {
      storage.setItem(DRAFT_PREFIX + name, text);
      storage.setItem(LAST_OPENED_KEY, name);
      return true;
    });
    if (isSaved) this.unsaved.delete(name);
    else this.unsaved.set(name, text);
    return isSaved ?? false;
  }

  discard(name: string): void {
    this.unsaved.delete(name);
    withStorage((storage) => storage.removeItem(DRAFT_PREFIX + name));
  }

  /** A name under which a shared script overwrites nothing. */
  freeName(like: string): string {
    const names = this.names();
    for (let count = 1; ; count++) {
      const name = `shared-${count}.${extensionOf(like)}`;
      if (!names.includes(name)) return name;
    }
  }
}
