import type { Work } from "../../base/work";
import type { BucketSettings, Site } from "../../settings/schema";

/** Where a site's attachments go in place of its repository. Expected failures reject with a `Refusal`. */
export interface Bucket {
  put(key: string, bytes: Uint8Array, work: Work): Promise<void>;
  /** Resolves also when there is no such object. */
  delete(key: string, work: Work): Promise<void>;
  /** Resolves if a reader with no keys gets the object at this address. */
  checkPublic(url: string, work: Work): Promise<void>;
}

export type OpenBucket = (settings: BucketSettings, site: Site) => Bucket;
