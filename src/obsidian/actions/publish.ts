import { Notice } from "obsidian";
import type { VaultPath } from "../../base/paths";
import type { Plan, Request } from "../../publish/report";
import { approvePlan } from "../dialogs/plan";
import { Job } from "../job";
import type { Press } from "../press";
import type { SiteDesk } from "../site-desk";
import { tellReport } from "./outcome";
import { allSites, oneSite } from "./sites";

export async function publishAll(press: Press): Promise<void> {
  const desk = await oneSite(press);
  if (desk) await publish(press, desk, { publish: "all" });
}

/** Sends those of the notes that a site selects. It marks none, so a folder's private notes stay private. */
export async function publishMarked(press: Press, notes: readonly VaultPath[]): Promise<void> {
  const chosen = new Set(notes);
  const desks = await allSites(press);
  let hasSent = false;
  for (const desk of desks) {
    const selected = await press.publisher.selected(desk.site, { signal: press.signal });
    const marked = selected.filter((note) => chosen.has(note));
    if (marked.length > 0) await publish(press, desk, { publish: marked });
    hasSent ||= marked.length > 0;
  }
  if (desks.length > 0 && !hasSent) new Notice("None of these notes is marked for publishing.");
}

export function publish(press: Press, desk: SiteDesk, request: Request): Promise<void> {
  return new Job(press, desk.site).run("Publishing", (job) => publishIn(job, desk, request));
}

export async function publishIn(job: Job, desk: SiteDesk, request: Request): Promise<void> {
  const approve = (plan: Plan): Promise<boolean> => job.ask(approvePlan(job.press, desk.site, plan));
  const report = await desk.publish(request, { ...job.options, approve });
  const onlyRemoves = request.publish.length === 0 && report.outcome !== "published";
  tellReport(job, report, onlyRemoves ? { summary: "No page was taken down." } : {});
}
