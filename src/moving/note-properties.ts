import { AsTyped, textsOf, toJson, type Value } from "../base/values";
import type { Post } from "../formats/post";
import { KEPT_PREFIX, postPropertiesOf } from "../selection/imported";
import { markingFor } from "../selection/marking";
import { findSecret } from "../selection/secrets";
import type { Site } from "../settings/schema";

/**
 * The name in the note for a post's property. It gets `KEPT_PREFIX` if publishing would rename or drop it, or convert a
 * link in it.
 */
function nameInNote(name: string, value: Value, site: Site, post: Post): string {
  const renamed =
    Object.entries(site.renameProperties ?? {}).find(([from, to]) => to === name && !post.properties.has(from))?.[0] ??
    name;
  const [back] = postPropertiesOf({ properties: new Map([[renamed, value]]) }, site).keys();
  return back === name && !JSON.stringify(toJson(value)).includes("[[") ? renamed : KEPT_PREFIX + name;
}

/** A post's properties as a note has them, with what makes the site select that note. */
export function propertiesForNote(post: Post, site: Site): Map<string, Value> {
  const isBare = (name: string, value: string): boolean =>
    post.head
      ?.split("\n")
      .some((line) => line.trim().startsWith(name) && /^[^"']*$/.test(line) && line.includes(value.slice(0, 10))) ??
    false;
  const properties = new Map<string, Value>();
  for (const [name, value] of post.properties) {
    // A date that was written without quotes is a date to the generator, and not text.
    const isDate =
      typeof value === "string" && /^\d{4}-\d\d?-\d\d?([T ][\d:. +Z-]+)?$/.test(value) && isBare(name, value);
    properties.set(nameInNote(name, value, site, post), isDate ? new AsTyped(value) : value);
  }
  for (const [name, value] of Object.entries(markingFor(site) ?? {}))
    properties.set(name, name === "tags" ? [...textsOf(properties.get(name)), value] : value);
  // What looks like a secret is public already, so it must not hold the note back.
  if (findSecret(post.text) ?? findSecret(post.head ?? "")) properties.set("publish-secrets", true);
  return properties;
}
