/** The scripts to choose from: the examples, and the drafts that the browser keeps, one for each name. */
import { extensionOf, type Script } from "../tasks.js";

/** The build fills it in from `examples/`. */
declare const SMNP_EXAMPLES: Readonly<Record<string, string>>;

const ORIGINALS: Readonly<Record<string, string>> = {
  ...SMNP_EXAMPLES,
  "new.mus": "synth(@c, @e, @g, @c5:2);\n",
  "new.non": 'let keys = MidiTrack("keys", 1);\nkeys << [C4 E4 G4 <C5 B4>];\n\nPLAY;\n',
};

const FIRST = "first-notes.mus";
const DRAFT = "smnp-playground:draft:";
const LAST = "smnp-playground:last";

/** A browser may refuse storage, or have none left. */
function stored<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export class Shelf {
  /** Those that the browser would not keep. They last as long as the page. */
  private readonly unsaved = new Map<string, string>();

  names(): string[] {
    const drafts = (stored(Object.keys) ?? []).flatMap((key) => (key.startsWith(DRAFT) ? key.slice(DRAFT.length) : []));
    return [...new Set([...Object.keys(ORIGINALS), ...drafts.sort(), ...this.unsaved.keys()])];
  }

  draft(name: string): string | undefined {
    return this.unsaved.get(name) ?? stored((storage) => storage.getItem(DRAFT + name)) ?? undefined;
  }

  /** If there is none of that name, it gives the first example. */
  take(wanted = stored((storage) => storage.getItem(LAST)) ?? FIRST): Script {
    const name = this.names().includes(wanted) ? wanted : FIRST;
    stored((storage) => storage.setItem(LAST, name));
    return { name, text: this.draft(name) ?? ORIGINALS[name] ?? "" };
  }

  /** Gives whether it will survive a reload. */
  save({ name, text }: Script): boolean {
    const isSaved = stored((storage) => {
      storage.setItem(DRAFT + name, text);
      storage.setItem(LAST, name);
      return true;
    });
    if (isSaved) this.unsaved.delete(name);
    else this.unsaved.set(name, text);
    return isSaved ?? false;
  }

  discard(name: string): void {
    this.unsaved.delete(name);
    stored((storage) => storage.removeItem(DRAFT + name));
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
