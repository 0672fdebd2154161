import { fromJson, isEmpty, type Properties, spellingOf, type Value, valueOf } from "../../base/values";
import type { PageRules } from "../../settings/settings";
import { placeOf } from "../../vault/note";
import { isDropped, publishedName } from "../properties";
import type { Scope } from "./output";
import { renderProperty } from "./property-links";

/** The note's public properties under the site's names, and the site's defaults for those that it lacks. */
export function renderProperties(
  kept: Properties,
  rules: PageRules,
  scope: Scope,
): { properties: Properties; defaults: Properties } {
  const { note, output } = scope;
  const { site } = output.context.sources.vaultIndex;
  const properties = new Map<string, Value>();
  for (const [name, value] of kept) {
    const published = publishedName(name, site);
    // Of two that end up under one name, the one that the site renames is the one that it wants.
    if (!isEmpty(properties.get(published)) && (isEmpty(value) || published.toLowerCase() === name.toLowerCase()))
      continue;
    properties.set(published, renderProperty(published, value, scope, placeOf(note, name)));
  }
  for (const name of note.properties.keys()) {
    if (isDropped(name, site) && !/^publish/i.test(name)) output.leaveOut("property", name, placeOf(note, name));
  }
  const lacking = Object.entries(rules.defaults ?? {}).filter(([name]) => isEmpty(valueOf(properties, name)));
  const place = { note: note.file.path };
  const defaults = new Map(
    lacking.map(([name, value]) => [
      spellingOf(properties, name) ?? name,
      renderProperty(name, fromJson(value), scope, place),
    ]),
  );
  return { properties, defaults };
}
