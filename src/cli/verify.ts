import { verify } from "../live/verify";
import { NO_PLAN } from "../publish/report";
import type { Flags } from "./call";
import { openChosenSites, reportOnSites } from "./each-site";
import { listingOf, targetEnvironmentOf } from "./workspace";

export function verifySites(flags: Flags, signal: AbortSignal): Promise<boolean> {
  const { sites, workspace } = openChosenSites(flags);
  return reportOnSites(sites, flags, signal, async (site, work) => {
    const listing = await listingOf(site, workspace, work);
    const { problems, summary } = await verify(listing, targetEnvironmentOf(site, workspace.vault.folder).fetch, work);
    return { report: { ...NO_PLAN, outcome: "unchanged", pages: listing.pages, problems }, lines: [summary] };
  });
}
