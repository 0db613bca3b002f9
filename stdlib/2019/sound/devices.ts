import { host } from "#host";
import { averageLevels } from "../../../runtime/audio/hearing/listening.js";
import type { List } from "../../../runtime/values/collections/list.js";
import type { Integer } from "../../../runtime/values/value.js";
import { define } from "../../declare.js";
import { numbersOf } from "../../mus/sound/fourier.js";
import { waitForSound } from "../../mus/sound/listening.js";
import { LISTENS } from "../../shared/traits.js";

export const wait = define(
  "wait()",
  "Waits until the microphone has heard a sound, and then silence. It is `wait(300, 10)`.",
  () => waitForSound(averageLevels, 300, 10),
  LISTENS,
);

export const waitForLevels = define(
  "wait(soundLevel: integer, silenceLevel: integer)",
  "Waits until the [level](sound.md#the-microphone) has risen above `soundLevel` and is below `silenceLevel`.",
  (soundLevel: Integer, silenceLevel: Integer) => waitForSound(averageLevels, soundLevel, silenceLevel),
  LISTENS,
);

export const plot = define(
  "plot(fun: list<float>)",
  "Shows the values against their indices, as a line chart.",
  async (fun: List) => {
    const { chart } = await import("../../../runtime/formats/chart.js");
    await host.showChart(chart([{ name: "", y: numbersOf(fun) }]));
  },
  { waits: true },
);
