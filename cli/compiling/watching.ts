/** Waiting for scripts to change. Polling sees every way of saving, also by renaming, and files that appear later. */
import { fs } from "#process";

const POLL_MILLISECONDS = 120;

export const WAITING = "Waiting for a change…\n";

export function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs } = fs.statSync(file);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return "missing";
  }
}

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));

/** Files as they were when they were read. */
export class Stamps {
  private readonly stamps = new Map<string, string>();

  readonly note = (file: string, stamp = stampOf(file)): void => void this.stamps.set(file, stamp);

  /** Resolves once a file has changed, or `listing` has, and all has been still for a moment. */
  async change(listing: () => string = () => "", listed = listing()): Promise<void> {
    // Files may be noted while this waits.
    const state = (): string => [listing(), ...[...this.stamps.keys()].map(stampOf)].join();
    while (state() === [listed, ...this.stamps.values()].join()) await pause();
    let before: string;
    let now = state();
    do {
      before = now;
      await pause();
      now = state();
    } while (now !== before);
  }
}
