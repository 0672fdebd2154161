import { count, type Problem, problem } from "../../base/problems";
import type { PlanContext } from "./context";
import type { Decision } from "./decision";

/** The error for a plan that removes so many pages that the author must agree first. */
export function massRemovalIn(decisions: readonly Decision[], context: PlanContext): Problem | undefined {
  const { compiler, repository } = context;
  if (!decisions.some(({ kind }) => kind === "remove")) return undefined;
  const live = decisions.filter(({ match }) => match.live && repository.has(match.live.path));
  // Explicit unpublishes do not count towards the limit.
  const removed = live.filter(({ kind, why }) => kind === "remove" && why !== "unpublished").length;
  const isMany = (removed > 10 && removed > live.length / 4) || (removed === live.length && removed >= 2);
  if (!isMany && removed <= (compiler.layout.site.removalLimit ?? Infinity)) return undefined;
  const message =
    `This would remove ${removed} of the site's ${count(live.length, "page")}, so nothing was published. ` +
    "Check that the vault has finished syncing, and that the site selects what you mean.";
  return problem("mass-removal", message);
}
