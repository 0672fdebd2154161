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
import { tagsIn, withoutUnusedFootnotes } from "../../syntax/body";
import { placeOfProperty, tagsOf } from "../../vault/note";
import { namesIn } from "../../base/patterns";
import { isDropped, publishedName } from "../../selection/properties";
import type { Scope } from "./output";
import { PLAIN_TEXT_PROPERTIES } from "../../syntax/property-text";
import { namesAttachment, renderProperty } from "./property-links";
import { renderQuartoProperty } from "./quarto";
import { sourceLanguageOf } from "./source-notes";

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
  for (const [name, value] of site.tagsFromText && !isDropped("tags", site) ? withTagsOfText(kept, scope) : kept) {
    const published = publishedName(name, site);
    const isRenamed = published.toLowerCase() !== name.toLowerCase();
    // If two properties end up under one name, the renamed one wins.
    if (!isEmpty(properties.get(published)) && (isEmpty(value) || !isRenamed)) continue;
    const place = placeOfProperty(note, name);
    const render = (part: Value): Value => renderProperty(published, part, scope, place);
    const rendered =
      sourceLanguageOf(scope) === "qmd" ? renderQuartoProperty(published, value, scope, place, render) : render(value);
    const shape = isRenamed ? nestingOf(published) : undefined;
    if (!shape) properties.set(published, rendered);
    else if (isEmpty(rendered)) continue;
    else if (shape.isList) nested.push([shape.path, [rendered].flat()]);
    // A map is in the site's shape already.
    else if (isMap(rendered)) nested.unshift([shape.path.slice(0, -1), rendered]);
    else nested.push([shape.path, rendered]);
  }
  for (const [path, value] of nested) properties = withValueAt(properties, path, value);
  for (const name of note.properties.keys()) {
    if (isDropped(name, site) && !/^publish/i.test(name))
      output.leaveOut("property", name, placeOfProperty(note, name));
  }
  const lacking = Object.entries({ ...rules.defaults, ...featureDefaults }).filter(([name]) =>
    isEmpty(valueOf(properties, name)),
  );
  const defaults = new Map(
    lacking.map(([name, value]) => {
      const rendered = renderProperty(name, fromJson(value), scope, { note: note.file.path });
      return [
        spellingOf(properties, name) ?? name,
        PLAIN_TEXT_PROPERTIES.test(name) ? rendered : withAttachments(rendered, properties, scope),
      ];
    }),
  );
  return { properties, defaults };
}

/** Of tags that differ only in letter case, which Obsidian takes for one, the first stays. */
function withTagsOfText(kept: Properties, { body }: Scope): Properties {
  const tags = new Map<string, string>();
  for (const tag of [...tagsOf(kept), ...tagsIn(withoutUnusedFootnotes(body))])
    if (!tags.has(tag.toLowerCase())) tags.set(tag.toLowerCase(), tag);
  return tags.size === 0 ? kept : new Map(kept).set(spellingOf(kept, "tags") ?? "tags", [...tags.values()]);
}

/** Reads a nested or list name, such as `cover.image` or `images[]`. Gives undefined for a plain name. */
export function nestingOf(name: string): { path: string[]; isList: boolean } | undefined {
  const isList = name.endsWith("[]");
  const path = (isList ? name.slice(0, -2) : name).split(".");
  return !path.includes("") && (isList || path.length > 1) ? { path, isList } : undefined;
}

export function withValueAt(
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
    return own && namesAttachment(own, scope) ? renderProperty(name, own, scope, placeOfProperty(note, name)) : text;
  });
  return isList(filled) ? filled.filter((entry) => entry !== null) : filled;
}
