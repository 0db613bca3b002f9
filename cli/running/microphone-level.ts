/** `smnp --mic`. */
import { currentRun, host, writeOutput } from "#process";
import { averageLevels, inBlocks } from "../../runtime/audio/listening.js";
import { SAMPLE_RATE } from "../../runtime/audio/piece.js";

const UPDATES_A_SECOND = 5;

export async function showMicrophoneLevel(): Promise<void> {
  let [level, updates] = [0, 0];
  const measure = averageLevels((latest) => {
    level = latest;
    return false;
  });
  await host.listen(
    inBlocks(SAMPLE_RATE / UPDATES_A_SECOND, (block) => {
      measure(block);
      writeOutput(`\rMic level: ${String(Math.floor(level)).padEnd(4)}`);
      return ++updates >= UPDATES_A_SECOND * (currentRun().options.duration ?? Infinity);
    }),
  );
  writeOutput("\n");
}
