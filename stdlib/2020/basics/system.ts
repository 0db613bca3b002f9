import { host } from "#host";
import { inBlocks, type Listener, mean, rootMeanSquare } from "../../../runtime/audio/hearing/listening.js";
import { SAMPLE_RATE } from "../../../runtime/audio/piece.js";
import { inspected } from "../../../runtime/modules/inspection.js";
import { currentRun } from "../../../runtime/run/run.js";
import type { List } from "../../../runtime/values/collections/list.js";
import type { Integer, Value } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { chooseAmong } from "../../mus/asking.js";
import { waitForSound } from "../../mus/sound/listening.js";
import { exitScript, printAll } from "../../mus/system.js";
import { refuse } from "../../shared/checks.js";
import { rest } from "../../../runtime/sequencer/playing.js";
import { LISTENS } from "../../shared/traits.js";
import { text } from "../text.js";

export const print = define("print(...values)", "Prints the values, with nothing between them.", (values: Value[]) =>
  printAll(values, text, ""),
);

export const println = define("println(...values)", "Prints the values, then ends the line.", (values: Value[]) =>
  printAll(values, text, "\n"),
);

export const read = define(
  'read(prompt: string = "") -> string',
  "Prints the prompt, and gives the next line of input. At the end of the input that is empty.",
  async (prompt: string = "") => (await host.readLine(prompt)) ?? "",
  { waits: true },
);

export const choose = define(
  "choose(prompt: string, options: list) -> <>",
  "Asks until one of the options is chosen, and gives that: by a button in a page, and by its number or text on a terminal.",
  (prompt: string, options: List) => chooseAmong(prompt, options, text),
  { waits: true },
);

export const exit = define("exit(code: int = 0)", "Ends the program with this exit code.", (code: Integer = 0) =>
  exitScript(code),
);

export const sleep = define(
  "sleep(milliseconds: int)",
  "Waits so long.",
  (milliseconds: Integer) =>
    rest(milliseconds < 0 ? refuse("sleep", "a time that is not negative", milliseconds) : Number(milliseconds) / 1000),
  { waits: true },
);

export const stacktrace = define(
  "stacktrace(scopes: bool = false)",
  "Prints the running calls, innermost first. With `true` it also prints their variables.",
  (showsScopes: boolean = false) => {
    const calls = inspected().calls.map(({ name, scopes }, depth) => {
      const variables = showsScopes ? scopes.flatMap((scope) => [...scope]) : [];
      const lines = variables.map(([variable, value]) => `    ${variable} = ${text(value)}\n`);
      return `[${depth}] ${depth === 0 ? "the top level" : name}\n${lines.join("")}`;
    });
    host.print(calls.reverse().join(""));
  },
  { inspects: true },
);

const BLOCKS_A_SECOND = 10;
const METER_WIDTH = 70;

function deviations(hear: (level: number) => boolean): Listener {
  return inBlocks(SAMPLE_RATE / BLOCKS_A_SECOND, (block) => hear(Math.floor(128 * rootMeanSquare(block, mean(block)))));
}

export const wait = define(
  "wait(sound: int, silence: int)",
  "Waits until the microphone's [level](sound.md#the-microphone) has risen above `sound` and is below `silence`.",
  (sound: Integer, silence: Integer) => waitForSound(deviations, sound, silence),
  LISTENS,
);

export const micLevel = define(
  "micLevel()",
  "Shows the microphone's level until the program is interrupted.",
  async () => {
    let blocks = 0;
    const show = (level: number): boolean => {
      host.print(`\r${String(level).padStart(3)} ${"#".repeat(Math.min(level, METER_WIDTH)).padEnd(METER_WIDTH, ".")}`);
      return ++blocks >= BLOCKS_A_SECOND * (currentRun().options.duration ?? Infinity);
    };
    await host.listen(deviations(show));
    host.print("\n");
    exitScript(0);
  },
  LISTENS,
);
