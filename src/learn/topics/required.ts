import type { Site } from "../../settings/schema";
import type { SchemaField } from "../evidence/collections";
import { isInEvery, namesWhere } from "../evidence/posts";
import { type Finding, guessed, quotedList, unknown } from "../finding";
import type { Evidence, Topic } from "../site-model";

/** Pressroom writes these itself, or puts any value into the right form. */
const NEEDS_NO_CHECK = /^(title|slug|tags|draft)$/;

/** A schema is checked against a note's own properties, so it has the note's names. */
function nameInNotes(published: string, { renameProperties = {} }: Site): string {
  return Object.entries(renameProperties).find(([, to]) => to.replace(/[.[].*/, "") === published)?.[0] ?? published;
}

function ruleFor({ name, type, choices, minLength, maxLength }: SchemaField): object | undefined {
  if (choices) return { enum: choices };
  if (minLength ?? maxLength) return { type: NEEDS_NO_CHECK.test(name) ? undefined : type, minLength, maxLength };
  if (type === "date") return { type: "string", pattern: String.raw`^\d{4}-\d\d?-\d\d?` };
  return NEEDS_NO_CHECK.test(name) || !type || type === "image" || type === "object" ? undefined : { type };
}

/** What the site's own schema asks of a post becomes ours, so that a note which would fail the build is held back. */
export const required: Topic = (evidence, site) => {
  const { collection, posts } = evidence;
  if (!collection?.fields.length) return inEveryPost(evidence, site);
  const { fields, isStrict } = collection;
  // A post that lacks a property and builds shows that its declaration was misread.
  const needed = fields.filter(
    ({ name, isRequired }) =>
      isRequired && !/^(title|slug)$/.test(name) && posts.every(({ properties }) => properties.has(name)),
  );
  const empty = needed.flatMap(({ name, type }) => {
    const value = type === "array" ? [] : type === "boolean" ? /^(is)?publish/i.test(name) : undefined;
    return value === undefined || site.defaults?.[name] !== undefined ? [] : [[name, value] as const];
  });
  const defaults = { ...site.defaults, ...Object.fromEntries(empty) };
  const toGive = needed.filter(({ name }) => !(name in defaults)).map(({ name }) => nameInNotes(name, site));
  const rules = fields.flatMap((field) => {
    const rule = ruleFor(field);
    const name = nameInNotes(field.name, site);
    // A cover is a link in the note, whatever shape it takes on the site.
    return rule && name !== "cover" ? [[name, rule] as const] : [];
  });
  const text = toGive.length > 0 ? `Every note needs ${quotedList(toGive)}. ` : "";
  return guessed(`${text}A note that does not fit the site's schema is held back, so that the site still builds.`, {
    schema: { required: needed.map(({ name }) => nameInNotes(name, site)), properties: Object.fromEntries(rules) },
    defaults: empty.length > 0 ? Object.fromEntries(empty) : undefined,
    keepProperties: isStrict && !site.keepProperties ? fields.map(({ name }) => nameInNotes(name, site)) : undefined,
  });
};

/** With no schema to read, only the site's code knows whether it can do without these. */
function inEveryPost({ kind, posts }: Evidence, site: Site): Finding[] {
  if (!kind.readsPropertiesInCode || posts.length < 2) return [];
  const names = namesWhere(
    posts,
    (name) => isInEvery(posts, name) && !NEEDS_NO_CHECK.test(name) && !(name in (site.defaults ?? {})),
  );
  if (names.length === 0) return [];
  const list = quotedList(names.map((name) => nameInNotes(name, site)));
  return unknown(
    `Every post has ${list}, and the site may not build without. If so, require them or give them defaults in the settings.`,
  );
}
