import { host } from "#host";
import type { Series } from "../../../runtime/formats/chart.js";
import { NUMBER_KINDS } from "../../../runtime/core/kinds.js";
import { fail } from "../../../runtime/errors/script-error.js";
import type { Dict } from "../../../runtime/values/collections/dict.js";
import { isList, type List } from "../../../runtime/values/collections/list.js";
import { PackedList } from "../../../runtime/values/collections/packed.js";
import { define } from "../../declare.js";
import { magnitudes, numbersOf, powerOfTwoFor } from "../../mus/sound/fourier.js";
import { aString, badSetting, changed, type Check } from "../../mus/sound/settings.js";
import * as problems from "../../shared/messages.js";

export const fft = define(
  "fft(signal: list<int, float>) -> list<float>",
  "The magnitudes of all N bins, after padding with zeros to a power of two. They are not divided by N.",
  (signal: List) =>
    new PackedList(signal.size === 0 ? new Float64Array(0) : magnitudes(numbersOf(signal), powerOfTwoFor(signal.size))),
);

const numbers: Check<ArrayLike<number>> = (value, key) =>
  isList(value) && (value.itemKinds & ~NUMBER_KINDS) === 0
    ? numbersOf(value)
    : badSetting(key, "a list of numbers", value);

function seriesFrom(map: Dict): Series {
  const { name, x, y } = changed<Partial<Series>>({}, map, { name: aString, x: numbers, y: numbers });
  if (name === undefined || !y)
    return fail(problems.badArgument("plot", "a `name` and a `y` in each series", `no \`${y ? "name" : "y"}\``));
  if (x && x.length !== y.length)
    fail(problems.badArgument("plot", "as many `x` as `y`", `${x.length} and ${y.length}`));
  return { name, x, y };
}

async function drawn(series: readonly Series[], title?: string): Promise<string> {
  return (await import("../../../runtime/formats/chart.js")).chart(series, title);
}

export const plot = define(
  "plot(...signals: list<int, float>)",
  "Shows the signals against their indices, in one line chart.",
  async (signals: List[]) =>
    await host.showChart(await drawn(signals.map((y, index) => ({ name: `s_${index}`, y: numbersOf(y) })))),
  { waits: true },
);

export const plotWith = define(
  "plot(config: map<string><>, ...series: map<string><>)",
  "A chart of series that have a `name`, a `y` and perhaps an `x`. The config may have a `title`, an `output` path, and the `format` `png` or `svg`.",
  async (config: Dict, series: Dict[]) => {
    const checks = { title: aString, output: aString, format: aString };
    const { title, output, format } = changed<Partial<Record<keyof typeof checks, string>>>({}, config, checks);
    const svg = await drawn(series.map(seriesFrom), title);
    if (output === undefined) return await host.showChart(svg);
    const chosen = format?.toLowerCase() ?? (/\.svg$/i.test(output) ? "svg" : "png");
    if (chosen !== "svg" && chosen !== "png") fail(problems.unwritableFormat(format ?? ""));
    await host.saveFile(output, chosen === "svg" ? new TextEncoder().encode(svg) : await host.pngOf(svg));
  },
  { waits: true, needs: ["@resvg/resvg-wasm", "@fontsource/dejavu-sans"] },
);
