import { type Arguments, type Flags, UsageError } from "#process";
import type { CompileOptions } from "../../transpiler/internal.js";

export const EDITION_FLAG = {
  edition: { value: "2019|2020", help: "read .mus files as this edition, whatever they import" },
} as const satisfies Flags;

export function editionOf<Name extends string>(args: Arguments<Name | "edition">): CompileOptions["edition"] {
  const edition = args.get("edition");
  if (edition === undefined || edition === "2019" || edition === "2020")
    return edition && (Number(edition) as 2019 | 2020);
  throw new UsageError(`There is no edition "${edition}".`, "It can be 2019 or 2020.");
}
