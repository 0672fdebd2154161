const EACH_SIDE = 25;

const reversed = (name: string): string => Array.from(name).reverse().join("");

function around(sorted: readonly string[], name: string): string[] {
  let [from, to] = [0, sorted.length];
  while (from < to) {
    const middle = (from + to) >> 1;
    if ((sorted[middle] ?? "") < name) from = middle + 1;
    else to = middle;
  }
  return sorted.slice(Math.max(0, from - EACH_SIDE), from + EACH_SIDE);
}

/** Finds the few names that a mistyped one may mean. A typo leaves either the start of a name or its end as it was. */
export class Neighbours {
  private readonly byStart: readonly string[];
  private readonly byEnd: readonly string[];

  constructor(names: readonly string[]) {
    this.byStart = names.toSorted();
    this.byEnd = names.map(reversed).sort();
  }

  of(name: string): Set<string> {
    return new Set([...around(this.byStart, name), ...around(this.byEnd, reversed(name)).map(reversed)]);
  }
}
