import { verify } from "../live/verify";
import { NO_PLAN } from "../publish/report";
import type { Flags } from "./call";
import { openLiveRun, reportOnSites } from "./each-site";
import { listingOf, worldOf } from "./workspace";

export function verifySites(flags: Flags, signal: AbortSignal): Promise<boolean> {
  const { sites, workspace } = openLiveRun(flags);
  return reportOnSites(sites, flags, signal, async (site, work) => {
    const listing = await listingOf(site, workspace, work);
    const { problems, summary } = await verify(listing, worldOf(site, workspace.vault.folder).fetch, work);
    return { report: { ...NO_PLAN, outcome: "unchanged", pages: listing.pages, problems }, lines: [summary] };
  });
}
