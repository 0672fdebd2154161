import type { Report } from "../../publish/report";
import { Notice } from "obsidian";
import type { VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import type { Plan, Request } from "../../publish/report";
import { notesBehind, stopReasonOf } from "../state/rows";
import { approvePlan } from "../ui/plan-dialog";
import { ProgressNotice } from "../ui/progress-notice";
import type { PluginServices } from "../state/services";
import type { ApproveInDialog, SiteSession } from "../state/site-session";
import { showReport } from "./report-notice";
import { allSites, oneSite } from "./sites";

export async function publishAll(services: PluginServices): Promise<void> {
  const session = await oneSite(services);
  if (session) await publish(services, session, { publish: "all" });
}

/** Sends those of the notes that a site selects. It marks none, so a folder's private notes stay private. */
export async function publishMarked(services: PluginServices, notes: readonly VaultPath[]): Promise<void> {
  const chosen = new Set(notes);
  const sessions = await allSites(services);
  let hasSent = false;
  for (const session of sessions) {
    const selected = await services.publisher.selected(session.site, { signal: services.signal });
    const marked = selected.filter((note) => chosen.has(note));
    if (marked.length > 0) await publishUnlessBehind(services, session, marked);
    hasSent ||= marked.length > 0;
  }
  if (sessions.length > 0 && !hasSent) new Notice("None of these notes is marked for publishing.");
}

/** Naming a note sends it over a newer version on the site, and an author who chose a folder has not named each. */
function publishUnlessBehind(
  services: PluginServices,
  session: SiteSession,
  notes: readonly VaultPath[],
): Promise<void> {
  return new ProgressNotice(services, session.site).run("Publishing", async (notice) => {
    const plan = await session.plan({ publish: "all" }, notice.options);
    if (stopReasonOf(plan)) {
      showReport(notice, plan);
      return;
    }
    const behind = notesBehind(plan);
    const current = notes.filter((note) => !behind.has(note));
    const skipped = notes.length - current.length;
    if (skipped > 0)
      new Notice(`Newer on the site, and left alone: ${count(skipped, "note")}. See the publish view.`, 20_000);
    if (current.length > 0) await publishIn(notice, session, { publish: current });
  });
}

/** `shown` is the plan that the author had in view. If the publish would do more, it asks again. */
export async function publish(
  services: PluginServices,
  session: SiteSession,
  request: Request,
  shown?: Plan,
): Promise<void> {
  await new ProgressNotice(services, session.site).run("Publishing", (notice) =>
    publishIn(notice, session, request, shown),
  );
}

export async function publishIn(
  notice: ProgressNotice,
  session: SiteSession,
  request: Request,
  shown?: Plan,
): Promise<Report> {
  const approve: ApproveInDialog = (plan, reason) =>
    notice.hideDuring(approvePlan(notice.services, session.site, plan, reason));
  const report = await session.publish(request, { ...notice.options, approve, shown });
  const removedNothing =
    request.publish.length === 0 && report.outcome !== "published" && !report.stopReason?.mayHaveLanded;
  showReport(notice, report, removedNothing ? { summary: "No page was taken down." } : {});
  return report;
}
