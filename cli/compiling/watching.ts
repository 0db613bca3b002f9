/** Waiting for scripts to change. Polling sees every way of saving, also by renaming, and files that appear later. */
import { fs } from "#process";

const POLL_MILLISECONDS = 120;

function stampOf(file: string): string {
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

  readonly note = (file: string): void => void this.stamps.set(file, stampOf(file));

  /** Resolves once a file has changed, or `listing` has, and all has been still for a moment. */
  async change(listing: () => string = () => "", listed = listing()): Promise<void> {
    const files = [...this.stamps.keys()];
    const state = (): string => [listing(), ...files.map(stampOf)].join();
    let last = [listed, ...this.stamps.values()].join();
    while (state() === last) await pause();
    while (last !== (last = state())) await pause();
  }
}
