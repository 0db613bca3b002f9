/** As a tuner shows it: "Bb3 -20". */
export function tunerText(key: number, names = "C C# D Eb E F F# G Ab A Bb B"): string {
  const nearest = Math.round(key);
  const cents = Math.round(100 * (key - nearest));
  return `${names.split(" ")[nearest % 12] ?? ""}${Math.floor(nearest / 12) - 1} ${cents < 0 ? "" : "+"}${cents}`;
}
