import { compareText } from "../../base/paths";
import type { Problem } from "../../base/problems";
import { NO_FILES, type Plan, type Report, stoppedReport, type Row } from "../report";
import { standingPublishes } from "../site/ledger";
import { describeObjects } from "../site/objects";
import type { Facts } from "./compare";
import type { PlanContext } from "./context";
import { nextPage } from "./decision";
import type { FileDiff } from "./files/diff";
import type { Match } from "./match";
import type { Resolved } from "./resolved";
import { rowOf } from "./rows";
import { checkSite } from "./site-checks";

/** The plan as the author sees it. */
export async function describePlan(
  { decisions, filled }: Resolved,
  diff: FileDiff,
  context: PlanContext,
  facts: Facts,
): Promise<Omit<Plan, "isMassRemoval">> {
  const { compiler, repository, work } = context;
  const rows: Row[] = [];
  const pages: Plan["pages"][number][] = [];
  const problems = [...diff.problems, ...(await checkSite(decisions, context))];
  await work.each("Comparing with the site", decisions, (decision) => {
    const row = rowOf(decision, filled.get(decision.match), diff, context);
    for (const found of (row ?? decision).problems) problems.push(found);
    if (!row) return;
    rows.push(row);
    const page = nextPage(decision, repository);
    if (page) pages.push({ note: row.note, path: page.path, url: compiler.layout.fullUrl(page.url) });
  });
  const { own, hasOwn, listed } = repository.ledgers;
  const written = [...diff.writes.keys()].sort();
  return {
    rows,
    pages,
    created: written.filter((path) => !repository.has(path)),
    updated: written.filter((path) => repository.has(path)),
    deleted: diff.deletions.toSorted(),
    ...describeObjects(diff.objects, compiler.layout.site.media?.bucket),
    problems: inOrder(problems),
    isFirst: !hasOwn || (own.undone > 0 && standingPublishes(own) === 0 && listed.size === 0),
    takesDown: decisions.some(
      ({ kind, match }) => kind === "remove" || (kind === "send" && facts.showsPrivateText.has(match)),
    ),
    refusedNotes: compiler.vaultIndex.refusals,
  };
}

/** The plan as it ends if it is not carried out: no file changes, and the pages are those that are live. */
export function describeStopped(plan: Plan, reason: Problem, matches: readonly Match[], context: PlanContext): Report {
  const { compiler, repository } = context;
  const pages = matches.flatMap(({ note, status, live }) =>
    live && repository.has(live.path)
      ? [{ note: status ? note : null, path: live.path, url: compiler.layout.fullUrl(live.url) }]
      : [],
  );
  return stoppedReport(reason, { ...plan, ...NO_FILES, pages });
}

/** By note and line. A fault in a note that several pages embed is one problem. */
function inOrder(problems: readonly Problem[]): Problem[] {
  const compare = (a: Problem, b: Problem): number =>
    compareText(a.note ?? "", b.note ?? "") || (a.line ?? 0) - (b.line ?? 0) || compareText(a.message, b.message);
  return problems
    .toSorted(compare)
    .filter((found, index, sorted) => index === 0 || compare(found, sorted[index - 1] ?? found) !== 0);
}
