import { count } from "../../base/problems";
import { withShownProblems } from "../../publish/shown-problems";
import { summariseProblems } from "../../publish/summary";
import { showProblems } from "../ui/problem-list";
import { ProgressNotice } from "../ui/progress-notice";
import type { PluginServices } from "../state/services";
import { SEVERITY_HINT } from "../ui/wording";
import { oneSite } from "./sites";

export async function checkNotes(services: PluginServices): Promise<void> {
  const session = await oneSite(services);
  if (!session) return;
  await new ProgressNotice(services, session.site).run("Checking notes", async (notice) => {
    const plan = withShownProblems(
      await services.publisher.check(session.site, { publish: "all" }, notice.options),
      session.site,
    );
    const checked = `Checked ${count(plan.rows.length, "note")}.`;
    if (plan.problems.length === 0) notice.showResult(`${checked} No problems.`);
    else {
      const text = `${checked} ${SEVERITY_HINT}`;
      await notice.hideDuring(showProblems(services, summariseProblems(plan), text, plan.problems, session.site));
    }
  });
}
