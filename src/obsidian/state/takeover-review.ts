import type { DeviceStorage } from "../../publish/site/device-storage";
import type { Site } from "../../settings/schema";

/**
 * Whether a site that set-up took over still waits for the author's review. Its old settings are lost, exclusions
 * included, and because it has a ledger, its next publish is not confirmed as a first one.
 */
export class TakeoverReview {
  constructor(private readonly memory: DeviceStorage) {}

  async isDue(site: Site): Promise<boolean> {
    return (await this.memory.read(keyOf(site))) === "due";
  }

  setDue(site: Site, isDue: boolean): Promise<void> {
    return this.memory.write(keyOf(site), isDue ? "due" : "");
  }
}

const keyOf = ({ id }: Site): string => `takeover-review-${id.toLowerCase()}`;
