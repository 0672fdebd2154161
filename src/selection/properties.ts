import { isoFormOf } from "../base/dates";
import { namesIn } from "../base/patterns";
import { AsTyped, isEmpty, isList, type Properties, spellingOf, type Value } from "../base/values";
import type { Site } from "../settings/schema";
import type { PageRules } from "../settings/settings";
import { type Note, tagsOf } from "../vault/note";

const CONTROL_PROPERTIES =
  /^publish(-secrets|-templates|-announce|-former-urls|-unlisted|-post(-url|-id)?|-kept-.+)?:?$/i;

/** Property names that go out in lower case: Obsidian takes them in any case, but generators do not. */
const WELL_KNOWN =
  /^(title|date|tags|aliases|description|summary|slug|permalink|draft|password|cssclasses|categories)$/i;

export const DATE_NAME = /date|^(created|updated|(last_?)?modified|lastmod|published)$/i;

/** A date such as `March 5, 2024` in the form that generators read. Any other value stays as it is. */
export function withIsoDate(name: string, value: Value): Value {
  const iso = typeof value === "string" && DATE_NAME.test(name) ? isoFormOf(value) : undefined;
  return iso ? new AsTyped(iso) : value;
}

export function isDropped(name: string, { dropProperties, keepProperties, select }: Site): boolean {
  const isAmong = (names: readonly string[]): boolean =>
    names.some((listed) => listed.toLowerCase() === name.toLowerCase());
  // Without its password a guarded page would go out unguarded, and without its mark a draft as a finished page.
  if (name.toLowerCase() === "password" || (select?.sendDrafts && name.toLowerCase() === "draft")) return false;
  return (
    CONTROL_PROPERTIES.test(name) ||
    isAmong(dropProperties ?? []) ||
    (keepProperties !== undefined && !isAmong(keepProperties))
  );
}

export function publishedName(name: string, { renameProperties = {} }: Site): string {
  const renamed = Object.entries(renameProperties).find(([from]) => from.toLowerCase() === name.toLowerCase());
  return renamed?.[1] ?? (WELL_KNOWN.test(name) ? name.toLowerCase() : name);
}

/** The properties that may leave the vault, under the note's own names. */
export function publicProperties({ properties }: Note, site: Site): Properties {
  const tags = spellingOf(properties, "tags");
  const isTagList = (value: Value): boolean => !isEmpty(value) && !(isList(value) && value.some((tag) => isList(tag)));
  const kept = new Map<string, Value>();
  properties.forEach((value, name) => {
    if (!isDropped(name, site))
      kept.set(name, name === tags && isTagList(value) ? tagsOf(properties) : withIsoDate(name, value));
  });
  return kept;
}

/** Whether a schema, or one that a section adds to it, requires the property that goes out under this name. */
export function isRequired(published: string, schema: unknown, site: Site): boolean {
  if (typeof schema !== "object" || schema === null) return false;
  const listAt = (key: string): unknown[] => [Reflect.get(schema, key) ?? []].flat();
  return (
    listAt("required").some((name) => publishedName(String(name), site).toLowerCase() === published.toLowerCase()) ||
    listAt("allOf").some((part) => isRequired(published, part, site))
  );
}

/** Adds the dropped properties that a default is made from, since their values reach the page too. */
export function withPropertiesUsedByDefaults(kept: Properties, note: Note, { defaults }: PageRules): Properties {
  if (!defaults) return kept;
  const named = new Set(namesIn(JSON.stringify(defaults)).map((name) => name.toLowerCase()));
  return new Map([
    ...[...note.properties].filter(([name]) => !kept.has(name) && named.has(name.toLowerCase())),
    ...kept,
  ]);
}
