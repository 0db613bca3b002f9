const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text for HTML or XML. The control characters that XML cannot hold are replaced. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"\ufffe\uffff]|[^\P{Cc}\n\t]|\p{Cs}/gu, (character) => ENTITIES[character] ?? "\ufffd");
}
