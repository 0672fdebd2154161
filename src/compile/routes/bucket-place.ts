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

/** An object's URL is a whole address, where every other is from the site's root. */
export const isObjectUrl = (url: string): boolean => /^https?:\/\//.test(url);

/** `name` is a slug and a hash, so it needs no encoding. */
export function placeInBucket(bucket: BucketSettings, name: string): SitePlace {
  const prefix = tidyFolder(bucket.prefix ?? "");
  const folder = joinPath(withoutTrailingSlash(bucket.url), encodeKey(prefix)).replace(/['()*]/g, percentEscape);
  return { path: rootOf(bucket) + joinPath(prefix, name), url: `${folder}/${name}` };
}

export const encodeKey = (key: string): string => key.split("/").map(encodeURIComponent).join("/");

/** In path style, which S3 and R2 both take, unless the endpoint names the bucket already, as their dashboards do. */
export function addressOfBucket({ endpoint, name, url }: BucketSettings): string {
  const address = withoutTrailingSlash(endpoint);
  const { hostname, pathname } = new URL(address);
  const isInHost = hostname.startsWith(`${name}.`) && /^s3[.-]/.test(hostname.slice(name.length + 1));
  // A public address that ends in the name shows that the site's objects already lie in a folder of that name.
  const isNamed = pathname.endsWith(`/${name}`) || (isInHost && !withoutTrailingSlash(url).endsWith(`/${name}`));
  return isNamed ? address : `${address}/${name}`;
}

function rootOf(bucket: BucketSettings): string {
  return `bucket:${fingerprint(addressOfBucket(bucket)).slice(0, 8)}/`;
}

function withoutTrailingSlash(address: string): string {
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/+$/, "");
}
