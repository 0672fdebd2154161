import { isAmbiguousDate, isoFormOf, looksLikeDate, readDate } from "../base/dates";
import { type Problem, problem } from "../base/problems";
import { AsTyped, spellingOf, textOf, valueOf } from "../base/values";
import type { Site } from "../settings/schema";
import { rulesFor } from "../settings/settings";
import { unfinishedMergeIn } from "../vault/conflict-copies";
import { type Note, placeOfProperty, tagsOf } from "../vault/note";
import { badDate } from "./bad-date";
import { checkSchema } from "./check-schema";
import { importedPostOf } from "./imported";
import { hasPassword, passwordOf, isWeakPassword } from "./password";
import { DATE_NAME, isDropped, publishedName } from "./properties";

/** What is wrong with a note that is to have a page: its properties, or an unfinished merge in its text. */
export function checkNote(note: Note, site: Site): Problem[] {
  const problems: Problem[] = [];
  const password = site.encryptPages ? passwordOf(note) : undefined;
  if (password !== undefined && isWeakPassword(password)) {
    const message =
      "Its password is short enough to guess, and anyone with the page can try passwords at speed. Use five random words, or let Pressroom make one by sharing the note.";
    problems.push(problem("weak-password", message, placeOfProperty(note, "password")));
  }
  if (hasPassword(note) && password === undefined && (site.encryptPages || !site.features?.includes("passwords"))) {
    const message = site.encryptPages
      ? "Its password cannot be read as one text, as it was typed. Put it in quotes, on one line."
      : `It has a password, and this site would show it to everyone. Turn on encryptPages, remove the property, or add "passwords" to the site's features if its generator guards such pages.`;
    problems.push(problem("password", message, placeOfProperty(note, "password")));
  }
  // The generator has built an imported post with these properties already, and never sees an encrypted note's.
  const needsNoCheck = importedPostOf(note, site) !== undefined || password !== undefined;
  for (const [name, value] of needsNoCheck ? [] : note.properties) {
    const text = textOf(value);
    if (text === undefined || isDropped(name, site)) continue;
    const isUnread = /^date$/i.test(name) && !looksLikeDate(text) && !isAmbiguousDate(text) && !isoFormOf(text);
    if (isUnread) problems.push(badDate(note, name, "warning"));
    if (!/^\d/.test(text)) continue;
    const isDate = value instanceof AsTyped || DATE_NAME.test(name);
    if (isDate && looksLikeDate(text) && !readDate(text)) problems.push(badDate(note, name));
    if (DATE_NAME.test(name) && isAmbiguousDate(text)) problems.push(badDate(note, name, "warning"));
  }
  if (!needsNoCheck && typeof valueOf(note.properties, "tags") === "string" && tagsOf(note.properties).length > 1) {
    const message =
      "Its tags are one line of text, which Obsidian no longer splits. They go out as a list. Make them one in the note too.";
    problems.push(problem("tags-as-text", message, placeOfProperty(note, "tags")));
  }
  const mergeLine = unfinishedMergeIn(note.text);
  if (mergeLine !== undefined) {
    const message = "It holds both sides of a git merge. Choose between them, and take out git's marks.";
    const place = { note: note.file.path, line: note.firstLine + mergeLine };
    problems.push({ ...problem("conflict-copy", message, place), severity: "error" });
  }
  const { schema, schemaFile, defaults = {} } = rulesFor(site, note.file.path);
  // `withSchemaFiles` leaves only the name of one that it could not read.
  if (schemaFile !== undefined) {
    const message = `It cannot be checked: the schema "${schemaFile}" is missing, cannot be read or checks nothing. It must hold a JSON Schema, or a list of tags. Mend that file, or its path in the settings.`;
    problems.push(problem("schema", message, { note: note.file.path }));
  }
  if (!schema || needsNoCheck) return problems;
  const filledIn = new Map(Object.keys(defaults).map((name) => [name, null]));
  return [
    ...problems,
    ...checkSchema(note, schema, (name) => spellingOf(filledIn, publishedName(name, site)) !== undefined),
  ];
}
