import { Refusal } from "../../base/problems";
import type { Site } from "../../settings/schema";
import { publishedName } from "../../selection/properties";

const fieldOf = (object: unknown, key: string): unknown =>
  typeof object === "object" && object !== null ? Reflect.get(object, key) : undefined;

/** What a schema, and those that a section adds to it, say of the property that goes out under this name. */
function rulesOf(published: string, schema: unknown, site: Site): [name: string, rule: unknown][] {
  const own = Object.entries(fieldOf(schema, "properties") ?? {}).filter(
    ([name]) => publishedName(name, site).toLowerCase() === published.toLowerCase(),
  );
  return [...own, ...[fieldOf(schema, "allOf") ?? []].flat().flatMap((part) => rulesOf(published, part, site))];
}

/**
 * The schema is checked against a note's own properties, but the site's build also measures text that Pressroom fills
 * in, such as a title from the file's name. Throws a Refusal if that is too long or too short.
 */
export function checkFilledInLength(published: string, text: string, schema: unknown, site: Site): void {
  for (const [name, rule] of rulesOf(published, schema, site)) {
    const { length } = Array.from(text);
    const [least, most] = [Number(fieldOf(rule, "minLength") ?? 0), Number(fieldOf(rule, "maxLength") ?? Infinity)];
    if (!(length < least || length > most)) continue;
    const limit = length > most ? `at most ${most}` : `at least ${least}`;
    const message = `The "${name}" that it would get has ${length} characters, and the site's schema asks for ${limit}. Give the note a "${name}" that fits.`;
    throw new Refusal("schema", message, { line: 1 });
  }
}
