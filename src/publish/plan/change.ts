import { type Content, textContent } from "../../base/files";
import type { RepoPath } from "../../base/paths";
import type { Plan, Row } from "../report";
import { lineOf, writeLedger } from "../site/ledger";
import { type Change, ledgerPath } from "../target";
import type { PlanContext } from "./context";
import type { FileDiff } from "./files/diff";
import { commitMessage } from "./message";

/** The commit that carries a plan out, with its ledger. Nothing when the site is already as it should be. */
export async function changeFor(plan: Plan, diff: FileDiff, context: PlanContext): Promise<Change | undefined> {
  const { compiler, repository, work } = context;
  const { layout } = compiler;
  const ledger = await diff.ledger();
  await work.each(
    "Listing pages",
    [...ledger.pages.values(), ...repository.ledgers.own.pages.values()],
    (entry) => void lineOf(entry),
  );
  const text = writeLedger(ledger);
  await work.rest();
  // Compared as written here, so that a checkout's line ends are no change.
  if (diff.writes.size + diff.deletions.length === 0 && text === writeLedger(repository.ledgers.own)) return undefined;

  const writes = new Map<RepoPath, Content>();
  await work.each("Listing pages", [...diff.writes], ([path, content]) => void writes.set(path, content()));
  writes.set(ledgerPath(layout.site.id), textContent(text));
  const changed = plan.rows.filter(({ state }) => state === "new" || state === "changed" || state === "removed");
  const formerUrl = ({ livePath = "" }: Row): string[] =>
    [repository.ledgers.own.pages.get(livePath)?.url ?? []].flat().map((url) => layout.fullUrl(url));
  const publicTitle = ({ state, path = "" }: Row): string | undefined =>
    state === "removed" ? undefined : ledger.pages.get(path)?.title;
  return {
    writes,
    deletions: plan.deleted,
    message: commitMessage(changed, publicTitle, diff.writes.size + diff.deletions.length),
    urls: [...new Set(changed.flatMap((row) => [...formerUrl(row), ...(row.url === undefined ? [] : [row.url])]))],
  };
}
