import type { Report } from "../../publish/report";
import { summariseUndo } from "../../publish/summary";
import { siteName } from "../../settings/settings";
import { ask } from "../ui/dialog";
import { drawProblems } from "../ui/problem-list";
import { drawPaths } from "../ui/elements";
import { ProgressNotice } from "../ui/progress-notice";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { showReport } from "./report-notice";
import { oneSite } from "./sites";

export async function undoLastPublish(services: PluginServices, chosen?: SiteSession): Promise<void> {
  const session = chosen ?? (await oneSite(services));
  if (!session) return;
  await new ProgressNotice(services, session.site).run("Looking at the last publish", async (notice) => {
    let report = await services.publisher.undo(session.site, { ...notice.options, dryRun: true });
    if (report.outcome !== "stopped") {
      if (!(await notice.hideDuring(approveUndo(services, session, report)))) return;
      report = await session.undo(notice.options);
    }
    showReport(notice, report, { summary: summariseUndo(report) });
  });
}

function approveUndo(services: PluginServices, { site }: SiteSession, report: Report): Promise<string | undefined> {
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
      drawProblems(services, content, report.problems, { onOpen: close });
    },
    answers: ["Undo"],
    isDestructive: true,
  });
}
