/** An element that the data promises is there. */
export function at<T>(list: readonly T[], index: number): T {
  const value = list[index];
  if (value === undefined) throw new RangeError(`no element ${index}`);
  return value;
}

export function sum<T>(items: readonly T[], value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

export function greatest<T>(items: readonly T[], value: (item: T) => number, floor = 0): number {
  return items.reduce((most, item) => Math.max(most, value(item)), floor);
}

export function least<T>(items: readonly T[], value: (item: T) => number, ceiling = 0): number {
  return items.reduce((lowest, item) => Math.min(lowest, value(item)), ceiling);
}

export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function descending<T>(items: readonly T[], value: (item: T) => number): T[] {
  return [...items].sort((a, b) => value(b) - value(a));
}

export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
