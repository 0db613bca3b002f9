export interface Jump {
  readonly isToSegno: boolean;
  readonly until: "fine" | "coda" | undefined;
}

export function jumpNamed(words: string): Jump | undefined {
  const [whole, segno, until] = /^\s*(?:d\.? ?c\b|da capo|(d\.? ?s\b|dal segno))(?:.*?(fine|coda))?/i.exec(words) ?? [];
  return whole === undefined ? whole : { isToSegno: segno !== undefined, until: until?.toLowerCase() as Jump["until"] };
}
