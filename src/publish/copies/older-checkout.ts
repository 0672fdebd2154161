import type { Work } from "../../base/work";
import type { PlanContext } from "../plan/context";
import type { Match } from "../plan/match";
import { Ledgers } from "../site/ledgers";
import type { Target } from "../target";

/**
 * The notes that are private here only because this copy is an older git checkout: each is as the vault's last commit
 * has it, and another copy added its page after that commit.
 */
export async function findPrivateInOlderCheckout(matches: readonly Match[], context: PlanContext): Promise<Set<Match>> {
  const { compiler, memory, pagesAt } = context;
  const found = new Set<Match>();
  const pagesByTime = new Map<number, ReadonlyMap<string, unknown> | undefined>();
  for (const match of matches) {
    const { note, live, status } = match;
    if (
      !pagesAt ||
      note === null ||
      !live ||
      !status ||
      status.kind === "page" ||
      memory.hasSeen(live.entry.note, live.entry)
    )
      continue;
    const time = await compiler.vaultIndex.host.committedAt?.(note);
    if (time === undefined) continue;
    if (!pagesByTime.has(time)) pagesByTime.set(time, await pagesAt(time));
    if (pagesByTime.get(time)?.has(live.entry.note) === false) found.add(match);
  }
  return found;
}

/** The site's pages at a moment, by the id of the note. Nothing if no publish has followed it, or the target keeps no history. */
export async function pagesAtMoment(
  target: Target,
  siteId: string,
  moment: number,
  work: Work,
): Promise<ReadonlyMap<string, unknown> | undefined> {
  const firstAfter = (await target.history(siteId, work)).findLast(({ time }) => time > moment);
  const before = firstAfter && (await target.readBefore?.(firstAfter.commit.id, work));
  return before && (await Ledgers.read(before, siteId, work)).pagesByNote;
}
