import { type Flags, flagsHelp, ScriptExit, writeOutput } from "#process";

export const OVERVIEW = `smnp turns music scripts into JavaScript, and plays them.

Examples:
  smnp -c "synth(@c, @e, @g)"           play three notes
  smnp song.mus                         play a script
  smnp song.mus -o song.wav             render it to a file instead
  smnp build song.mus && node song.js   make a JavaScript module of it, and run that

Commands (each has its own --help):
  smnp [run] FILE…                      compile and run
  smnp repl [--non]                     try lines at a prompt
  smnp build FILE|DIR…                  write NAME.js and its source map
  smnp bundle FILE [-o page.html]       make a web page that plays it
  smnp playground [-o DIR]              write and play scripts in a browser
  smnp check FILE|DIR…                  show errors and warnings; nothing runs
  smnp lsp                              the language server, for editors
  smnp fmt [--check] FILE|DIR…          lay scripts out in the standard way
  smnp help NAME                        explain a function, or show a page: see smnp help topics
  smnp new NAME, smnp init              start a project
  smnp install, update, pkg …           manage packages of code and kits
  smnp doctor                           try the speakers, the microphone and the decoders`;

export function showHelp(text: string, flags: Flags): never {
  writeOutput(`${text}\n\nOptions:\n${flagsHelp(flags)}\n`);
  throw new ScriptExit(0);
}
