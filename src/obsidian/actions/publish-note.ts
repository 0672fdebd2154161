import type { Report } from "../../publish/report";
import { Notice } from "obsidian";
import { bareNameOf, type VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import { naming } from "../../publish/report";
import { notesBehind, stopReasonOf, wasCancelledInTime } from "../state/rows";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { ask } from "../ui/dialog";
import { drawPaths } from "../ui/elements";
import { ProgressNotice } from "../ui/progress-notice";
import { fixProperties, isFixable } from "../ui/property-dialog";
import { offerToMark } from "./mark";
import { publishIn } from "./publish";
import { showReport } from "./report-notice";
import { allSites, oneSite } from "./sites";

/** Sends a note to every site that selects it. If none does, it offers to mark the note. */
export async function publishNote(services: PluginServices, note: VaultPath): Promise<void> {
  const sessions = await allSites(services);
  const statuses = await Promise.all(sessions.map((session) => services.publisher.statusOf(session.site, note)));
  const selecting = sessions.filter((_, position) => statuses[position]?.kind === "page");
  for (const session of selecting) await sendNote(services, session, note);
  if (selecting.length > 0) return;

  const session = await oneSite(services, sessions);
  const unmark = session && (await offerToMark(services, session.site, note));
  if (!unmark) return;
  const name = `"${bareNameOf(note)}"`;
  const { kind, reason } = await services.publisher.statusOf(session.site, note);
  if (kind !== "page") {
    new Notice(`${name} is marked, but was not published. ${reason ?? ""}`, 10_000);
    return;
  }
  const report = await sendNote(services, session, note);
  if (!report || wasCancelledInTime(report)) {
    await unmark();
    new Notice(`${name} is no longer marked.`);
  } else if (report.outcome === "stopped") new Notice(`${name} stays marked, so a later publish sends it.`, 20_000);
}

/** On the way it asks for properties that the site needs, and about linked notes that are not live yet. It gives no report if the author cancels there. */
export function sendNote(services: PluginServices, session: SiteSession, note: VaultPath): Promise<Report | undefined> {
  const request = naming(note);
  return new ProgressNotice(services, session.site).run("Publishing", async (notice) => {
    for (;;) {
      let plan = await session.cachedPlan(request, notice.options);
      if (!plan) {
        const report = await session.plan(request, notice.options);
        if (stopReasonOf(report)) {
          showReport(notice, report);
          return report;
        }
        plan = report;
      }
      const row = plan.rows.find((each) => each.note === note);
      const fixable = row?.problems.filter(isFixable) ?? [];
      if (fixable.length > 0) {
        if (await notice.hideDuring(fixProperties(services, session.site, note, fixable, "Save and publish"))) continue;
        return undefined;
      }
      if (row?.losesPassword && !(await notice.hideDuring(approveOpening(services, note)))) return undefined;
      const notLive = row?.state === "held-back" ? [] : (row?.outgoing?.().waitingFor ?? []);
      // A linked page that another device took down must not come back with this one.
      const all = notLive.length > 0 ? await session.cachedPlan({ publish: "all" }, notice.options) : undefined;
      const behind = notesBehind(all);
      const waiting = notLive.filter((each) => !behind.has(each));
      const linked = waiting.length > 0 ? await notice.hideDuring(offerLinkedNotes(services, waiting)) : [];
      return linked && publishIn(notice, session, { publish: [note, ...linked], named: [note] });
    }
  });
}

function approveOpening(services: PluginServices, note: VaultPath): Promise<string | undefined> {
  return ask(services, {
    title: `Show "${bareNameOf(note)}" to everyone?`,
    text: "Its page is encrypted now, and the note has no password any more. Once its text is in the repository, the history keeps it.",
    answers: ["Publish it openly"],
    isDestructive: true,
  });
}

async function offerLinkedNotes(
  services: PluginServices,
  notes: readonly VaultPath[],
): Promise<readonly VaultPath[] | undefined> {
  const answer = await ask(services, {
    title: "Publish the linked notes too?",
    text: "This note links to notes that are marked for publishing but not live yet. Until they are, those links are plain text.",
    draw: (content) => drawPaths(content.createDiv("pressroom-plan"), notes),
    answers: [`Publish ${count(notes.length + 1, "note")}`, "Only this note"],
  });
  return answer === undefined ? undefined : answer === "Only this note" ? [] : notes;
}
