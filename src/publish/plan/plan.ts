import { type Content, textContent } from "../../base/files";
import { compareText, type RepoPath } from "../../base/paths";
import { count, type Problem, problem } from "../../base/problems";
import { type Case, isSent, type Planning, staysLive } from "./case";
import { gatherCases } from "./gather";
import { lineOf, writeLedger } from "../site/ledger";
import { commitMessage } from "./message";
import { NextSite } from "./next-site";
import type { Plan, Row } from "../report";
import { problemsOf, rowOf } from "./rows";
import { settle } from "./settle";
import { type Change, ledgerPath } from "../target";

export interface Planned {
  readonly plan: Plan;
  /** The plan as it ends if it is not carried out, for this reason. */
  readonly stopped: (reason: Problem) => Plan;
  /** Set when it would remove so many pages that the author must agree first. */
  readonly massRemoval?: Problem;
  /** Nothing when the site is already as it should be. */
  readonly change: () => Promise<Change | undefined>;
}

/** Works out everything that a request would do. It writes nothing. */
export async function makePlan(planning: Planning): Promise<Planned> {
  const { request, compiler, site, work } = planning;
  const { layout } = compiler;
  await site.look(site.ledgers.listed.keys());
  await work.rest();
  await compiler.refresh(work, new Set(request.unpublish));
  const cases = await gatherCases(planning);
  const next = await NextSite.of(cases, await settle(cases, planning), planning);

  const rows: Row[] = [];
  const pages: Plan["pages"][number][] = [];
  const problems = [...next.problems];
  await work.each("Comparing with the site", cases, (noteCase) => {
    const own = problemsOf(noteCase, planning);
    for (const found of own) problems.push(found);
    const row = rowOf(noteCase, own, next, planning);
    if (row) rows.push(row);
    const place = isSent(noteCase) ? noteCase.page : staysLive(noteCase, planning) ? noteCase.live : undefined;
    if (row && place) pages.push({ note: row.note, path: place.path, url: layout.fullUrl(place.url) });
  });

  const written = [...next.writes.keys()].sort();
  const massRemoval = massRemovalIn(cases, planning);
  const plan: Plan = {
    rows,
    pages,
    created: written.filter((path) => !site.has(path)),
    updated: written.filter((path) => site.has(path)),
    deleted: next.deletions.toSorted(),
    problems: inOrder(problems),
    isFirst: !site.ledgers.texts.has(layout.site.id),
    isMassRemoval: massRemoval !== undefined,
  };
  const stopped = (reason: Problem): Plan => ({
    ...plan,
    ...{ created: [], updated: [], deleted: [], problems: [reason, ...plan.problems] },
    pages: cases.flatMap(({ note, status, live }) =>
      live && site.has(live.path)
        ? [{ note: status ? note : null, path: live.path, url: layout.fullUrl(live.url) }]
        : [],
    ),
  });
  return { plan, stopped, massRemoval, change: () => changeFor(plan, next, planning) };
}

/** By note and line. A fault in a note that several pages embed is one problem. */
function inOrder(problems: readonly Problem[]): Problem[] {
  const compare = (a: Problem, b: Problem): number =>
    compareText(a.note ?? "", b.note ?? "") || (a.line ?? 0) - (b.line ?? 0) || compareText(a.message, b.message);
  return problems
    .toSorted(compare)
    .filter((found, index, sorted) => index === 0 || compare(found, sorted[index - 1] ?? found) !== 0);
}

function massRemovalIn(cases: readonly Case[], { request, compiler, site }: Planning): Problem | undefined {
  const live = cases.filter((noteCase) => noteCase.live && site.has(noteCase.live.path));
  // Naming a note to unpublish is already the author's word.
  const removed = live.filter(({ fate, note }) => fate === "remove" && !request.unpublish?.includes(note ?? "")).length;
  const isMany = (removed > 10 && removed > live.length / 4) || (removed === live.length && removed >= 2);
  if (!isMany && removed <= (compiler.layout.site.removalLimit ?? Infinity)) return undefined;
  const message =
    `This would remove ${removed} of the site's ${count(live.length, "page")}, so nothing was published. ` +
    "Check that the vault has finished syncing, and that the site selects what you mean.";
  return problem("mass-removal", message);
}

async function changeFor(plan: Plan, next: NextSite, { compiler, site, work }: Planning): Promise<Change | undefined> {
  const { layout } = compiler;
  const ledger = await next.ledger();
  await work.each(
    "Listing pages",
    [...ledger.pages.values(), ...site.ledgers.own.pages.values()],
    (entry) => void lineOf(entry),
  );
  const text = writeLedger(ledger);
  await work.rest();
  // Compared as written here, so that a checkout's line ends are no change.
  if (next.writes.size + next.deletions.length === 0 && text === writeLedger(site.ledgers.own)) return undefined;

  const writes = new Map<RepoPath, Content>();
  await work.each("Listing pages", [...next.writes], ([path, content]) => void writes.set(path, content()));
  writes.set(ledgerPath(layout.site.id), textContent(text));
  const changed = plan.rows.filter(({ state }) => state === "new" || state === "changed" || state === "removed");
  const formerUrl = ({ livePath = "" }: Row): string[] =>
    [site.ledgers.own.pages.get(livePath)?.url ?? []].flat().map((url) => layout.fullUrl(url));
  const publicTitle = ({ state, path = "" }: Row): string | undefined =>
    state === "removed" ? undefined : ledger.pages.get(path)?.title;
  return {
    writes,
    deletions: plan.deleted,
    message: commitMessage(changed, publicTitle, next.writes.size + next.deletions.length),
    urls: [...new Set(changed.flatMap((row) => [...formerUrl(row), ...(row.url === undefined ? [] : [row.url])]))],
  };
}
