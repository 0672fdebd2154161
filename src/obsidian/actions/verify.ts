import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import { readListing } from "../../live/listing";
import { verify } from "../../live/verify";
import { fetchThroughObsidian } from "../host/fetch";
import type { PluginServices } from "../state/services";
import { showProblems } from "../ui/problem-list";
import { ProgressNotice } from "../ui/progress-notice";
import { oneSite } from "./sites";

export async function verifySite(services: PluginServices): Promise<void> {
  const session = await oneSite(services);
  if (!session) return;
  const { site } = session;
  await new ProgressNotice(services, site).run("Checking the live site", async (notice) => {
    const work = new Work(services.host.clock, notice.options);
    try {
      const listing = await readListing(site, services.targetOf(site), services.host.vault, work);
      const result = await verify(listing, fetchThroughObsidian, work);
      session.siteChecked(result);
      if (result.problems.length === 0) notice.showResult(result.summary);
      else await notice.hideDuring(showProblems(services, "The live site", result.summary, result.problems));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      notice.showResult(`The site could not be checked. ${error.message}`, true);
    }
  });
}
