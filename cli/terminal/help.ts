import { Arguments, type Flag, flagsHelp, HELP_FLAG, ScriptExit, writeOutput } from "#process";

export const OVERVIEW = `smnp turns music scripts into JavaScript, and plays them.

Examples:
  smnp -c "synth(@c, @e, @g)"           play three notes
  smnp song.mus                         play a script
  smnp song.mus -o song.wav             render it to a file instead
  smnp build song.mus && node song.js   make a JavaScript module of it, and run that

Playing:
  smnp [run] FILE…                      compile and run; the options are below
  smnp repl [--non]                     try lines at a prompt
  smnp playground [-o DIR]              write and play scripts in a browser

Making JavaScript:
  smnp build FILE|DIR…                  write NAME.js and its source map
  smnp bundle FILE [-o page.html]       make a web page that plays it

Writing scripts:
  smnp new NAME, smnp init              start a project
  smnp import FILE [-o NAME.mus]        make a script of MusicXML, ABC or MIDI
  smnp check FILE|DIR…                  show errors and warnings; nothing runs
  smnp fmt [--check] FILE|DIR…          lay scripts out in the standard way
  smnp lsp                              the language server, for editors
  smnp install, update, pkg …           manage packages of code and kits

Finding out:
  smnp help tutorial                    read the manual; smnp help topics lists its pages
  smnp help NAME                        explain a function or a command
  smnp doctor                           try the speakers, the microphone and the decoders`;

/** Reads a command's arguments. If they ask for its help, it shows that and ends the command. */
export function commandLine<Name extends string>(
  argv: string[],
  help: string,
  own: Record<Name, Flag>,
): Arguments<Name> {
  const flags = { ...own, ...HELP_FLAG };
  const args = new Arguments<Name | "help">(argv, flags);
  if (!args.has("help")) return args as Arguments<Name>;
  writeOutput(`${help}\n\n${flagsHelp(flags)}\n`);
  throw new ScriptExit(0);
}
