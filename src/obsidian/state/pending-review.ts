import type { DeviceStorage } from "../../publish/site/device-storage";
import type { Site } from "../../settings/schema";

/**
 * Why a site's next publish must be shown first. After a "takeover" by set-up its old settings are lost, exclusions
 * included. "selection" follows a change to what the site selects.
 */
export type ReviewReason = "takeover" | "selection";

export class PendingReview {
  constructor(private readonly memory: DeviceStorage) {}

  async reasonFor(site: Site): Promise<ReviewReason | undefined> {
    const stored = await this.memory.read(keyOf(site));
    return stored === "due" ? "takeover" : stored === "selection" ? stored : undefined;
  }

  async set(site: Site, reason: ReviewReason | undefined): Promise<void> {
    if (reason === "selection" && (await this.reasonFor(site))) return;
    await this.memory.write(keyOf(site), reason === "takeover" ? "due" : (reason ?? ""));
  }
}

const keyOf = ({ id }: Site): string => `takeover-review-${id.toLowerCase()}`;
