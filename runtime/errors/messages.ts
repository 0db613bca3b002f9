/** What goes wrong with values and calls while a program runs. */
import type { Problem } from "../core/diagnostics/diagnostic.js";
import { problem } from "../core/diagnostics/phrases.js";

export * from "../core/messages/index.js";

export const notSpreadable = (name: string, type: string): Problem =>
  problem("not-spreadable", `Only a list can be spread into a call of \`${name}\`, and this is of type ${type}.`);

export const notFromJavaScript = (type: string): Problem =>
  problem(
    "not-from-javascript",
    `A script cannot take the JavaScript value ${type}.`,
    "Pass numbers, strings, booleans, arrays, maps, plain objects, or values that a script gave you.",
  );

export const itemWithoutValue = (): Problem =>
  problem("item-without-value", "This list comes from a loop whose body gives no value, so its items cannot be used.");

export const noteOutOfReach = (): Problem =>
  problem("note-out-of-reach", "This note would lie more than 10^15 semitones away from `@c0`.");

export const thrown = (message: string): Problem => problem("thrown", message);

/** A problem that the compiler found and wrote into the module. */
export const foreseen = problem;

export const tooDeep = (): Problem =>
  problem(
    "too-deep",
    "Calls or lists are nested too deeply here.",
    "Does a function call itself without ever stopping?",
  );

export const tooDeepForFirefox = (): Problem => ({
  ...tooDeep(),
  hint: "Firefox holds only a few thousand calls inside one another. A loop has no such limit.",
});

export const outOfMemory = (): Problem => problem("out-of-memory", "This needs more memory than there is.");

export const outOfAddresses = (): Problem => ({
  ...outOfMemory(),
  hint: "If `ulimit -v` is set, lift it: an encoder, a decoder or the engraver reserves 10 GB of addresses, though it uses few.",
});

export const ourBug = (details: string): Problem =>
  problem(
    "our-bug",
    "This is a bug in smnp, not in your script.",
    `Please report it, with the script and this:\n${details}`,
  );

export const cannotWait = (name: string): Problem =>
  problem(
    "cannot-wait",
    `${name ? `\`${name}\`` : "This function"} plays, sleeps or reads, and this call cannot wait for it.`,
    "Pass it straight to a named function of the script, or await it from JavaScript.",
  );

export const unannouncedPromise = (): Problem =>
  problem(
    "cannot-wait",
    "A JavaScript function gave a promise, and the script did not know that it had to wait.",
    "Declare that function `async`.",
  );

export const tieOfOtherPitches = (): Problem =>
  problem(
    "tie-of-other-pitches",
    "A tie `~` joins two notes or chords of the same pitches, and these differ.",
    "To play one after the other, leave the `~` out.",
  );
