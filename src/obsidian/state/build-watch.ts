import type { VaultPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { type Clock, Work } from "../../base/work";
import type { BuildStatus, Target } from "../../publish/target";
import type { Site } from "../../settings/schema";

export interface Build extends BuildStatus {
  /** The notes that its commit sent. */
  readonly notes: ReadonlySet<VaultPath>;
}

export interface BuildWatchServices {
  readonly host: { readonly clock: Clock };
  targetOf(site: Site): Target;
}

/** About a quarter of an hour in all. */
const WAITS_IN_SECONDS = [3, 7, 10, 10, 15, 15, 30, 30, ...Array<number>(13).fill(60)];

/** A build takes a moment to appear. After this many polls without one, the site is assumed to have no build. */
const POLLS_WITHOUT_STATUS = 3;

/** Polls a commit's build status until the build ends or the signal aborts. */
export async function watchBuild(
  services: BuildWatchServices,
  site: Site,
  commitId: string,
  signal: AbortSignal,
  onStatus: (status: BuildStatus) => void,
): Promise<void> {
  const { clock } = services.host;
  onStatus({ state: "unknown" });
  try {
    const target = services.targetOf(site);
    if (!target.buildStatus) return;
    for (const [poll, seconds] of WAITS_IN_SECONDS.entries()) {
      await clock.sleep(seconds * 1000, signal);
      const status = await target.buildStatus(commitId, new Work(clock, { signal }));
      signal.throwIfAborted();
      onStatus(status);
      if (status.state === "unknown" ? poll + 1 >= POLLS_WITHOUT_STATUS : status.state !== "building") return;
    }
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Refusal)) throw error;
  }
  onStatus({ state: "unknown" });
}
