/** The `smnp` command. Each subcommand is loaded only when asked for, to keep start-up short. */
import { finish, ownProcess } from "#process";
import { run } from "./commands/run.js";

type Command = (args: string[]) => Promise<void> | void;

async function underPkg(action: string): Promise<Command> {
  const { pkg } = await import("./commands/pkg.js");
  return (args) => pkg([action, ...args]);
}

const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  run: () => Promise.resolve(run),
  build: async () => (await import("./commands/build.js")).build,
  bundle: async () => (await import("./commands/bundle.js")).bundle,
  check: async () => (await import("./commands/check.js")).check,
  lsp: async () => (await import("./commands/lsp.js")).lsp,
  fmt: async () => (await import("./commands/fmt.js")).fmt,
  import: async () => (await import("./commands/import.js")).importScores,
  playground: async () => (await import("./commands/playground.js")).playground,
  repl: async () => (await import("./commands/repl.js")).repl,
  new: async () => (await import("./commands/new.js")).create,
  init: async () => (await import("./commands/new.js")).init,
  pkg: async () => (await import("./commands/pkg.js")).pkg,
  install: () => underPkg("install"),
  update: () => underPkg("update"),
  doctor: async () => (await import("./commands/doctor.js")).doctor,
  help: () => Promise.resolve(help),
};

const loaderOf = (word: string): (() => Promise<Command>) | undefined =>
  Object.hasOwn(COMMANDS, word) ? COMMANDS[word] : undefined;

/** Alone it gives the overview, and with a command's name that command's own help. */
async function help(args: string[]): Promise<void> {
  const [name = "run", ...others] = args;
  const load = others.length === 0 && loaderOf(name);
  if (load) return (await load())(["--help"]);
  (await import("./commands/help.js")).help(args, Object.keys(COMMANDS));
}

ownProcess();
try {
  const [first = "--help", ...rest] = process.argv.slice(2);
  const load = loaderOf(first);
  await (load ? (await load())(rest) : run([first, ...rest], Object.keys(COMMANDS)));
  await finish();
} catch (error) {
  await finish(error);
}
