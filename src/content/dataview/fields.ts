import { bareNameOf, type VaultPath } from "../../base/paths";
import { fromJson, isRecord } from "../../base/values";
import { dataviewFieldName, isArray, isDateTime, isDuration, isLink } from "../../syntax/plugins/dataview-values";
import { tagsOf } from "../../vault/note";
import type { Holds, QueryField } from "./inspect";

export type DataviewFields = Readonly<Record<string, unknown>>;

/** Properties that are never sent, but whose values are no secret once the page is live. */
const CONTROL_PROPERTIES = ["publish", "draft"];

/**
 * Whether a value that Dataview has indexed is just what the note's published properties say. Dataview also takes
 * fields from dropped properties and from the text, comments included, and does not tell which came from where.
 */
export function isPublic(
  { name, isOfFile }: QueryField,
  indexed: unknown,
  note: VaultPath,
  properties: DataviewFields,
): boolean {
  if (isOfFile && name === "day") return indexed === null || isPublicDay(indexed, note, properties);
  if (isOfFile) return isArray(indexed) && indexed.every((entry) => isListed(name, String(entry), properties));
  if (indexed === null || (CONTROL_PROPERTIES.includes(name) && typeof indexed === "boolean")) return true;
  return Object.entries(properties).some(
    ([key, value]) =>
      [key, dataviewFieldName(key)].includes(name) &&
      (isSame(indexed, value) || (/^tags$/i.test(key) && isSameTags(indexed, value))),
  );
}

export function holdsIn(values: readonly unknown[]): Holds {
  const leaves = values.flatMap(leavesOf);
  const linksAsText = leaves.some((leaf) => typeof leaf === "string" && /\[\[|\]\((?!https?:)/.test(leaf));
  return {
    links: linksAsText || leaves.some(isLink),
    linksAsText,
    dates: leaves.some(isDateTime),
  };
}

function leavesOf(value: unknown): unknown[] {
  if (isLink(value) || isDateTime(value) || isDuration(value)) return [value];
  return isArray(value) || isRecord(value) ? Object.values(value).flatMap(leavesOf) : [value];
}

function isListed(name: string, entry: string, properties: DataviewFields): boolean {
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

/** Dataview takes `file.day` from a field named `date` or `day` in any letter case, or else from the file's name. */
function isPublicDay(indexed: unknown, note: VaultPath, properties: DataviewFields): boolean {
  const name = bareNameOf(note);
  const inName = (/(\d{4})-(\d\d)-(\d\d)/.exec(name) ?? /(\d{4})(\d\d)(\d\d)/.exec(name))?.slice(1).join("-");
  const typed = Object.entries(properties).flatMap(([key, value]) => (/^da(te|y)$/i.test(key) ? leavesOf(value) : []));
  return [inName, ...typed].some((text) => typeof text === "string" && isReadingOf(text, indexed));
}

/** Dataview keeps `tags: trip` and `["#trip"]` as typed, and the published property is always a list without `#`. */
function isSameTags(indexed: unknown, published: unknown): boolean {
  const isPlain = [indexed].flat().every((tag) => tag === null || typeof tag !== "object");
  return isPlain && JSON.stringify(tagsOf(new Map([["tags", fromJson(indexed)]]))) === JSON.stringify(published);
}

/** A field that the text repeats comes as a longer list, and so differs. */
function isSame(indexed: unknown, typed: unknown): boolean {
  if (indexed === null || indexed === typed) return true;
  if (isArray(typed)) {
    return (
      isArray(indexed) && typed.length === indexed.length && indexed.every((entry, at) => isSame(entry, typed[at]))
    );
  }
  if (isRecord(typed))
    return isRecord(indexed) && Object.entries(indexed).every(([key, entry]) => isSame(entry, typed[key]));
  return typeof typed === "string" && isReadingOf(typed, indexed);
}

/** Dataview reads links, dates and durations out of text, and Pressroom keeps `007` and `True` as typed. */
function isReadingOf(text: string, indexed: unknown): boolean {
  if (isLink(indexed)) {
    const shown = [bareNameOf(indexed.path), typeof indexed.display === "string" ? indexed.display : ""];
    return /^!?\[\[/.test(text) && shown.every((words) => folded(text).includes(folded(words)));
  }
  if (isDateTime(indexed)) {
    const { year, month, day, hour, minute, second } = indexed;
    const parts =
      text
        .replace(/(?<=T[\d:]+)[^\d:].*/, "")
        .match(/\d+/g)
        ?.map(Number) ?? [];
    const UNLESS_TYPED = [NaN, NaN, 1, 0, 0, 0];
    return [year, month, day, hour, minute, second].every((part, at) => part === (parts[at] ?? UNLESS_TYPED[at]));
  }
  if (isDuration(indexed))
    return Math.abs(indexed.toMillis() - millisecondsIn(text)) <= Math.abs(indexed.toMillis()) / 10;
  if (typeof indexed === "number") return Number(text) === indexed;
  return typeof indexed === "boolean" && text.toLowerCase() === String(indexed);
}

const folded = (text: string): string => text.normalize("NFC").toLowerCase();

/** Roughly, since months and years have no one length. */
function millisecondsIn(duration: string): number {
  const SECONDS: Readonly<Record<string, number>> = {
    s: 1,
    m: 60,
    h: 3600,
    d: 86_400,
    w: 604_800,
    mo: 2_592_000,
    y: 31_536_000,
  };
  const parts = Array.from(duration.matchAll(/(-?\d{1,15}(?:\.\d{1,15})?) ?(mo|[smhdwy])/g));
  return parts.reduce((sum, [, amount, unit = ""]) => sum + Number(amount) * 1000 * (SECONDS[unit] ?? NaN), 0);
}
