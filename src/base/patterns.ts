import { isEmpty, isList, isMap, textOf, textsOf, type Value } from "./values";

/** Gives the value of a name that a pattern has in braces, such as `{title}`. */
export type Lookup = (name: string) => Value | undefined;

const NAME = /\{([^{}]+)\}/g;

export function namesIn(pattern: string): string[] {
  return Array.from(pattern.matchAll(NAME), ([, name = ""]) => name);
}

export function fillText(pattern: string, replace: (name: string) => string): string {
  return pattern.replace(NAME, (_, name: string) => replace(name));
}

/**
 * A default with its patterns filled in, or undefined if one has no value. A pattern that stands alone keeps its
 * value's type, and in a list it adds all its values.
 */
export function fillValue(value: Value, lookup: Lookup): Value | undefined {
  if (isMap(value)) {
    const entries = [...value].map(([name, entry]) => [name, fillValue(entry, lookup)] as const);
    const hasNoValue = entries.length > 0 && entries.every(([, entry]) => entry === undefined);
    return hasNoValue ? undefined : new Map(entries.map(([name, entry]) => [name, entry ?? null]));
  }
  if (isList(value)) {
    const entries = value.flatMap((entry) => fillValue(entry, lookup) ?? []);
    const keyOf = (entry: Value): Value => textOf(entry) ?? entry;
    const distinct = [...new Map(entries.map((entry) => [keyOf(entry), entry])).values()];
    return distinct.length > 0 || value.length === 0 ? distinct : undefined;
  }
  if (typeof value !== "string") return value;
  const names = namesIn(value);
  if (names.some((name) => isEmpty(lookup(name)))) return undefined;
  const [first = ""] = names;
  return value === `{${first}}` ? lookup(first) : fillText(value, (name) => textsOf(lookup(name)).join(", "));
}
