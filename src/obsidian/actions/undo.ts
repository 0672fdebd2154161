import type { VaultPath } from "../../base/paths";
import type { Report } from "../../publish/report";
import { summariseUndo } from "../../publish/summary";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { readProperties, type TypedProperties } from "../state/note-properties";
import { ask } from "../ui/dialog";
import { drawProblems } from "../ui/problem-list";
import { banner, drawPaths } from "../ui/elements";
import { ProgressNotice } from "../ui/progress-notice";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { changesToMark, mark, type Unmark } from "./mark";
import { showReport } from "./report-notice";
import { oneSite } from "./sites";

const MARK_AGAIN = "Undo, and mark them again";

export async function undoLastPublish(services: PluginServices, chosen?: SiteSession): Promise<void> {
  const session = chosen ?? (await oneSite(services));
  if (!session) return;
  await new ProgressNotice(services, session.site).run("Looking at the last publish", async (notice) => {
    let report = await services.publisher.undo(session.site, { ...notice.options, dryRun: true });
    if (report.undoes) {
      const markings = await markingsFor(services, session.site, report);
      const answer = await notice.hideDuring(approveUndo(services, session, report, markings.size > 0));
      if (!answer) return;
      const unmarks: Unmark[] = [];
      for (const [note, changes] of answer === MARK_AGAIN ? markings : [])
        unmarks.push(await mark(services, note, changes));
      // Whatever is private by now stays down, even if it turned private while the dialog was open.
      report = await session.undo({ ...notice.options, commitId: report.undoes.commitId, keepPrivate: true });
      if (report.outcome === "stopped" && !report.stopReason?.mayHaveLanded)
        for (const unmark of unmarks) await unmark();
    }
    showReport(notice, report, { summary: summariseUndo(report) });
  });
}

/** How each private note that the undo would show can be marked again. One that only a move would select is left out. */
async function markingsFor(
  services: PluginServices,
  site: Site,
  { undoes, pages }: Report,
): Promise<Map<VaultPath, TypedProperties>> {
  const markings = new Map<VaultPath, TypedProperties>();
  for (const note of undoes?.privateNotes ?? []) {
    if ((await services.publisher.statusOf(site, note)).kind === "excluded") continue;
    const hadPage = pages.some((page) => page.note === note);
    const changes = hadPage ? changesToMark(site, note, await readProperties(services, note)) : { publish: "embed" };
    if (changes) markings.set(note, changes);
  }
  return markings;
}

function approveUndo(
  services: PluginServices,
  { site }: SiteSession,
  report: Report,
  canMark: boolean,
): Promise<string | undefined> {
  const privateNotes = report.undoes?.privateNotes ?? [];
  const whatSendsAgain = site.autoPublish
    ? "publishing by itself sends them again after your next edit"
    : "the next publish sends them again";
  return ask(services, {
    title: `Undo the last publish to ${siteName(site)}?`,
    text: `These files go back to how they were. Your notes stay as they are, so ${whatSendsAgain}. What was published stays in the repository's history.`,
    draw: (content, close) => {
      const files = {
        Restored: [...report.created, ...report.updated, ...report.uploaded],
        Removed: [...report.deleted, ...report.deletedFromBucket],
      };
      const scroller = content.createDiv("pressroom-plan");
      for (const [label, paths] of Object.entries(files).filter(([, { length }]) => length > 0)) {
        scroller.createDiv({ cls: "pressroom-label", text: `${label} (${paths.length})` });
        drawPaths(scroller.createDiv(), paths);
      }
      if (privateNotes.length > 0)
        drawPaths(
          banner(content, "warning", "These notes are private now, and the undo would show them again:"),
          privateNotes,
        );
      drawProblems(
        services,
        content,
        report.problems.filter(({ code }) => code !== "private-note-in-undo"),
        { onOpen: close },
      );
    },
    answers: privateNotes.length > 0 ? ["Undo, and leave them down", ...(canMark ? [MARK_AGAIN] : [])] : ["Undo"],
    isDestructive: true,
  });
}
