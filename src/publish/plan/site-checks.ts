import { type Problem, problem } from "../../base/problems";
import { ledgerPath } from "../target";
import type { PlanContext } from "./context";
import type { Decision } from "./decision";

/** Finds what is wrong with the site as a whole. It holds no page back. */
type SiteCheck = (context: PlanContext, decisions: readonly Decision[]) => readonly Problem[];

const unmatchedExclusions: SiteCheck = ({ compiler }) =>
  compiler.vaultIndex.unmatchedExclusions().map((folder) => {
    const message = `The site excludes "${folder}", but the vault has no such folder, so that keeps nothing back. Mend the name in the settings, or remove it.`;
    return problem("unmatched-exclusion", message);
  });

const unreadableLedgers: SiteCheck = ({ repository }) =>
  repository.ledgers.unreadable.map((id) => {
    const message = `Another site's ledger, ${ledgerPath(id)}, is damaged or from a newer Pressroom. The files that it names are left alone. Tell its author, or update Pressroom.`;
    return problem("other-ledger-unreadable", message);
  });

const SITE_CHECKS: readonly SiteCheck[] = [unmatchedExclusions, unreadableLedgers];

export function checkSite(decisions: readonly Decision[], context: PlanContext): Problem[] {
  return SITE_CHECKS.flatMap((check) => check(context, decisions));
}
