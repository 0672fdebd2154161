import { percentEscape } from "../../base/characters";
import { fingerprint } from "../../base/hash";
import { joinPath, tidyFolder } from "../../base/paths";
import type { SitePlace } from "../../generators/generator";
import type { BucketSettings } from "../../settings/schema";

/** An attachment in a bucket has the path `bucket:<hash of the bucket's address>/<key>`. No file's path holds a colon. */
export const isObjectPath = (path: string): boolean => path.startsWith("bucket:");

export const keyOfObject = (path: string): string => path.slice(path.indexOf("/") + 1);

export const isInBucket = (path: string, bucket?: BucketSettings): boolean =>
  bucket !== undefined && path.startsWith(rootOf(bucket));

/** Whether a URL is that of a bucket's object. Only those are absolute: all others start from the site's root. */
export const isObjectUrl = (url: string): boolean => /^https?:\/\//.test(url);

/** `name` is a slug and a hash, so it needs no encoding. */
export function placeInBucket(bucket: BucketSettings, name: string): SitePlace {
  const prefix = tidyFolder(bucket.prefix ?? "");
  const folder = joinPath(withoutTrailingSlash(bucket.url), encodeKey(prefix)).replace(/['()*]/g, percentEscape);
  return { path: rootOf(bucket) + joinPath(prefix, name), url: `${folder}/${name}` };
}

export const encodeKey = (key: string): string => key.split("/").map(encodeURIComponent).join("/");

/**
 * The bucket's address in path style, which S3 and R2 both take. R2's dashboard gives an endpoint that already has the
 * name.
 */
export function addressOfBucket({ endpoint, name }: BucketSettings): string {
  const address = withoutTrailingSlash(endpoint);
  return new URL(address).pathname.endsWith(`/${name}`) ? address : `${address}/${name}`;
}

function rootOf(bucket: BucketSettings): string {
  return `bucket:${fingerprint(addressOfBucket(bucket)).slice(0, 8)}/`;
}

function withoutTrailingSlash(address: string): string {
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/+$/, "");
}
