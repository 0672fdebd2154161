import { problem } from "../base/problems";
import type { Work } from "../base/work";
import type { Report } from "./report";
import type { Target } from "./target";

export async function undo(target: Target, siteId: string, work: Work, dryRun: boolean): Promise<Report> {
  await target.history(siteId, work);
  const problems = [problem("nothing-to-undo", `This target keeps no history to ${dryRun ? "show" : "restore"}.`)];
  const nothing = { rows: [], created: [], updated: [], deleted: [], pages: [], isFirst: false, isMassRemoval: false };
  return { ...nothing, problems, outcome: "stopped" };
}
