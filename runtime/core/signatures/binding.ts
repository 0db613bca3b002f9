/** Which parameter each argument fills, and which of several fitting overloads wins. */
import type { Problem } from "../diagnostics/diagnostic.js";
import { withoutClassNumbers } from "../fields.js";
import * as problems from "../messages/index.js";
import { isWithin } from "./type-pattern.js";
import { type Parameter, showSignature, type Signature } from "./signature.js";

export interface ArgumentBinding {
  /** One for each argument. */
  readonly parameters: readonly Parameter[];
  /** Whether it needs no default and no rest parameter. */
  readonly isExact: boolean;
}

const nameOf = ({ name }: Parameter): string => name;

/** `names` belong to the last of the `count` arguments. */
export function bind(signature: Signature, count: number, names: readonly string[]): ArgumentBinding | Problem {
  const name = signature.name || "the function";
  const all = signature.parameters;
  const rest = all.find(({ isRest }) => isRest);
  const parameters: Parameter[] = [];
  for (let index = 0; index < count - names.length; index++) {
    const parameter = all[index] ?? rest;
    if (!parameter)
      return problems.tooManyArguments(name, count - Number(signature.isMethod), showSignature(signature));
    parameters.push(parameter);
  }
  const nameable = all.slice(Number(signature.isMethod));
  for (const argument of names) {
    const parameter = nameable.find((candidate) => candidate.name === argument);
    if (!parameter) return problems.unknownArgument(name, argument, nameable.map(nameOf));
    if (parameter.isRest) return problems.restByName(name, argument);
    if (parameters.includes(parameter)) return problems.argumentTwice(name, argument);
    parameters.push(parameter);
  }
  const missing = all.find((parameter) => !parameter.ifAbsent && !parameter.isRest && !parameters.includes(parameter));
  if (missing) return problems.missingArgument(name, missing.name, showSignature(signature));
  return { parameters, isExact: !rest && count === all.length };
}

export function isBinding(outcome: ArgumentBinding | Problem): outcome is ArgumentBinding {
  return "parameters" in outcome;
}

export function isAsNarrow(a: ArgumentBinding, b: ArgumentBinding): boolean {
  return a.parameters.every(({ pattern }, index) => isWithin(pattern, b.parameters[index]?.pattern ?? pattern));
}

/** Whether the two would take the same calls. */
export function isSameSignature(a: Signature, b: Signature): boolean {
  return (
    a.parameters.length === b.parameters.length &&
    a.parameters.every(({ pattern, isRest, ifAbsent }, index) => {
      const other = b.parameters[index] as Parameter;
      return (
        other.isRest === isRest &&
        other.ifAbsent === ifAbsent &&
        isWithin(pattern, other.pattern) &&
        isWithin(other.pattern, pattern)
      );
    })
  );
}

/** Of overloads that all match, in the order defined. */
export function mostSpecific<Fit extends ArgumentBinding>(fits: readonly Fit[]): Fit | undefined {
  if (fits.length < 2) return fits[0];
  const narrowest = fits.filter((fit) => !fits.some((other) => isAsNarrow(other, fit) && !isAsNarrow(fit, other)));
  return narrowest.find(({ isExact }) => isExact) ?? narrowest[0];
}

/** Why a call fits none of the signatures. `receiverFits` picks those that are meant for the receiver. */
export function explainMismatch(
  name: string,
  signatures: readonly Signature[],
  types: readonly string[],
  names: readonly string[],
  receiverFits: (receiver: Parameter) => boolean,
): Problem {
  const meant = signatures.filter(
    ({ isMethod, parameters: [receiver] }) => !isMethod || (receiver && receiverFits(receiver)),
  );
  const [first] = meant;
  if (!first) {
    const owners = signatures.map(({ parameters }) => withoutClassNumbers(parameters[0]?.pattern.text ?? ""));
    return problems.noMember(name, types[0] ?? "", [...new Set(owners)]);
  }
  const outcome = bind(first, types.length, names);
  if (meant.length === 1 && !isBinding(outcome)) return outcome;
  const known = new Set(meant.flatMap(({ parameters, isMethod }) => parameters.slice(Number(isMethod)).map(nameOf)));
  const unknown = names.find((argument) => !known.has(argument));
  if (unknown !== undefined) return problems.unknownArgument(name, unknown, [...known]);
  const misfit = (isBinding(outcome) ? outcome.parameters : []).find(
    ({ byReference = false }, index) => byReference !== (types[index] === "Reference"),
  );
  if (misfit) return problems.referenceMismatch(name, misfit.name, misfit.byReference === true);
  const given = types.map((type, index) => {
    const argument = names[index - (types.length - names.length)];
    return argument === undefined ? type : `${argument}: ${type}`;
  });
  return problems.noOverload(name, given.slice(Number(first.isMethod)), meant.map(showSignature));
}
