import type { FileContent } from "../../base/files";
import { isInBucket, isObjectPath, keyOfObject } from "../../compile/routes/bucket-place";
import type { BucketSettings } from "../../settings/schema";
import type { Ledgers } from "./ledgers";

/** What a commit needs of the bucket. Objects go by their paths in the ledger. */
export interface ObjectChange {
  /** These go up before the commit. */
  readonly uploads: readonly { readonly path: string; readonly url: string; readonly content: FileContent }[];
  /** The site's ledger lists these now, and will not afterwards. */
  readonly dropped: readonly string[];
  /** The key of each object that any site lists afterwards. */
  readonly usedKeys: ReadonlySet<string>;
}

/** Keys, not paths: two sites may spell one bucket's address in two ways. */
export function keysAmong(paths: Iterable<string>): string[] {
  return [...paths].filter(isObjectPath).map(keyOfObject);
}

export function objectChange(
  uploads: ObjectChange["uploads"],
  next: ReadonlyMap<string, unknown>,
  { own, foreign }: Ledgers,
): ObjectChange {
  return {
    uploads,
    dropped: [...own.media.keys()].filter((path) => isObjectPath(path) && !next.has(path)),
    usedKeys: new Set(keysAmong([...next.keys(), ...foreign])),
  };
}

/** As a plan shows it. */
export function describeObjects(
  { uploads, dropped, usedKeys }: ObjectChange,
  bucket: BucketSettings | undefined,
): { uploaded: string[]; deletedFromBucket: string[] } {
  return {
    uploaded: keysAmong(uploads.map(({ path }) => path)).sort(),
    deletedFromBucket: keysAmong(dropped.filter((path) => isInBucket(path, bucket)))
      .filter((key) => !usedKeys.has(key))
      .sort(),
  };
}
