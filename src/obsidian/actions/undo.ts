import type { Report } from "../../publish/report";
import { summariseUndo } from "../../publish/summary";
import { siteName } from "../../settings/settings";
import { ask } from "../dialogs/dialog";
import { drawProblems } from "../dialogs/problems";
import { drawPaths } from "../elements";
import { Job } from "../job";
import type { Press } from "../press";
import type { SiteDesk } from "../site-desk";
import { tellReport } from "./outcome";
import { oneSite } from "./sites";

export async function undoLastPublish(press: Press, chosen?: SiteDesk): Promise<void> {
  const desk = chosen ?? (await oneSite(press));
  if (!desk) return;
  await new Job(press, desk.site).run("Looking at the last publish", async (job) => {
    let report = await press.publisher.undo(desk.site, { ...job.options, dryRun: true });
    if (report.outcome !== "stopped") {
      if (!(await job.ask(approveUndo(press, desk, report)))) return;
      report = await desk.undo(job.options);
    }
    tellReport(job, report, { summary: summariseUndo(report) });
  });
}

function approveUndo(press: Press, { site }: SiteDesk, report: Report): Promise<string | undefined> {
  const comeback = site.autoPublish
    ? "publishing by itself sends them again after your next edit"
    : "the next publish sends them again";
  return ask(press, {
    title: `Undo the last publish to ${siteName(site)}?`,
    text: `These files go back to how they were. Your notes stay as they are, so ${comeback}. What was published stays in the repository's history.`,
    draw: (content, close) => {
      const files = { Restored: [...report.created, ...report.updated], Removed: report.deleted };
      const scroller = content.createDiv("pressroom-plan");
      for (const [label, paths] of Object.entries(files).filter(([, { length }]) => length > 0)) {
        scroller.createDiv({ cls: "pressroom-label", text: `${label} (${paths.length})` });
        drawPaths(scroller.createDiv(), paths);
      }
      drawProblems(press, content, report.problems, close);
    },
    answers: ["Undo"],
    isDestructive: true,
  });
}
