import { count, type Problem, problem, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { isInBucket, keyOfObject } from "../../compile/routes/bucket-place";
import type { Site } from "../../settings/schema";
import { usesPullRequests, withoutPullRequests } from "../../settings/target-abilities";
import type { Report } from "../report";
import type { DeviceStorage } from "../site/device-storage";
import { Ledgers } from "../site/ledgers";
import { keysAmong, type ObjectChange } from "../site/objects";
import { loadUnsettled, saveUnsettled, type UnsettledObjects } from "../site/unsettled-objects";
import type { Target } from "../target";
import type { Bucket } from "./bucket";
import { refusalFor } from "./send";

const AT_ONCE = 4;
const MOST_NAMED = 5;
/** A publish that has not ended may still need its uploads, so for this long no other publish deletes them. */
const LONGEST_PUBLISH_MS = 3_600_000;

/** The bucket's part in one publish or undo: objects go up before the commit, and come down after it. */
export class BucketDelivery {
  /** The reason for each failed upload, by the path of its object. */
  readonly failures = new Map<string, string>();
  /** The paths of the objects that may be in the bucket: uploaded, or sent without a clear answer. */
  private readonly mayBeInBucket = new Set<string>();
  /** The paths whose upload is done. The first upload also checks that readers can fetch from the bucket. */
  private readonly uploadedAndPublic = new Set<string>();
  /** The paths that this publish has added to `unsettled` for an upload. */
  private readonly meantForUpload = new Set<string>();
  private unsettled?: UnsettledObjects;
  private publicCheck?: Promise<void>;

  constructor(
    private readonly site: Site,
    private readonly bucket: Bucket | undefined,
    private readonly openTarget: (site: Site) => Target,
    private readonly device: DeviceStorage | undefined,
    private readonly work: Work,
  ) {}

  /** Whether every object is up. If not, `failures` has grown. */
  async upload({ uploads, dropped }: ObjectChange): Promise<boolean> {
    const { bucket, work } = this;
    if (uploads.length + dropped.length === 0) return true;
    const pending = uploads.filter(({ path }) => !this.uploadedAndPublic.has(path));
    // Should a plan still want an object that has failed, planning again would never end.
    const [failure] = pending.flatMap(({ path }) => this.failures.get(path) ?? []);
    if (failure) throw new Refusal("bucket-failed", failure);
    const unsettled = await this.load();
    for (const path of dropped) unsettled.set(path, 0);
    for (const { path } of pending) {
      if (unsettled.has(path)) this.mayBeInBucket.add(path);
      this.meantForUpload.add(path);
      unsettled.set(path, work.clock.now() + LONGEST_PUBLISH_MS);
    }
    await saveUnsettled(unsettled, this.site, this.device);

    const failed = await this.fewAtOnce("Uploading to the bucket", pending, async ({ path, url, content }) => {
      if (!bucket) throw new Error("The site has a bucket, and nothing opens it");
      const bytes = await content.read();
      await bucket.put(keyOfObject(path), bytes, work).catch((error: unknown) => {
        if (!(error instanceof Refusal && error.problem.code === "bucket-failed")) this.mayBeInBucket.add(path);
        throw error;
      });
      this.mayBeInBucket.add(path);
      await (this.publicCheck ??= bucket.checkPublic(url, work));
      this.uploadedAndPublic.add(path);
    });
    for (const [{ path }, reason] of failed) this.failures.set(path, reason);
    return failed.size === 0;
  }

  /** Deletes what no site uses any more, and reports what stays. A publish that stopped has no `change`. */
  async finish(report: Report, change?: ObjectChange): Promise<Report> {
    if (!this.bucket && !this.unsettled) return report;
    const { site } = this;
    const unsettled = await this.load();
    if (unsettled.size === 0) return report;
    for (const path of this.meantForUpload) {
      if (this.mayBeInBucket.has(path)) unsettled.set(path, 0);
      else unsettled.delete(path);
    }
    const problems = [...report.problems];
    const warnOfLeft = (paths: readonly string[], why: string): void => {
      if (paths.length > 0) problems.push(leftInBucket(paths, why));
    };
    const isInThisBucket = (path: string): boolean => isInBucket(path, site.media?.bucket);
    let deleted: string[] = [];
    if (change) {
      deleted = await this.deleteUnused([...unsettled.keys()].filter(isInThisBucket), change, unsettled, warnOfLeft);
      warnOfLeft(
        change.dropped.filter((path) => !isInThisBucket(path)),
        "The settings no longer name that bucket. If you have left it for good, empty it yourself.",
      );
    } else {
      // The commit may yet land, so nothing can be deleted now.
      warnOfLeft([...this.mayBeInBucket], "The next publish from this device uses or deletes them.");
    }
    await saveUnsettled(unsettled, site, this.device);
    const uploaded = change ? report.uploaded : [];
    return { ...report, problems, uploaded, deletedFromBucket: keysAmong(deleted).sort() };
  }

  private async deleteUnused(
    paths: readonly string[],
    { usedKeys }: ObjectChange,
    unsettled: UnsettledObjects,
    warnOfLeft: (paths: readonly string[], why: string) => void,
  ): Promise<string[]> {
    const { site, bucket, work } = this;
    const { target } = site;
    const isReviewed = usesPullRequests(target);
    const isUsed = (path: string): boolean => usedKeys.has(keyOfObject(path));
    const unused = paths.filter((path) => !isUsed(path));
    const later = "The next publish from this device tries again.";
    const deleted: string[] = [];
    try {
      // A pull request may be closed without a merge, so the live branch decides which objects are still needed.
      let liveKeys = usedKeys;
      if (unused.length > 0 || (isReviewed && paths.length > 0)) {
        const live = this.openTarget(isReviewed ? { ...site, target: withoutPullRequests(target) } : site);
        const { listed, foreign, unreadable } = await Ledgers.read(await live.read(site.id, work), site.id, work);
        if (unreadable.length > 0) throw new Refusal("bad-ledger", "A ledger that cannot be read may list them.");
        liveKeys = new Set(keysAmong([...listed.keys(), ...foreign]));
      }
      const isLive = (path: string): boolean => liveKeys.has(keyOfObject(path));
      for (const path of paths) if (isUsed(path) && isLive(path)) unsettled.delete(path);
      const mayGo = (path: string): boolean => !isLive(path) && (unsettled.get(path) ?? 0) <= work.clock.now();
      const failed = await this.fewAtOnce("Deleting from the bucket", unused.filter(mayGo), async (path) => {
        await bucket?.delete(keyOfObject(path), work);
        deleted.push(path);
      });
      warnOfLeft([...failed.keys()], `${[...failed.values()][0] ?? ""} ${later}`);
      warnOfLeft(
        unused.filter((path) => !mayGo(path)),
        `${isReviewed ? "The live site needs them until the pull request is merged" : "Another publish may need them"}. ${later}`,
      );
    } catch (error) {
      const { code, message } = refusalFor(error, work).problem;
      warnOfLeft(
        unused.filter((path) => !deleted.includes(path)),
        code === "cancelled" ? later : `${message} ${later}`,
      );
    }
    for (const path of deleted) unsettled.delete(path);
    return deleted;
  }

  private async load(): Promise<UnsettledObjects> {
    return (this.unsettled ??= await loadUnsettled(this.site, this.device));
  }

  /**
   * Gives the reason for each item that failed. After `AT_ONCE` failures in a row, the rest fail without being tried.
   */
  private async fewAtOnce<T>(
    doing: string,
    items: readonly T[],
    send: (item: T) => Promise<void>,
  ): Promise<Map<T, string>> {
    const failed = new Map<T, string>();
    const queue = items.values();
    const inARow: string[] = [];
    let done = 0;
    const takeTurns = async (): Promise<void> => {
      for (const item of queue) {
        this.work.report({ doing, done: done++, total: items.length });
        const reason = inARow[AT_ONCE - 1] ?? (await send(item).then(() => undefined, reasonOf));
        if (reason === undefined) inARow.length = 0;
        else {
          failed.set(item, reason);
          inARow.push(reason);
        }
      }
    };
    const ends = await Promise.allSettled(Array.from({ length: AT_ONCE }, takeTurns));
    for (const end of ends) if (end.status === "rejected") throw end.reason;
    return failed;
  }
}

/** A cancel, a bug and a file that changed meanwhile are no failures of the bucket, and stop the publish. */
function reasonOf(error: unknown): string {
  if (error instanceof Refusal && error.problem.code !== "unreadable-file") return error.message;
  throw error;
}

function leftInBucket(paths: readonly string[], why: string): Problem {
  const keys = keysAmong(paths).sort();
  const named = keys.slice(0, MOST_NAMED).join(", ") + (keys.length > MOST_NAMED ? ", …" : "");
  return problem("left-in-bucket", `The bucket may still serve ${count(keys.length, "unused file")}: ${named}. ${why}`);
}
