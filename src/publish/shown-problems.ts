import { isError, type Problem } from "../base/problems";
import type { Site } from "../settings/schema";
import type { Plan } from "./report";

/** The plan as a person is shown it: without dismissed warnings, and without `missing-feature` for pages that stay as they are. */
export function withShownProblems<T extends Plan>(plan: T, { dismissed = [] }: Site): T {
  const unchanged = new Set(plan.rows.flatMap(({ state, note }) => (state === "live" ? note : [])));
  // Whatever explains why a page stays behind cannot be dismissed.
  const isShown = (found: Problem): boolean =>
    isError(found) ||
    found.code === "behind-site" ||
    !(
      dismissed.some((code) => code === found.code) ||
      (found.code === "missing-feature" && unchanged.has(found.note ?? ""))
    );
  if (plan.problems.every(isShown)) return plan;
  return {
    ...plan,
    problems: plan.problems.filter(isShown),
    rows: plan.rows.map((row) =>
      row.problems.every(isShown) ? row : { ...row, problems: row.problems.filter(isShown) },
    ),
  };
}
