import { host } from "#host";
import type { Listener } from "../../../runtime/audio/hearing/listening.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { Integer } from "../../../runtime/values/value.js";
import * as problems from "../../shared/messages.js";

/** Until the level, as `levels` measures it, has been above `sound` and is below `silence`. */
export async function waitForSound(
  levels: (hear: (level: number) => boolean) => Listener,
  sound: Integer,
  silence: Integer,
): Promise<void> {
  let loudest = -Infinity;
  const isOver = (level: number): boolean => (loudest = Math.max(loudest, level)) > sound && level < silence;
  if (!(await host.listen(levels(isOver))))
    fail(problems.recordingEnded(Math.max(0, Math.floor(loudest)), Number(sound)));
}
