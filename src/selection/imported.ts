import { type BlobId, fingerprint } from "../base/hash";
import { fileNameOf, type RepoPath } from "../base/paths";
import { type Properties, textOf, toJson, toObject, type Value, valueOf } from "../base/values";
import { isPostPath } from "../formats/post";
import type { SiteUrl } from "../generators/generator";
import type { Site } from "../settings/schema";
import type { Note } from "../vault/note";
import type { VaultFile } from "../vault/vault";
import { hasPassword } from "./password";
import { isDropped, publishedName } from "./properties";

/**
 * An invisible character, which import puts into text that only looks like Obsidian's syntax, and after the start of
 * each of the post's HTML comments. It is taken out again on the way to the site.
 */
export const JOINER = "\u2060";

/** The start of the name of a post's property that would mean something else in a note, such as `aliases`. */
export const KEPT_PREFIX = "publish-kept-";

/** The post that a note was imported from, as its properties say. `docs/existing-site.md` describes them. */
export interface ImportedPost {
  readonly path: RepoPath;
  readonly url: SiteUrl;
  /** The post's file, at the time. */
  readonly blob: BlobId;
  /** `hashOfImport` and `hashOfAddress`, at the time. */
  readonly noteHash: string;
  readonly addressHash: string;
  /** The `imageMark` of each image that came along. */
  readonly images: readonly string[];
}

export function importedPostOf(
  note: Pick<Note, "properties" | "hasMistypedPassword">,
  { id, encryptPages }: Site,
): ImportedPost | undefined {
  const { properties } = note;
  const path = textOf(properties.get("publish-post"));
  if (path === undefined || (encryptPages && hasPassword(note))) return undefined;
  const [siteId, blob = "", noteHash = "", addressHash = "", ...images] =
    textOf(properties.get("publish-post-id"))?.split(" ") ?? [];
  const url = textOf(properties.get("publish-post-url"))?.replace(/^\//, "");
  return siteId === id && url !== undefined && isPostPath(path)
    ? { path, url, blob, noteHash, addressHash, images }
    : undefined;
}

export function propertiesForImport(
  { path, url, blob, noteHash, addressHash, images }: ImportedPost,
  { id }: Site,
): Properties {
  return new Map([
    ["publish-post", path],
    ["publish-post-url", `/${url}`],
    ["publish-post-id", [id, blob, noteHash, addressHash, ...images].join(" ")],
  ]);
}

/** Whether a note's property of this name stays off an imported post. */
const isNotForPost = (name: string, site: Site): boolean =>
  /^(alias(es)?|password|publish(-.*)?)$/i.test(name) ||
  isDropped(name, site) ||
  Object.keys(site.select?.properties ?? {}).includes(name);

/** An imported note's properties, under the names that its post has for them. */
export function postPropertiesOf({ properties }: Pick<Note, "properties">, site: Site): Properties {
  const own = [...properties].flatMap(([name, value]): [string, Value][] => {
    if (name.startsWith(KEPT_PREFIX)) return [[name.slice(KEPT_PREFIX.length), value]];
    const published = publishedName(name, site);
    // A nested name is left to the author, since the post may have that shape already.
    return isNotForPost(name, site)
      ? []
      : [[/[.[]/.test(published) || published === name.toLowerCase() ? name : published, value]];
  });
  return new Map(own);
}

export const hashOfImport = (publicText: string, postProperties: Properties): string =>
  fingerprint(JSON.stringify([publicText.trim(), toObject(postProperties)])).slice(0, 10);

/** A hash of the properties from which a generator may make an address. */
export function hashOfAddress(postProperties: Properties): string {
  const names = ["title", "date", "slug", "category", "categories"];
  return fingerprint(JSON.stringify(names.map((name) => toJson(valueOf(postProperties, name) ?? null)))).slice(0, 6);
}

/** A hash of an image's name, which identifies it, and its size, which shows whether it has changed. */
export const imageMark = ({ path, size }: Pick<VaultFile, "path" | "size">): string =>
  `${fingerprint(fileNameOf(path)).slice(0, 4)}:${size}`;
