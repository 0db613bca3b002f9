import type { Effect } from "../../../runtime/audio/mixing/strip.js";
import { Parameter } from "../../../runtime/audio/synthesis/parameter.js";
import type { ControlName } from "../../../runtime/core/fields.js";
import { fail } from "../../../runtime/errors/script-error.js";
import { isNumber, type Value } from "../../../runtime/values/value.js";
import { refuse } from "../../shared/checks.js";
import * as problems from "../messages.js";
import { Thing } from "../values.js";
import { controlOf } from "./signal.js";

export type Setting = readonly [name: ControlName, given: Value, min?: number, max?: number];

/** A number must be in range. What moves is kept there. */
export function setChecked(name: string, parameter: Parameter, value: Value): Parameter {
  const { min, max } = parameter;
  if (isNumber(value) && (value < min || value > max)) refuse(name, `a number from ${min} to ${max}`, value);
  parameter.control = controlOf(name, value);
  return parameter;
}

export class EffectValue extends Thing {
  readonly typeName = "Effect";
  readonly effect: Effect;
  private readonly parameters: ReadonlyMap<string, Parameter>;

  constructor(
    readonly name: string,
    create: (...parameters: Parameter[]) => Effect,
    settings: readonly Setting[],
  ) {
    super();
    this.parameters = new Map(
      settings.map(([key, given, min = 0, max = 1]) => [key, setChecked(key, new Parameter(0, min, max), given)]),
    );
    this.effect = create(...this.parameters.values());
  }

  text(): string {
    return `<${this.name}>`;
  }

  set(key: string, value: Value): void {
    const { parameters, name } = this;
    setChecked(
      key,
      parameters.get(key) ?? fail(problems.unknownChoice(`parameter of ${name}`, key, [...parameters.keys()])),
      value,
    );
  }
}
