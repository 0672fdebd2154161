/** Groups the entries by key. An entry with several keys is in several groups. */
export function groupBy<T, Key>(entries: readonly T[], keysOf: (entry: T) => readonly Key[]): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const entry of entries) {
    for (const key of keysOf(entry)) {
      if (groups.has(key)) groups.get(key)?.push(entry);
      else groups.set(key, [entry]);
    }
  }
  return groups;
}
