import { Refusal } from "../base/problems";
import { pageDiffs } from "../moving/page-diffs";
import { naming } from "../publish/report";
import type { Call } from "./call";
import { openChosenSites } from "./each-site";
import { findNotes } from "./note-arguments";
import { print, showProgress } from "./terminal";

export async function printDiffs({ notes: named, flags }: Call, signal: AbortSignal): Promise<boolean> {
  const { sites, workspace } = openChosenSites(flags);
  const { vault, publisher } = workspace;
  const notes = await findNotes(vault, named, false);
  const options = { signal, onProgress: showProgress };
  for (const site of sites) {
    const plan = await publisher.plan(
      site,
      notes.length > 0 ? naming(...notes) : { publish: "all", allowDeletions: true },
      options,
    );
    if (plan.stopReason) throw new Refusal(plan.stopReason.code, plan.stopReason.message);
    print(await pageDiffs(site, plan, publisher, options));
  }
  return true;
}
