/** Where a run's music goes under Node: the files that its options name, or else the speakers. Each loads on first use. */
import type { SoundFile } from "../../../outputs/sound-files.js";
import { type OutputFile, type RunOptions, SOUND_FORMATS, type SoundFormat } from "../../../run/options.js";
import type { Output } from "../../../run/outputs.js";
import { currentRun, type Run, type RunSetup } from "../../../run/run.js";
import { fs, path } from "../system/builtins.js";
import { FileSink } from "../system/file-sink.js";
import { protectSources } from "../system/files.js";
import { UsageError } from "./arguments.js";

const NOTE_FORMATS: Record<Exclude<OutputFile["format"], SoundFormat>, (file: string) => Promise<Output>> = {
  mid: async (file) => new (await import("../../../outputs/midi-file.js")).MidiFile(new FileSink(file)),
  musicxml: async (file) => new (await import("../../../outputs/score-file.js")).ScoreFile(new FileSink(file)),
  svg: async (file) => new (await import("../engraving.js")).SvgFiles(file),
  pdf: async (file) => new (await import("../engraving.js")).PdfFile(file),
};

const isSound = (format: string): format is SoundFormat => SOUND_FORMATS.some((known) => known === format);

function soundFile(file: string, format: SoundFormat): SoundFile {
  const sink = new FileSink(file);
  if (format === "wav") return { sink };
  return {
    sink,
    encode: async (...args) => (await import("../sound/encoders.js")).encodedWriter(sink, format, ...args),
  };
}

async function open({ options, clock }: Run): Promise<Output[]> {
  const { files = [] } = options;
  if (files.length === 0) return [new (await import("../speakers/index.js")).Speakers(clock, options.tail)];
  // The notes come first: a piece that is too long for them is then refused before it is rendered.
  const notes = await Promise.all(
    files.flatMap(({ path, format }) => (isSound(format) ? [] : NOTE_FORMATS[format](path))),
  );
  const sounds = files.flatMap(({ path, format }) => (isSound(format) ? soundFile(path, format) : []));
  if (sounds.length === 0) return notes;
  const [{ SoundFiles }, { accelerate }] = await Promise.all([
    import("../../../outputs/sound-files.js"),
    import("../../../audio/simd/kernels.js"),
  ]);
  accelerate();
  return [...notes, new SoundFiles(sounds, options)];
}

/** Where a file is or will be, whatever links lead there. */
function realPathOf(file: string): string {
  if (fs.existsSync(file)) return fs.statSync(file).isFile() ? fs.realpathSync(file) : path.resolve(file);
  const folder = path.dirname(file);
  return path.resolve(fs.existsSync(folder) ? fs.realpathSync(folder) : folder, path.basename(file));
}

/** `sources` are files that the run must not write over. */
export function outputsFor(options: RunOptions, sources: () => readonly string[] = () => []): RunSetup["outputs"] {
  const { files = [], micInput = [], soundfont = [] } = options;
  if (new Set(files.map((file) => realPathOf(file.path))).size < files.length)
    throw new UsageError("Two outputs name the same file.");
  for (const file of files) protectSources(file.path, [sources(), micInput, soundfont].flat());
  return open;
}

/** Refuses to go on if a file that the run would write is one of these. */
export function protectOutputs(sources: readonly string[]): void {
  const { options, outputs } = currentRun();
  try {
    for (const file of options.files ?? []) protectSources(file.path, sources);
  } catch (error) {
    outputs.cancel();
    throw error;
  }
}
