/** `smnp --mic`: a level meter and a tuner. */
import { writeOutput } from "#process";
import { averageLevels, inBlocks } from "../../runtime/audio/hearing/listening.js";
import { pitches } from "../../runtime/audio/hearing/pitch.js";
import { tunerText } from "../../runtime/audio/hearing/tuner.js";
import { SAMPLE_RATE } from "../../runtime/audio/piece.js";
import type { Run } from "../../runtime/run/run.js";

const UPDATES_A_SECOND = 5;

export async function showMicrophoneLevel({ host, options }: Run): Promise<void> {
  let level = 0;
  let updates = 0;
  const measure = averageLevels((latest) => {
    level = latest;
    return false;
  });
  let key: number | undefined;
  const tune = pitches((latest) => {
    key = latest;
    return false;
  });
  await host.listen(
    inBlocks(SAMPLE_RATE / UPDATES_A_SECOND, (block) => {
      measure(block);
      tune(block);
      writeOutput(
        `\rMic level: ${String(Math.floor(level)).padEnd(4)} ${(key === undefined ? "" : `${tunerText(key)} cents`).padEnd(14)}`,
      );
      return ++updates >= UPDATES_A_SECOND * (options.duration ?? Infinity);
    }),
  );
  writeOutput("\n");
}
