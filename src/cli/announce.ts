import { count } from "../base/problems";
import { announce } from "../live/announce";
import { NO_PLAN } from "../publish/report";
import type { ReportLine } from "../publish/report-text";
import type { Site } from "../settings/schema";
import { type Call, WrongCall } from "./call";
import { openChosenSites, reportOnSites } from "./each-site";
import { fileMemory } from "./file-memory";
import { findNotes } from "./note-arguments";
import { checkShared, secretFor, tokenVariableOf } from "./tokens";
import { listingOf, targetEnvironmentOf } from "./workspace";

const TOKEN = "PRESSROOM_MASTODON_TOKEN";

const hostOf = ({ announce }: Site): string | undefined => {
  const server = announce?.mastodon.server;
  return server && new URL(server).host;
};

export async function announceSites({ flags, notes: typed }: Call, signal: AbortSignal): Promise<boolean> {
  const { sites: chosen, workspace } = openChosenSites(flags);
  const sites = chosen.filter(hostOf);
  if (sites.length === 0) throw new WrongCall("announce needs announce.mastodon.server in a site's settings.");
  checkShared(TOKEN, sites, hostOf);
  const { vault, publisher } = workspace;
  const notes = await findNotes(vault, typed, false);
  const dryRun = flags["dry-run"];

  return reportOnSites(sites, flags, signal, async (site, work) => {
    const plan = await publisher.plan(site, { publish: "all", allowDeletions: true }, { signal });
    if (plan.outcome === "stopped") return { report: plan, lines: [] };
    const rows = plan.rows.filter(({ note }) => notes.length === 0 || notes.includes(note ?? ""));
    const listing = await listingOf(site, workspace, work);
    const lines: ReportLine[] = [];
    const { posts, problems } = await announce(
      site,
      rows,
      {
        fetch: targetEnvironmentOf(site, vault.folder).fetch,
        token: secretFor(TOKEN, site.id),
        memory: fileMemory(vault.folder),
        listing,
        approve: (pages) => {
          if (flags["allow-many"] ?? dryRun) return Promise.resolve("post");
          lines.push(...pages.map(({ note, url }) => `  ${note ?? url}`));
          lines.push("To post about them all, announce with --allow-many. For only some, name their notes.");
          return Promise.resolve(undefined);
        },
        dryRun,
      },
      work,
    );
    if (problems.some(({ code }) => code === "no-token"))
      lines.push(`Set ${tokenVariableOf(site.id, TOKEN)} or ${TOKEN}.`);
    const lead = dryRun ? "  would post " : "  posted     ";
    for (const { text } of posts) lines.push({ lead, colour: "green", rest: text.replace("\n\n", " ") });
    lines.push(`${dryRun ? "Dry run: would announce" : "Announced"} ${count(posts.length, "page")}.`);
    return {
      report: { ...NO_PLAN, outcome: "unchanged", pages: listing.pages, problems },
      lines,
      json: { announced: posts.map(({ page: { note, url }, text }) => ({ note, url, text })) },
    };
  });
}
