/** A date, or a number such as `007` or `3.10`, that must go out in the very characters that the author typed. */
export class AsTyped {
  constructor(
    readonly typed: string,
    readonly value: string | number = typed,
  ) {}
}

/** What a property holds. */
export type Value = string | number | boolean | null | AsTyped | readonly Value[] | Properties;

/** A note's properties, in the author's order. */
export type Properties = ReadonlyMap<string, Value>;

export const isList = (value: Value | undefined): value is readonly Value[] => Array.isArray(value);
export const isMap = (value: Value | undefined): value is Properties => value instanceof Map;

export function isEmpty(value: Value | undefined): boolean {
  return value === undefined || value === null || value === "" || (isList(value) && value.length === 0);
}

/** The text of a single value. Undefined for an empty value, a list and a map. */
export function textOf(value: Value | undefined): string | undefined {
  if (value instanceof AsTyped) return value.typed;
  return value === undefined || typeof value === "object" || value === "" ? undefined : String(value);
}

/** The texts of a list's entries, or of a single value. */
export function textsOf(value: Value | undefined): string[] {
  return (isList(value) ? value : [value]).map(textOf).filter((text) => text !== undefined);
}

/** The name as this note spells it. Obsidian takes property names in any letter case. */
export function spellingOf(properties: Properties, name: string): string | undefined {
  if (properties.has(name)) return name;
  const wanted = name.toLowerCase();
  for (const spelling of properties.keys()) if (spelling.toLowerCase() === wanted) return spelling;
  return undefined;
}

export function valueOf(properties: Properties, name: string): Value | undefined {
  return properties.get(spellingOf(properties, name) ?? name);
}

/** The value with each text in it replaced, at any depth. */
export function mapTexts(value: Value, replace: (text: string) => Value): Value {
  if (isList(value)) return value.map((entry) => mapTexts(entry, replace));
  if (isMap(value)) return new Map([...value].map(([name, entry]) => [name, mapTexts(entry, replace)]));
  return typeof value === "string" ? replace(value) : value;
}

/** `as` chooses whether a number such as `3.10` comes out as the typed text or as its value. */
export function toJson(value: Value, as: keyof AsTyped = "value"): unknown {
  if (isList(value)) return value.map((entry) => toJson(entry, as));
  if (isMap(value)) return toObject(value, as);
  return value instanceof AsTyped ? value[as] : value;
}

export function toObject(properties: Properties, as: keyof AsTyped = "value"): Record<string, unknown> {
  return Object.fromEntries([...properties].map(([name, value]) => [name, toJson(value, as)]));
}

export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return json.map(fromJson);
  if (typeof json === "string" || typeof json === "number" || typeof json === "boolean") return json;
  if (typeof json !== "object" || json === null) return null;
  return new Map(Object.entries(json).map(([name, entry]) => [name, fromJson(entry)]));
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
