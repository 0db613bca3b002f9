import { getOrInsert } from "../../runtime/core/maps.js";
/** A directed graph. */
export class Graph<Member> {
  constructor(
    private readonly forwards = new Map<Member, Set<Member>>(),
    private readonly backwards = new Map<Member, Set<Member>>(),
  ) {}

  /** The members that an edge starts from. */
  get starts(): Set<Member> {
    return new Set(this.forwards.keys());
  }

  connect(from: Member, to: Member): void {
    getOrInsert(this.forwards, from, () => new Set<Member>()).add(to);
    getOrInsert(this.backwards, to, () => new Set<Member>()).add(from);
  }

  reversed(): Graph<Member> {
    return new Graph(this.backwards, this.forwards);
  }

  /** With the starts themselves. */
  reachedFrom(starts: Iterable<Member>): Set<Member> {
    const reached = new Set(starts);
    for (const member of reached) for (const next of this.forwards.get(member) ?? []) reached.add(next);
    return reached;
  }

  /** Drops members with no edge to another member until none is left to drop. */
  leadingToCycle(members: ReadonlySet<Member>): Set<Member> {
    const degreeOf = (member: Member): number =>
      [...(this.forwards.get(member) ?? [])].filter((to) => members.has(to)).length;
    const degrees = new Map([...members].map((member) => [member, degreeOf(member)]));
    const dropped = new Set([...members].filter((member) => degrees.get(member) === 0));
    for (const member of dropped) {
      for (const from of this.backwards.get(member) ?? []) {
        const degree = degrees.get(from);
        if (degree !== undefined) degrees.set(from, degree - 1);
        if (degree === 1) dropped.add(from);
      }
    }
    return new Set([...members].filter((member) => !dropped.has(member)));
  }
}
