import { asList, isMapping, type Properties } from "./note-properties";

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

const KEYWORDS: Readonly<Record<Kind, Properties>> = {
  any: {},
  text: { type: "string" },
  list: { type: "array" },
  number: { type: "number" },
  checkbox: { type: "boolean" },
  date: { type: "string", format: "date" },
};

const mapping = (value: unknown): Properties => (isMapping(value) ? value : {});
const entriesOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const partsOf = (schema: unknown): Properties[] => [
  mapping(schema),
  ...entriesOf(mapping(schema).allOf).flatMap(partsOf),
];

export function propertyRulesOf(schema: unknown): PropertyRule[] {
  const parts = partsOf(schema);
  const required = parts.flatMap((part) => asList(part.required));
  const names = new Set([...parts.flatMap((part) => Object.keys(mapping(part.properties))), ...required]);
  return [...names].map((name) => {
    const keywords = parts.reduce<Properties>(
      (all, part) => ({ ...all, ...mapping(mapping(part.properties)[name]) }),
      {},
    );
    const kind = kindOf(keywords);
    const allowed = entriesOf((kind === "list" ? mapping(keywords.items) : keywords).enum);
    return { name, kind, isRequired: required.includes(name), allowed };
  });
}

function kindOf({ type, format }: Properties): Kind {
  if (format === "date" || format === "date-time") return "date";
  const [first] = asList(type).map((name) => (name === "integer" ? "number" : name));
  return (Object.keys(KEYWORDS) as Kind[]).find((kind) => KEYWORDS[kind].type === first) ?? "any";
}

/** Keywords that the form does not show, such as `maxLength`, stay while the kind does. */
export function withRule(schema: unknown, { name, kind, isRequired, allowed }: PropertyRule): Properties {
  const { properties, required } = mapping(schema);
  const before = mapping(mapping(properties)[name]);
  const keywords = { ...(kindOf(before) === kind ? before : KEYWORDS[kind]) };
  const values = allowed.length > 0 ? allowed : undefined;
  if (kind === "list") keywords.items = { ...mapping(keywords.items), enum: values };
  else keywords.enum = values;
  const others = asList(required).filter((other) => other !== name);
  return {
    ...mapping(schema),
    required: isRequired ? [...others, name] : others,
    properties: { ...mapping(properties), [name]: keywords },
  };
}

export function withoutRule(schema: unknown, name: string): Properties {
  const { properties, required } = mapping(schema);
  return {
    ...mapping(schema),
    required: asList(required).filter((other) => other !== name),
    properties: { ...mapping(properties), [name]: undefined },
  };
}
