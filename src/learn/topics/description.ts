import { EXCERPT_CHARACTERS } from "../../compile/pages/page";
import type { SchemaField } from "../evidence/collections";
import { isInEvery, valuesInPosts } from "../evidence/posts";
import { guessed } from "../finding";
import type { Topic } from "../site-model";

const NAMES = [
  "description",
  "summary",
  "excerpt",
  "abstract",
  "blurb",
  "snippet",
  "desc",
  "subtitle",
  "intro",
  "lead",
];

export const description: Topic = ({ kind, collection, posts, templates }) => {
  const fieldOf = (wanted: string): SchemaField | undefined => collection?.fields.find(({ name }) => name === wanted);
  const inMetaTag = /name="description"[^>]{0,200}?(?:page|Params)\.(\w+)/.exec([...templates.values()].join())?.[1];
  const name =
    NAMES.find((each) => fieldOf(each)?.isRequired) ??
    NAMES.find((each) => valuesInPosts(posts, each).length * 2 > (each === "description" ? 0 : posts.length)) ??
    NAMES.find(fieldOf) ??
    // Jekyll makes an excerpt itself, and layouts fall back on it.
    NAMES.find((each) => each === inMetaTag && each !== "excerpt");
  if (name === undefined) return [];
  const { isRequired = false, maxLength = Infinity } = fieldOf(name) ?? {};
  const isFilledIn =
    (isRequired || (kind.readsPropertiesInCode === true && isInEvery(posts, name))) && maxLength > EXCERPT_CHARACTERS;
  const sentences = [
    name === "description" ? "" : `Your site calls a post's description "${name}".`,
    isFilledIn ? "Posts need a description, so a note without one gets its first paragraph." : "",
  ].filter(Boolean);
  if (sentences.length === 0) return [];
  return guessed(sentences.join(" "), {
    renameProperties: name === "description" ? undefined : { description: name },
    defaults: isFilledIn ? { [name]: "{excerpt}" } : undefined,
  });
};
