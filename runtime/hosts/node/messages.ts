import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { problem } from "../../core/diagnostics/phrases.js";
import { reasonOf } from "../../core/messages/index.js";

export * from "../../errors/messages.js";

export const missingPackage = (name: string, purpose: string): Problem =>
  problem(
    "missing-package",
    `${purpose} needs the package ${name}, which cannot be loaded here.`,
    "Install smnp again, or build the script again. `smnp doctor` shows what works.",
  );

const INSTALLING_TOOLS =
  {
    darwin: "install SoX with `brew install sox`",
    win32: "install SoX from sox.sourceforge.net, and add its folder to the PATH",
  }[process.platform as string] ?? "install the package alsa-utils";

export const installHints = {
  player: `Until a player works, sound goes to a WAV file in the temporary folder.
If none finds a device, check the system's sound settings. Otherwise ${INSTALLING_TOOLS}.`,
  recorder: `Connect a microphone, and ${INSTALLING_TOOLS}.
To use a recording instead, add \`--mic-input FILE\`. A page made by \`smnp bundle\` listens with nothing installed.`,
};

export const noSoundDevice = (causes: readonly string[], file: string, minutes: number): Problem =>
  problem(
    "no-sound-device",
    `No sound device works (${causes.slice(0, 2).join("; ") || "no player is installed"}), so the sound, up to ${minutes} minutes of it, goes to ${file}`,
  );

export const playerDied = (cause: string): Problem =>
  problem("player-died", `The player stopped in the middle of the music (${cause}).`);

export const noMicrophone = (recorder: string, reason: string): Problem =>
  problem("no-microphone", `Cannot listen to the microphone with ${recorder}: ${reason}.`, installHints.recorder);

export const cannotWrite = (path: string, cause: unknown): Problem =>
  problem("cannot-write", `Cannot write "${path}": ${reasonOf(cause)}.`);

export const wouldOverwriteSource = (path: string): Problem =>
  problem(
    "would-overwrite-source",
    `Writing "${path}" would overwrite a script, or a file that it reads.`,
    "Choose another name for the output.",
  );

export const wrongUsage = (message: string, hint = "Add `--help` to see the options."): Problem =>
  problem("wrong-usage", message, hint);

export const otherExtension = (flag: string, path: string): Problem =>
  problem(
    "other-extension",
    `${flag} writes its own format, although "${path}" is named like another.`,
    "To go by the name, use `-o`.",
  );

export const noInstallation = (): Problem =>
  problem(
    "no-installation",
    "SVG, PDF, FLAC, Ogg and MP3 files need an installed smnp, and the one that built this module is not here.",
    "Build the script again on this machine, or run `npm install` with smnp's archive in this folder. WAV, MIDI and MusicXML need neither.",
  );

export const portWithFiles = (): Problem =>
  problem("port-with-files", "With a file to write, --midi-port has no effect.");

export const portUnused = (): Problem =>
  problem(
    "port-unused",
    "Nothing went to --midi-port.",
    "It gets the notes of `midi(…)`, or in .non of a `MidiTrack`.",
  );

/** `lack` says why there are no ports. */
export const noSuchPort = (wanted: string, names: readonly string[], lack: string | undefined): Problem =>
  problem(
    "no-such-port",
    `There is no MIDI port called "${wanted}".`,
    lack ??
      (names.length > 0
        ? `The ports are: ${names.join(", ")}.`
        : "There are no ports. Plug an instrument in, or start a program that has one."),
  );

export const NO_SEQUENCER =
  "This machine has no ALSA sequencer at /dev/snd/seq. `sudo modprobe snd-seq` may start one.";
export const NO_MIDI_PACKAGE =
  "Ports need the package @julusian/midi. Run `npm install @julusian/midi` where the program is.";
export const NO_MIDI_SYSTEM = "The package @julusian/midi cannot reach this machine's MIDI system.";

export const portLost = (port: string): Problem =>
  problem("port-lost", `The MIDI port "${port}" takes no notes, so the music goes on without it.`);
