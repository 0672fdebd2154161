import type { VaultPath } from "../../base/paths";
import { isError, type Problem, Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import type { Host } from "../../vault/host";
import type { Verified } from "../../live/verify";
import type { BuildStatus, Target } from "../../publish/target";
import type { Site } from "../../settings/schema";
import { fetchThroughObsidian } from "../host/fetch";

/** How far the last publish has come. "live" means that its pages have answered. */
export interface Build {
  readonly state: "sent" | "building" | "failed" | "checking" | "live" | "not-served" | "not-listed" | "unchecked";
  readonly url?: string;
  /** The notes that were sent and have not answered yet. */
  readonly notes: ReadonlySet<VaultPath>;
  readonly problems?: readonly Problem[];
}

export interface BuildWatchServices {
  readonly host: Host;
  targetOf(site: Site): Target;
}

/** About a quarter of an hour in all. */
const WAITS_IN_SECONDS = [3, 7, 10, 10, 15, 15, 30, 30, ...Array<number>(13).fill(60)];

/** A build takes a moment to appear. After this many polls without one, the site is assumed to have no build. */
const POLLS_WITHOUT_STATUS = 3;

/** What is known of these notes, once the site has been asked for them. */
export function afterCheck({ served, problems }: Verified, asked: Iterable<VaultPath>): Build {
  const answered = new Set(served.map(({ note }) => note));
  for (const { note } of problems) answered.delete(note ?? null);
  const state = problems.length === 0 ? "live" : problems.some(isError) ? "not-served" : "unchecked";
  return { state, problems, notes: new Set([...asked].filter((note) => !answered.has(note))) };
}

/** Follows a commit's build, then asks the site for the pages that were sent. A folder has no commit. */
export async function watchBuild(
  services: BuildWatchServices,
  site: Site,
  sent: { readonly commitId?: string; readonly notes: ReadonlySet<VaultPath>; readonly isFirst: boolean },
  signal: AbortSignal,
  onChange: (build: Build) => void,
): Promise<void> {
  const work = new Work(services.host.clock, { signal });
  let build: Build = { state: "sent", notes: sent.notes };
  const show = (change: Partial<Build>): void => {
    signal.throwIfAborted();
    onChange((build = { ...build, ...change }));
  };
  try {
    show({});
    const target = services.targetOf(site);
    if (sent.commitId) {
      await pollBuild(target, sent.commitId, work, ({ state, url }) =>
        show({ state: state === "building" || state === "failed" ? state : "sent", url }),
      );
    }
    if (build.state === "failed") return;
    const canAsk = site.url !== undefined && sent.notes.size > 0;
    show({ state: canAsk ? "checking" : "sent" });
    if (!canAsk) return;
    const { narrowed, readListing } = await import("../../live/listing");
    const { waitUntilServed } = await import("../../live/wait");
    const whole = await readListing(site, target, services.host.vault, work);
    const listing = narrowed(whole, ({ note }) => sent.notes.has(note ?? ""));
    // A note that was sent earlier may have been taken down since.
    show({ notes: new Set(listing.pages.flatMap(({ note }) => note ?? [])) });
    if (listing.pages.length === 0) {
      show({ state: "sent" });
      return;
    }
    await waitUntilServed(listing, fetchThroughObsidian, work, (result, isLast) => {
      const checked = afterCheck(result, build.notes);
      show(isLast ? checked : { ...checked, state: "checking" });
    });
    if (!sent.isFirst || build.state !== "live") return;
    const problems = await (await import("../../live/listed")).checkListed(listing, fetchThroughObsidian, work);
    if (problems.length > 0) show({ state: "not-listed", problems });
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Refusal)) throw error;
    show({ state: "unchecked", problems: [error.problem] });
  }
}

async function pollBuild(
  target: Target,
  commitId: string,
  work: Work,
  onStatus: (status: BuildStatus) => void,
): Promise<void> {
  if (!target.buildStatus) return;
  for (const [poll, seconds] of WAITS_IN_SECONDS.entries()) {
    await work.clock.sleep(seconds * 1000, work.signal);
    const status = await target.buildStatus(commitId, work);
    onStatus(status);
    if (status.state === "unknown" ? poll + 1 >= POLLS_WITHOUT_STATUS : status.state !== "building") return;
  }
}
