import { type FileContent, textContent } from "../../base/files";
import type { RepoPath } from "../../base/paths";
import { isSent, type Plan, type Row } from "../report";
import type { Ledger } from "../site/ledger";
import { ledgerFilesIn } from "../site/read-ledger";
import { writeLedger } from "../site/write-ledger";
import type { Change } from "../target";
import type { PlanContext } from "./context";
import type { FileDiff } from "./files/diff";
import { commitMessage } from "./message";

/** The commit that carries a plan out, with `ledger` in it. */
export async function changeFor(plan: Plan, diff: FileDiff, ledger: Ledger, context: PlanContext): Promise<Change> {
  const { compiler, repository, work } = context;
  const { layout } = compiler;
  const writes = new Map<RepoPath, FileContent>();
  await work.each("Listing pages", [...diff.writes], ([path, content]) => void writes.set(path, content()));
  const oldFiles = ledgerFilesIn(repository.ledgers.texts, layout.site.id);
  const newFiles = await writeLedger(ledger, layout.site.id, work);
  await work.each("Listing pages", [...newFiles], ([path, text]) => {
    if (text !== oldFiles.get(path)) writes.set(path, textContent(text));
  });
  const changed = plan.rows.filter(({ state }) => isSent(state) || state === "removed");
  const formerUrl = ({ livePath = "" }: Row): string[] =>
    [repository.ledgers.own.pages.get(livePath)?.url ?? []].flat().map((url) => layout.fullUrl(url));
  const publicTitle = ({ state, path = "" }: Row): string | undefined =>
    state === "removed" ? undefined : ledger.pages.get(path)?.title;
  return {
    writes,
    deletions: [...plan.deleted, ...[...oldFiles.keys()].filter((path) => !newFiles.has(path))],
    message: commitMessage(changed, publicTitle, diff.writes.size + diff.deletions.length),
    urls: [...new Set(changed.flatMap((row) => [...formerUrl(row), ...(row.url === undefined ? [] : [row.url])]))],
  };
}
