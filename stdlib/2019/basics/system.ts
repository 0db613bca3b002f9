import { host } from "#host";
import { type Func, func, type Overload, type Result } from "../../../runtime/dispatch/function.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { currentRun, perRun } from "../../../runtime/run/run.js";
import type { List } from "../../../runtime/values/collections/list.js";
import { describeValue } from "../../../runtime/values/describe.js";
import { leadingNote } from "../../../runtime/values/note.js";
import { type Integer, isNumber, toNumber, type TypeValue, type Value } from "../../../runtime/values/value.js";
import { define, helper } from "../../declare.js";
import { chooseAmong, germanNoteCalled, noteCalled } from "../../mus/asking.js";
import { exitScript, printAll } from "../../mus/system.js";
import { chosen, refuse } from "../../shared/checks.js";
import * as problems from "../../shared/messages.js";
import { rest } from "../../../runtime/sequencer/playing.js";
import { text } from "../text.js";
import { parseInteger } from "./conversions.js";

export const print = define("print(...values)", "Prints the values, with nothing between them.", (values: Value[]) =>
  printAll(values, text, ""),
);

export const println = define("println(...values)", "Prints the values, then ends the line.", (values: Value[]) =>
  printAll(values, text, "\n"),
);

const unreadable = (line: string, what: string): never => fail(problems.unreadableAs(describeValue(line), what));

/** How a line becomes each type, and what to ask for after one that does not. */
const READERS: Readonly<Record<string, readonly [(line: string) => Value, string]>> = {
  string: [(line) => line, ""],
  integer: [(line) => parseInteger(line), "a whole number, such as 3"],
  bool: [
    (line) => (/^(true|false)(?![\p{L}\p{N}_])/u.test(line) ? line.startsWith("t") : unreadable(line, "true or false")),
    "true or false",
  ],
  note: [
    (line) => leadingNote(line)?.note ?? noteCalled(line) ?? unreadable(line, "a note such as C#, Bb3, sol or @c#5:8"),
    "a note, such as C, F#, Bb or sol",
  ],
};

/** A pupil's `b` is B natural in English, so these do not take the notes of scripts. */
const NAME_READERS: typeof READERS = {
  english: [
    (line) => noteCalled(line) ?? unreadable(line, "a note such as C, F# or Bb"),
    "a note, such as C, F# or Bb",
  ],
  german: [
    (line) => germanNoteCalled(line) ?? unreadable(line, "a note such as C, Fis or B"),
    "a note, such as C, Fis or B",
  ],
  solfege: [
    (line) => noteCalled(line) ?? unreadable(line, "a note such as do, fa# or sib"),
    "a note, such as do, fa# or sib",
  ],
};

async function readAs(prompt: string, word: string, system?: string): Promise<Value> {
  if (system !== undefined && word !== "note") refuse("read", "the type `note` before a system of names", word);
  const [reader, wanted] =
    system === undefined ? chosen("type for `read`", word, READERS) : chosen("system of names", system, NAME_READERS);
  for (let isRepeated = false; ; isRepeated = true) {
    const line = (await host.readLine(prompt, { isRepeated })) ?? fail(problems.endOfInput());
    try {
      // A phone's keyboard adds a capital and a space by itself.
      return reader(word === "bool" && host.isAttended() ? line.trim().toLowerCase() : line);
    } catch (error) {
      if (!host.isAttended()) throw error;
      host.print(`${currentRun().options.askingAgain?.[word] ?? `Please type ${wanted}.`}\n`);
    }
  }
}

export const readText = define(
  'read(prompt: string = "") -> string',
  "Prints the prompt, and gives the next line of input. The end of the input is an error.",
  (prompt: string = "") => readAs(prompt, "string"),
  { waits: true },
);

export const read = define(
  "read(expectedType: type) -> <integer, string, bool, note>",
  "The next line as an `integer`, `bool`, `note` or `string`. After a line that is none it asks again, or fails if the input is piped.",
  (expectedType: TypeValue) => readAs("", expectedType.word),
  { waits: true, gives: "named-type" },
);

export const readAfterPrompt = define(
  "read(prompt: string, expectedType: type) -> <integer, string, bool, note>",
  "The same, after printing the prompt.",
  (prompt: string, expectedType: TypeValue) => readAs(prompt, expectedType.word),
  { waits: true, gives: "named-type" },
);

export const readNamed = define(
  "read(prompt: string, expectedType: type, system: string) -> note",
  "A note by the names that `name` writes: `english`, `german` or `solfege`.",
  (prompt: string, expectedType: TypeValue, system: string) => readAs(prompt, expectedType.word, system),
  { waits: true },
);

export const choose = define(
  "choose(prompt: string, options: list) -> <>",
  "Asks until one of the options is chosen, and gives that: by a button in a page, and by its number or text on a terminal.",
  (prompt: string, options: List) => chooseAmong(prompt, options, text),
  { waits: true },
);

export const sleep = define(
  "sleep(value: integer)",
  "Waits so many seconds.",
  (value: Integer) => rest(value < 0 ? refuse("sleep", "a time that is not negative", value) : Number(value)),
  { waits: true },
);

/** On its way to the function that reads it, which takes it away. */
const handed = perRun((): { variable: Result } => ({ variable: undefined }));

/** Wraps the argument of a function that `reads` a variable of its caller. */
export const withVariable = helper(
  "withVariable(argument, variable = …) -> <>",
  (argument: Value, variable: Result) => {
    handed().variable = variable;
    return argument;
  },
  { gives: "first" },
);

/** Such a function as a value: it keeps what the variable holds now. */
export const boundToVariable = helper(
  "boundToVariable(f: function, variable = …) -> function",
  (f: Func, variable: Result) => {
    const bound = (overload: Overload): Overload => {
      const code = (...args: never[]): unknown => {
        handed().variable = variable;
        return overload(...args);
      };
      return overload.isLibrary ? Object.assign(code, overload) : overload;
    };
    const [first, ...others] = f.overloads;
    return func(bound(first), ...others.map(bound));
  },
);

export const pause = define(
  "pause(value: integer)",
  "Waits as long as a rest of this duration, at the tempo in the variable `bpm`.",
  (value: Integer) => {
    const bpm = handed().variable ?? fail(problems.unsetVariable("bpm"));
    handed().variable = undefined;
    if (!isNumber(bpm) || !(toNumber(bpm) > 0))
      return refuse("pause", "the variable `bpm` to be a number above 0", bpm);
    return rest(value > 0 ? 240 / Number(value) / toNumber(bpm) : fail(problems.unplayableDuration(String(value))));
  },
  { waits: true, reads: "bpm" },
);

export const exit = define("exit(code: integer)", "Ends the program with this exit code.", (code: Integer) =>
  exitScript(code),
);
