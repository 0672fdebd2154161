import { slugOf } from "../../base/slug";

/** Where the files go that give each folder and each tag a page on the starter. */
export const LIST_PAGES = "_pages/lists";

/** Together these keep a key under the 1,024 characters that Jekyll's parser allows. */
export const MOST_LEVELS = 8;
const LONGEST_SLUG = 60;

export const shortSlugOf = (name: string): string => Array.from(slugOf(name)).slice(0, LONGEST_SLUG).join("");

/** A tag's part of its page's address. */
export const tagKey = (tag: string): string =>
  tag.split("/").filter(Boolean).slice(0, MOST_LEVELS).map(shortSlugOf).join("/") || shortSlugOf(tag);
