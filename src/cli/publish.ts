import type { VaultPath } from "../base/paths";
import { isError } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import { postsWithNotes, withPostAddresses } from "../moving/site-posts";
import type { Publisher } from "../publish/publisher";
import { naming, type Report, type Request } from "../publish/report";
import { withShownProblems } from "../publish/shown-problems";
import type { Site } from "../settings/schema";
import { siteName } from "../settings/settings";
import { type Call, WrongCall } from "./call";
import { nodeClock } from "./clock";
import { askSiteIfAllowed } from "./learning";
import { findNotes } from "./note-arguments";
import { placesOf } from "./places";
import { reportJson } from "../publish/report-json";
import { checkLines, dryRunLines, publishLines, type ReportLine, rollbackLines } from "../publish/report-text";
import { chooseSites, describeSite, loadSettings } from "./settings-file";
import { stoppedBy } from "./stopped";
import { print, printJson, showProgress } from "./terminal";
import { checkTokens } from "./tokens";
import { openWorkspace, type Workspace, targetOf } from "./workspace";

/** Runs publish, unpublish, check, status or rollback on each chosen site, and says whether all went without an error. */
export async function runOnSites(call: Call, signal: AbortSignal): Promise<boolean> {
  const places = placesOf(call.flags);
  const settings = loadSettings(places.settingsFile);
  const sites = chooseSites(places.settingsFile, settings, call.flags.site);
  if (call.command === "rollback" && sites.length > 1) {
    throw new WrongCall("rollback takes one site. Give --site one of these:", { details: sites.map(describeSite) });
  }
  if (call.command !== "check") checkTokens(sites);
  const workspace = openWorkspace(places, settings?.sites ?? []);
  const options = { signal, onProgress: showProgress };

  const reports = new Map<Site, Report>();
  for (const site of sites) {
    const report = await requestFor(call, workspace, site, sites)
      .then((request) => withAddressesForTakeOver(call, workspace, site, request, options))
      .then((request) => carryOut(call, workspace.publisher, site, request, options))
      .catch((error: unknown) => stoppedBy(error, options));
    reports.set(site, report);
    if (call.flags.json) continue;
    const heading: ReportLine[] = [...(site === sites[0] ? [] : [""]), { lead: siteName(site), colour: "bold" }];
    print([
      ...heading,
      ...linesFor(call, withShownProblems(report, site)),
      ...(await reminders(call, workspace.publisher, site, report)),
    ]);
  }
  if (call.flags.json) printJson({ sites: [...reports].map(([site, report]) => reportJson(site, report)) }, 2);
  return ![...reports.values()].some((report) => report.problems.some(isError));
}

async function requestFor(call: Call, workspace: Workspace, site: Site, sites: readonly Site[]): Promise<Request> {
  const permissions = { overwrite: call.flags.overwrite, allowDeletions: call.flags["allow-deletions"] };
  const notes = await findNotes(workspace.vault, call.notes, call.command === "unpublish");
  if (call.command === "unpublish") return { publish: [], unpublish: notes, ...permissions };
  if (notes.length === 0) return { publish: "all", ...permissions };
  // A note meant for another of the sites is no fault here. One meant for none goes to each, to be told why not.
  const others = sites.filter((other) => other !== site);
  const publish: VaultPath[] = [];
  for (const note of notes) {
    const isElsewhere = await isTakenByAny(workspace.publisher, others, note);
    if (!isElsewhere || (await isTakenByAny(workspace.publisher, [site], note))) publish.push(note);
  }
  return { ...naming(...publish), ...permissions };
}

/** A post that is about to be taken over keeps its address, which the site's configuration or the live site knows. */
async function withAddressesForTakeOver(
  { command, flags }: Call,
  workspace: Workspace,
  site: Site,
  request: Request,
  options: WorkOptions,
): Promise<Request> {
  if (command === "check" || command === "rollback" || !(flags.overwrite ?? flags["ask-site"])) return request;
  if (postsWithNotes(await workspace.publisher.plan(site, request, options)).size === 0) return request;
  return withPostAddresses(
    request,
    site,
    targetOf(site, workspace),
    new Work(nodeClock, options),
    askSiteIfAllowed(flags, options),
  );
}

async function isTakenByAny(publisher: Publisher, sites: readonly Site[], note: VaultPath): Promise<boolean> {
  const statuses = await Promise.all(sites.map((site) => publisher.statusOf(site, note)));
  return statuses.some(({ kind }) => kind === "page" || kind === "scheduled" || kind === "embed");
}

function isDryRun({ command, flags }: Call): boolean {
  return command === "status" || flags["dry-run"] === true;
}

async function carryOut(
  call: Call,
  publisher: Publisher,
  site: Site,
  request: Request,
  options: WorkOptions,
): Promise<Report> {
  options.signal?.throwIfAborted();
  if (call.command === "check") return { ...(await publisher.check(site, request, options)), outcome: "unchanged" };
  if (call.command === "rollback")
    return publisher.undo(site, { ...options, dryRun: isDryRun(call), keepPrivate: call.flags["keep-private"] });
  return isDryRun(call) ? publisher.plan(site, request, options) : publisher.publish(site, request, options);
}

function linesFor(call: Call, report: Report): ReportLine[] {
  if (call.command === "check") return checkLines(report);
  if (call.command === "rollback") return rollbackLines(report);
  return isDryRun(call) ? dryRunLines(report) : publishLines(report);
}

/** What an author who takes a page down may not expect. */
async function reminders(call: Call, publisher: Publisher, site: Site, report: Report): Promise<string[]> {
  if (call.command !== "unpublish" || report.outcome !== "published") return [];
  const lines = report.commit ? ["The repository's history still holds what was published."] : [];
  for (const { state, note } of report.rows) {
    if (state !== "removed" || !note || (await publisher.statusOf(site, note)).kind !== "page") continue;
    lines.push(`The next publish will bring back "${note}". To keep it off, give it publish: false.`);
  }
  return lines;
}
