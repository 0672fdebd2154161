import { type OutputUnit, Validator } from "@cfworker/json-schema";
import { readDate } from "../base/dates";
import { messageOf, type Problem, problem } from "../base/problems";
import { isEmpty, toJson } from "../base/values";
import { type Note, placeOfProperty, tagsOf } from "../vault/note";

type Schema = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Schema => typeof value === "object" && value !== null;

/** The property names that a schema mentions, at its top level. */
function propertyNamesIn(schema: unknown): string[] {
  if (!isObject(schema)) return [];
  const { properties, required, allOf } = schema;
  const named = [
    isObject(properties) ? Object.keys(properties) : [],
    Array.isArray(required) ? required.map(String) : [],
  ];
  return [...named.flat(), ...(Array.isArray(allOf) ? allOf.flatMap(propertyNamesIn) : [])];
}

const stepsOf = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((step) => decodeURI(step).replaceAll("~1", "/").replaceAll("~0", "~"));

const valueAtPointer = (root: unknown, pointer: string): unknown =>
  stepsOf(pointer).reduce((value, step) => (isObject(value) ? value[step] : undefined), root);

/** An error for one of these keywords only repeats an error further inside. */
const WRAPPERS = new Set([
  "properties",
  "items",
  "prefixItems",
  "allOf",
  "$ref",
  "if",
  "additionalProperties",
  "patternProperties",
]);

const TYPE_NAMES: Schema = {
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list",
};

/** Checks a note's own properties against a JSON Schema. A property that the site fills in never counts as missing. */
export function checkSchema(note: Note, schema: Schema, isFilledIn: (name: string) => boolean): Problem[] {
  const spellings = new Map(propertyNamesIn(schema).map((name) => [name.toLowerCase(), name]));
  const own = [...note.properties].filter(
    ([name, value]) => !isEmpty(value) && (spellings.has(name.toLowerCase()) || !/^publish(-|$)/i.test(name)),
  );
  const instance = Object.fromEntries(
    own.map(([name, value]) => [
      spellings.get(name.toLowerCase()) ?? name,
      /^tags$/i.test(name) && typeof value === "string" ? tagsOf(note.properties) : toJson(value),
    ]),
  );
  let errors: OutputUnit[];
  try {
    // The validator marks the schema that it is given, so it gets a copy.
    ({ errors } = new Validator(structuredClone(schema), "2020-12", false).validate(instance));
  } catch (error) {
    return [
      problem("schema", `The site's schema cannot be used: ${messageOf(error)} Mend it in the settings.`, {
        note: note.file.path,
      }),
    ];
  }
  const faults = new Map<string, Problem>();
  // Obsidian writes a time with no zone, which neither of JSON Schema's two formats takes.
  const isDate = ({ keyword, keywordLocation, instanceLocation }: OutputUnit): boolean => {
    const value = keyword === "format" ? valueAtPointer(instance, instanceLocation) : undefined;
    const format = valueAtPointer(schema, keywordLocation);
    return (
      typeof value === "string" &&
      (format === "date" || (format === "date-time" && value.length > 10)) &&
      readDate(value) !== undefined
    );
  };
  for (const unit of errors.filter((each) => !WRAPPERS.has(each.keyword) && !isDate(each))) {
    const missing = unit.keyword === "required" ? /"(.*)"/.exec(unit.error)?.[1] : undefined;
    const [name = missing ?? ""] = stepsOf(unit.instanceLocation);
    if (faults.has(name) || (name === missing && isFilledIn(name))) continue;
    const held = JSON.stringify(valueAtPointer(instance, unit.instanceLocation)).slice(0, 200);
    const message =
      name === missing
        ? `It needs the property "${name}". Add it, with a value.`
        : `${name ? `"${name}" holds ${held}` : "Its properties do not fit the schema"}, but ${describeRule(unit, valueAtPointer(schema, unit.keywordLocation))}`;
    const place = placeOfProperty(note, name);
    faults.set(
      name,
      problem("schema", message, name ? { ...place, line: place.line ?? 1 } : { note: note.file.path, line: 1 }),
    );
  }
  return [...faults.values()];
}

function describeRule({ keyword, error }: OutputUnit, rule: unknown): string {
  const choices = [rule].flat();
  if (keyword === "false") return "the site's schema does not allow that property. Remove it.";
  if (rule !== undefined && keyword === "type")
    return `it must be ${choices.map((type) => String(TYPE_NAMES[String(type)] ?? type)).join(" or ")}.`;
  if (rule !== undefined && ["enum", "const"].includes(keyword))
    return `it must be one of: ${choices.map((choice) => JSON.stringify(choice)).join(", ")}.`;
  if (rule === "date") return "it must be a date such as 2024-03-31.";
  return `the site's schema says: ${error.replace(/^Instance\b/, "It")}`;
}
