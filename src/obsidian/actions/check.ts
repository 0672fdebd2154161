import { count } from "../../base/problems";
import { summariseProblems } from "../../publish/summary";
import { showProblems } from "../dialogs/problems";
import { Job } from "../job";
import type { Press } from "../press";
import { oneSite } from "./sites";

export async function checkNotes(press: Press): Promise<void> {
  const desk = await oneSite(press);
  if (!desk) return;
  await new Job(press, desk.site).run("Checking notes", async (job) => {
    const plan = await press.publisher.check(desk.site, { publish: "all" }, job.options);
    const checked = `Checked ${count(plan.rows.length, "note")}.`;
    if (plan.problems.length === 0) job.tell(`${checked} No problems.`);
    else {
      const text = `${checked} An error holds its note back; a warning does not.`;
      await job.ask(showProblems(press, summariseProblems(plan), text, plan.problems));
    }
  });
}
