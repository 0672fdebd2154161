import { fieldEntries, isMapping, type TypedProperties } from "./note-properties";

export const KIND_LABELS = {
  any: "Anything",
  text: "Text",
  list: "List",
  number: "Number",
  checkbox: "Checkbox",
  date: "Date",
} as const;

export type Kind = keyof typeof KIND_LABELS;

/** What a JSON Schema says of one property, as far as a form can show it. */
export interface PropertyRule {
  readonly name: string;
  readonly kind: Kind;
  readonly isRequired: boolean;
  /** For a list, the values that its entries may have. Empty when any will do. */
  readonly allowed: readonly unknown[];
}

const KEYWORDS: Readonly<Record<Kind, TypedProperties>> = {
  any: {},
  text: { type: "string" },
  list: { type: "array" },
  number: { type: "number" },
  checkbox: { type: "boolean" },
  date: { type: "string", format: "date" },
};

const mapping = (value: unknown): TypedProperties => (isMapping(value) ? value : {});
const entriesOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const partsOf = (schema: unknown): TypedProperties[] => [
  mapping(schema),
  ...entriesOf(mapping(schema).allOf).flatMap(partsOf),
];

export function propertyRulesOf(schema: unknown): PropertyRule[] {
  const parts = partsOf(schema);
  const required = parts.flatMap((part) => fieldEntries(part.required));
  const names = new Set([...parts.flatMap((part) => Object.keys(mapping(part.properties))), ...required]);
  return [...names].map((name) => {
    const keywords = parts.reduce<TypedProperties>(
      (all, part) => ({ ...all, ...mapping(mapping(part.properties)[name]) }),
      {},
    );
    const kind = kindOf(keywords);
    const allowed = entriesOf((kind === "list" ? mapping(keywords.items) : keywords).enum);
    return { name, kind, isRequired: required.includes(name), allowed };
  });
}

function kindOf({ type, format }: TypedProperties): Kind {
  if (format === "date" || format === "date-time") return "date";
  const [first] = fieldEntries(type).map((name) => (name === "integer" ? "number" : name));
  return (Object.keys(KEYWORDS) as Kind[]).find((kind) => KEYWORDS[kind].type === first) ?? "any";
}

/** Keywords that the form does not show, such as `maxLength`, stay while the kind does. */
export function withRule(schema: unknown, { name, kind, isRequired, allowed }: PropertyRule): TypedProperties {
  const { properties, required } = mapping(schema);
  const before = mapping(mapping(properties)[name]);
  const keywords = { ...(kindOf(before) === kind ? before : KEYWORDS[kind]) };
  const values = allowed.length > 0 ? allowed : undefined;
  if (kind === "list") keywords.items = { ...mapping(keywords.items), enum: values };
  else keywords.enum = values;
  const others = fieldEntries(required).filter((other) => other !== name);
  return {
    ...mapping(schema),
    required: isRequired ? [...others, name] : others,
    properties: { ...mapping(properties), [name]: keywords },
  };
}

export function withoutRule(schema: unknown, name: string): TypedProperties {
  const { properties, required } = mapping(schema);
  return {
    ...mapping(schema),
    required: fieldEntries(required).filter((other) => other !== name),
    properties: { ...mapping(properties), [name]: undefined },
  };
}
