import { textOf } from "../../base/values";
import { isInEvery, namesWhere, valuesInPosts } from "../evidence/posts";
import { guessed } from "../finding";
import type { Evidence, Topic } from "../site-model";

const OTHER_DATE = /mod|updat|revis|edit|expir|last|end/i;

function dateName({ kind, collection, posts }: Evidence): string | undefined {
  const fields = (collection?.fields ?? []).filter(
    ({ type, name }) => type === "date" || /date(time)?$|^(published|created)(At|On)$/i.test(name),
  );
  const used = namesWhere(posts, (_, value) => /^\d{4}-\d\d-\d\d|^\w+ \d\d?,? \d{4}$/.test(textOf(value) ?? ""));
  return [
    ...fields.filter(({ isRequired }) => isRequired).map(({ name }) => name),
    ...used.filter((name) => name === "date"),
    ...used.filter((name) => valuesInPosts(posts, name).length * 2 > posts.length),
    ...fields.map(({ name }) => name),
    ...(kind.date === "needed" ? ["date"] : []),
  ].find((name) => !OTHER_DATE.test(name));
}

export const date: Topic = (evidence) => {
  const { kind, collection, posts } = evidence;
  const name = kind.date === "unused" ? undefined : dateName(evidence);
  if (name === undefined) return [];
  const field = collection?.fields.find((each) => each.name === name);

  const isNeeded = kind.date === "needed" || field?.isRequired === true || isInEvery(posts, name);
  // YAML reads a date without quotes as a Date, which code that expects text fails on.
  const areQuoted =
    posts.length > 0 && posts.every(({ head }) => [`"`, `'`].some((quote) => head?.includes(`${name}: ${quote}`)));
  const isText = field ? field.type === "string" : kind.readsPropertiesInCode === true && areQuoted;
  const sentences = [
    name === "date" ? "" : `Your site calls a post's date "${name}".`,
    isNeeded ? "A note without a date gets the day that its file was made." : "",
    isText ? "Dates are written in quotes." : "",
  ].filter(Boolean);
  if (sentences.length === 0) return [];
  return guessed(sentences.join(" "), {
    renameProperties: name === "date" ? undefined : { date: name },
    defaults: isNeeded ? { [name]: "{created}" } : undefined,
    quoteDates: isText || undefined,
  });
};
