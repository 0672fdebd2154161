import {
  fromJson,
  isEmpty,
  isList,
  isMap,
  mapTexts,
  type Properties,
  spellingOf,
  type Value,
  valueOf,
} from "../../base/values";
import type { PageRules } from "../../settings/settings";
import { placeOf } from "../../vault/note";
import { namesIn } from "../patterns";
import { isDropped, publishedName } from "../properties";
import type { Scope } from "./output";
import { namesAttachment, renderProperty, WORDS } from "./property-links";

/** The note's public properties under the site's names, and the site's defaults for those that it lacks. */
export function renderProperties(
  kept: Properties,
  rules: PageRules,
  scope: Scope,
  featureDefaults: PageRules["defaults"] = {},
): { properties: Properties; defaults: Properties } {
  const { note, output } = scope;
  const { site } = output.context.sources.vaultIndex;
  let properties = new Map<string, Value>();
  const nested: [path: string[], value: Value][] = [];
  for (const [name, value] of kept) {
    const published = publishedName(name, site);
    const isRenamed = published.toLowerCase() !== name.toLowerCase();
    // Of two that end up under one name, the one that the site renames is the one that it wants.
    if (!isEmpty(properties.get(published)) && (isEmpty(value) || !isRenamed)) continue;
    const rendered = renderProperty(published, value, scope, placeOf(note, name));
    const path = isRenamed && /^[^.]+(\.[^.]+)+$/.test(published) ? published.split(".") : undefined;
    if (isRenamed && /.\[\]$/.test(published)) {
      if (!isEmpty(rendered)) nested.push([published.slice(0, -2).split("."), [rendered].flat()]);
    } else if (!path) properties.set(published, rendered);
    // A map is in the site's shape already.
    else if (isMap(rendered)) nested.unshift([path.slice(0, -1), rendered]);
    else if (!isEmpty(rendered)) nested.push([path, rendered]);
  }
  for (const [path, value] of nested) properties = withValueAt(properties, path, value);
  for (const name of note.properties.keys()) {
    if (isDropped(name, site) && !/^publish/i.test(name)) output.leaveOut("property", name, placeOf(note, name));
  }
  const lacking = Object.entries({ ...rules.defaults, ...featureDefaults }).filter(([name]) =>
    isEmpty(valueOf(properties, name)),
  );
  const defaults = new Map(
    lacking.map(([name, value]) => {
      const rendered = renderProperty(name, fromJson(value), scope, { note: note.file.path });
      return [
        spellingOf(properties, name) ?? name,
        WORDS.test(name) ? rendered : withAttachments(rendered, properties, scope),
      ];
    }),
  );
  return { properties, defaults };
}

function withValueAt(
  outer: Value | undefined,
  [name = "", ...rest]: readonly string[],
  value: Value,
): Map<string, Value> {
  const map = new Map(isMap(outer) ? outer : []);
  return map.set(name, rest.length > 0 ? withValueAt(map.get(name), rest, value) : value);
}

/**
 * Fills in each pattern that stands for an attachment, which has to be sent. Patterns are otherwise filled in once the
 * page is placed, where a property that is dropped or renamed gives only its words.
 */
function withAttachments(value: Value, published: Properties, scope: Scope): Value {
  const { note } = scope;
  const filled = mapTexts(value, (text) => {
    const [name = ""] = namesIn(text);
    const own = text === `{${name}}` && isEmpty(valueOf(published, name)) ? valueOf(note.properties, name) : undefined;
    return own && namesAttachment(own, scope) ? renderProperty(name, own, scope, placeOf(note, name)) : text;
  });
  return isList(filled) ? filled.filter((entry) => entry !== null) : filled;
}
