import type { RepoPath } from "../base/paths";
import { type RepositoryState, siteIdAt } from "../publish/target";

export type LedgerTexts = Required<Pick<RepositoryState, "ledgers" | "ledgerParts">>;

/** Sorts the texts of ledger files, given by path, into ledgers and their parts. */
export function ledgerTexts(files: Iterable<readonly [RepoPath, string]>): LedgerTexts {
  const ledgers = new Map<string, string>();
  const ledgerParts = new Map<RepoPath, string>();
  for (const [path, text] of files) {
    const siteId = siteIdAt(path);
    if (siteId) ledgers.set(siteId, text);
    else ledgerParts.set(path, text);
  }
  return { ledgers, ledgerParts };
}
