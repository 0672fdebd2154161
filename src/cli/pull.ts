import type { VaultPath } from "../base/paths";
import { type Problem, Refusal } from "../base/problems";
import { pageDiffs, unifiedDiff } from "../moving/page-diffs";
import { planPull } from "../moving/pull";
import { naming, NO_PLAN } from "../publish/report";
import type { Call } from "./call";
import { openChosenSites, reportOnSites } from "./each-site";
import { findNotes } from "./note-arguments";
import { targetOf } from "./workspace";

export async function pullEdits({ notes: named, flags }: Call, signal: AbortSignal): Promise<boolean> {
  const { sites, workspace } = openChosenSites(flags);
  const { vault, publisher, host } = workspace;
  const notes = await findNotes(vault, named, false);
  return reportOnSites(sites, flags, signal, async (site, work) => {
    const problems: Problem[] = [];
    const lines: string[] = [];
    const pulled: VaultPath[] = [];
    for (const note of notes) {
      // A note meant for another of the sites is no fault here. One meant for none is tried on each, to be told why not.
      const isSelected = await Promise.all(
        sites.map(async (each) => (await publisher.statusOf(each, note)).kind === "page"),
      );
      if (isSelected.includes(true) && !isSelected[sites.indexOf(site)]) continue;
      try {
        const { before, after } = await planPull(site, note, host, publisher, targetOf(site, workspace), work);
        if (!flags["dry-run"]) await vault.replaceText(note, before, after);
        lines.push(
          ...unifiedDiff(note, note, before, after),
          `${flags["dry-run"] ? "Would put" : "Put"} the site's edit into ${note}.`,
        );
        pulled.push(note);
      } catch (error) {
        if (!(error instanceof Refusal) || error.problem.code !== "not-pulled") throw error;
        problems.push(error.problem);
        lines.push(
          ...(await pageDiffs(site, await publisher.plan(site, naming(note), { signal }), publisher, { signal })),
        );
      }
    }
    return { report: { ...NO_PLAN, outcome: "unchanged", problems }, lines, json: { pulled } };
  });
}
