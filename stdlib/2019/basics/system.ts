import { host } from "#host";
import { type Func, func, type Overload, type Result } from "../../../runtime/dispatch/function.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { perRun } from "../../../runtime/run/run.js";
import { describeValue } from "../../../runtime/values/describe.js";
import { leadingNote } from "../../../runtime/values/note.js";
import { type Integer, isNumber, toNumber, type TypeValue, type Value } from "../../../runtime/values/value.js";
import { define, helper } from "../../declare.js";
import { leave, printAll } from "../../mus/system.js";
import { chosen, refuse } from "../../shared/checks.js";
import * as problems from "../../shared/messages.js";
import { rest } from "../../shared/playing.js";
import { text } from "../text.js";
import { parseInteger } from "./conversions.js";

export const print = define("print(...values)", "Prints the values, with nothing between them.", (values: Value[]) =>
  printAll(values, text, ""),
);

export const println = define("println(...values)", "Prints the values, then ends the line.", (values: Value[]) =>
  printAll(values, text, "\n"),
);

const unreadable = (line: string, what: string): never => fail(problems.unreadableAs(describeValue(line), what));

const READERS: Readonly<Record<string, (line: string) => Value>> = {
  string: (line) => line,
  integer: (line) => parseInteger(line),
  bool: (line) =>
    /^(true|false)(?![\p{L}\p{N}_])/u.test(line) ? line.startsWith("t") : unreadable(line, "true or false"),
  note: (line) => leadingNote(line)?.note ?? unreadable(line, "a note such as @c#5:8"),
};

async function readAs(prompt: string, word: string): Promise<Value> {
  const reader = chosen("type for `read`", word, READERS);
  return reader((await host.readLine(prompt)) ?? fail(problems.endOfInput()));
}

export const readText = define(
  'read(prompt: string = "") -> string',
  "Prints the prompt, and gives the next line of input. The end of the input is an error.",
  (prompt: string = "") => readAs(prompt, "string"),
  { waits: true },
);

export const read = define(
  "read(expectedType: type) -> <integer, string, bool, note>",
  "The next line as an `integer`, `bool`, `note` or `string`. A line that is none is an error.",
  (expectedType: TypeValue) => readAs("", expectedType.word),
  { waits: true, gives: "named-type" },
);

export const readAfterPrompt = define(
  "read(prompt: string, expectedType: type) -> <integer, string, bool, note>",
  "The same, after printing the prompt.",
  (prompt: string, expectedType: TypeValue) => readAs(prompt, expectedType.word),
  { waits: true, gives: "named-type" },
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
  leave(code),
);
