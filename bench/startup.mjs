import { built, CLI, compared, node, report, saved } from "./measuring.mjs";

export function startup() {
  console.log("Hello world, as a multiple of an empty Node process's time");
  let edits = 0;
  const edit = () => saved("hello.mus", `println("hello"); # ${edits++}\n`);
  const [script, module] = [edit(), built(edit())];
  const runs = {
    built: () => node([module]),
    "unchanged script": () => node([CLI, script]),
    "edited script": () => node([CLI, edit()]),
  };
  for (const [what, ours] of Object.entries(runs)) {
    const { ratio, detail } = compared(ours, () => node(["-e", "0"]), 31);
    report(what, ratio, detail);
  }
}
