export const missingCommand = (setting: string): string =>
  `The command "${setting}" was not found. Install smnp, or say where it is in the setting smnp.path.`;

export const OPEN_SETTING = "Open the setting";

export const NOTHING_TO_PLAY = "Open a .mus or .non file to play it. A new one must be saved first.";

export const cannotStart = (reason: string): string => `smnp could not be started: ${reason}`;

export const ended = (code: number | null): string =>
  code === null ? "Stopped." : code === 0 ? "Finished." : `Ended with exit code ${code}.`;
