import { isDateTime, isDuration, isLink, isList, isRecord } from "./answer";
import type { Field, Holds } from "./inspect";

export type Properties = Readonly<Record<string, unknown>>;

/** Never sent, though every page on the site tells what they say. */
const CONTROL_PROPERTIES = ["publish", "draft"];

/**
 * Whether a value that Dataview has indexed is just what the note's published properties say. Dataview also takes
 * fields from dropped properties and from the text, comments included, and does not tell which came from where.
 */
export function isPublic({ name, isOfFile }: Field, indexed: unknown, properties: Properties): boolean {
  if (isOfFile) return isList(indexed) && indexed.every((entry) => isListed(name, String(entry), properties));
  if (indexed === null || (CONTROL_PROPERTIES.includes(name) && typeof indexed === "boolean")) return true;
  return Object.entries(properties).some(
    ([key, value]) => [key, simplified(key)].includes(name) && isSame(indexed, value),
  );
}

export function holdsIn(values: readonly unknown[]): Holds {
  const leaves = values.flatMap(leavesOf);
  return {
    links: leaves.some((leaf) => isLink(leaf) || (typeof leaf === "string" && leaf.includes("[["))),
    dates: leaves.some(isDateTime),
  };
}

function leavesOf(value: unknown): unknown[] {
  if (isLink(value) || isDateTime(value) || isDuration(value)) return [value];
  return isList(value) || isRecord(value) ? Object.values(value).flatMap(leavesOf) : [value];
}

/** Dataview lets `due-date` stand for `Due Date`. */
function simplified(key: string): string {
  return key
    .toLowerCase()
    .replace(/\s/g, "-")
    .replace(/[^\p{L}\p{Extended_Pictographic}\d_-]/gu, "");
}

function isListed(name: string, entry: string, properties: Properties): boolean {
  const isAlias = name === "aliases";
  const typed = Object.entries(properties)
    .filter(([key]) => (isAlias ? /^alias(es)?$/i : /^tags?$/i).test(key))
    .flatMap(([, value]) => leavesOf(value).map(String));
  if (isAlias) return typed.some((aliases) => aliases.includes(entry));
  // `file.tags` has `#a` as well as `#a/b`.
  return typed
    .flatMap((tags) => tags.split(/[,\s]+/))
    .some((tag) => `#${tag.replace(/^#/, "")}/`.startsWith(`${entry}/`));
}

/** A field that the text repeats comes as a longer list, and so differs. */
function isSame(indexed: unknown, typed: unknown): boolean {
  if (isList(indexed))
    return isList(typed) && typed.length === indexed.length && indexed.every((entry, at) => isSame(entry, typed[at]));
  if (isLink(indexed)) return typeof typed === "string" && /^!?\[\[.*\]\]$/.test(typed) && !typed.includes("%%");
  if (isDateTime(indexed))
    return typed instanceof Date || (typeof typed === "string" && typed.startsWith(String(indexed.year)));
  if (isDuration(indexed)) return typeof typed === "string" && /^-?\d/.test(typed);
  if (isRecord(indexed))
    return isRecord(typed) && Object.entries(indexed).every(([key, entry]) => isSame(entry, typed[key]));
  if (indexed === null || indexed === typed) return true;
  // Pressroom keeps `007` and `True` as typed.
  if (typeof indexed === "number") return typeof typed === "string" && Number(typed) === indexed;
  return typeof indexed === "boolean" && typeof typed === "string" && typed.toLowerCase() === String(indexed);
}
