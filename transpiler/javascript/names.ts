/** A script's names as JavaScript can spell them. */

export const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield async Infinity
  Math Float64Array`.split(/\s+/),
);

export function identifierFor(name: string): string {
  return name.replace(/[^\p{ID_Continue}$]/gu, "_").replace(/^(?![\p{ID_Start}$_])/u, "$$");
}

export function safeIdentifier(name: string): string {
  return RESERVED.has(name) ? `${name}$` : identifierFor(name);
}

/** A module that exports `then` would be taken for a promise by whoever imports it. */
export function exportedName(name: string): string {
  return name === "then" ? "then$" : identifierFor(name);
}
