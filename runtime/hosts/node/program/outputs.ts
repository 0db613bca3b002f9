/** Where a run's music goes under Node: the files that its options name, or else the speakers. Each loads on first use. */
import type { Sink } from "../../../outputs/sink.js";
import type { SoundFile } from "../../../outputs/sound-files.js";
import { type OutputFile, type RunOptions, SOUND_FORMATS, type SoundFormat } from "../../../run/options.js";
import type { Output } from "../../../run/outputs.js";
import { currentRun, type Run, type RunSetup } from "../../../run/run.js";
import { fs, path } from "../system/builtins.js";
import { FileSink } from "../system/file-sink.js";
import { protectSources } from "../system/files.js";
import { UsageError } from "./arguments.js";

const NOTE_FORMATS: Record<Exclude<OutputFile["format"], SoundFormat>, (sink: Sink) => Promise<Output>> = {
  mid: async (sink) => new (await import("../../../outputs/midi-file.js")).MidiFile(sink),
  musicxml: async (sink) => new (await import("../../../outputs/score-file.js")).ScoreFile(sink),
  pdf: async (sink) => new (await import("../engraving.js")).PdfFile(sink),
  async svg(sink) {
    const { SvgFiles, SvgPages } = await import("../engraving.js");
    return sink instanceof FileSink ? new SvgFiles(sink.name) : new SvgPages(sink);
  },
};

const isSound = (format: string): format is SoundFormat => SOUND_FORMATS.some((known) => known === format);

function soundFile(sink: Sink, format: SoundFormat): SoundFile {
  if (format === "wav") return { sink };
  return {
    sink,
    encode: async (...args) => (await import("../sound/encoders.js")).encodedWriter(sink, format, ...args),
  };
}

async function open({ options, clock }: Run): Promise<Output[]> {
  if (options.files?.length) return await fileOutputs(options, (file) => new FileSink(file));
  return [new (await import("../speakers/index.js")).Speakers(clock, options.tail)];
}

export async function fileOutputs(options: RunOptions, sinkFor: (file: string) => Sink): Promise<Output[]> {
  const { files = [] } = options;
  // The notes come first: a piece that is too long for them is then refused before it is rendered.
  const notes = await Promise.all(
    files.flatMap(({ path, format }) => (isSound(format) ? [] : NOTE_FORMATS[format](sinkFor(path)))),
  );
  const sounds = files.flatMap(({ path, format }) => (isSound(format) ? soundFile(sinkFor(path), format) : []));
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
