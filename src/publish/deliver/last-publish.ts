import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { EMPTY_LEDGER, filesOf, type Ledger, standingPublishes } from "../site/ledger";
import type { Ledgers } from "../site/ledgers";
import { readLedger } from "../site/read-ledger";
import { haveSameEntries } from "../site/write-ledger";
import type { PastPublish, RepositoryState, Target } from "../target";

/** How an undo's commit message starts. */
export const UNDO = "Undo: ";

export interface LastPublish {
  readonly publish: PastPublish;
  /** The repository just before it, and the site's ledger there. */
  readonly before: RepositoryState;
  readonly earlier: Ledger;
}

/** The publish that an undo would take back, as far as commit messages tell. Each earlier undo has used one up. */
export function nextToUndo(history: readonly PastPublish[]): PastPublish | undefined {
  let undone = 0;
  return history.find(({ headline }) => (undone += headline.startsWith(UNDO) ? 1 : -1) < 0);
}

/**
 * The publish that an undo takes back: the latest commit before which the ledger counted fewer standing publishes than it does
 * now. That holds whatever a formatter, a squash or earlier undos have done to the history.
 */
export async function findLastPublish(
  target: Target,
  { own, hasOwn }: Ledgers,
  siteId: string,
  work: Work,
): Promise<LastPublish | undefined> {
  const isAllUndone = own.undone > 0 && standingPublishes(own) === 0 && filesOf(own).size === 0;
  let history = hasOwn && !isAllUndone ? await target.history(siteId, work) : [];
  // A ledger of version 1 has no count.
  const isCounted = standingPublishes(own) > 0;
  for (;;) {
    const publish = isCounted ? history[0] : nextToUndo(history);
    const before = publish && (await target.readBefore?.(publish.commit.id, work));
    if (!before) return undefined;
    const earlier = await ledgerBefore(publish, before, siteId, work);
    const isLastPublish = isCounted
      ? standingPublishes(earlier) < standingPublishes(own)
      : !(await haveSameEntries(earlier, own, work));
    if (isLastPublish) return { publish, before, earlier };
    history = history.filter((other) => other !== publish);
  }
}

async function ledgerBefore(
  { headline }: PastPublish,
  before: RepositoryState,
  siteId: string,
  work: Work,
): Promise<Ledger> {
  try {
    return before.ledgers.has(siteId) ? await readLedger(before, siteId, work) : EMPTY_LEDGER;
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    const message = `The ledger from before “${headline}” cannot be read, so that commit cannot be undone. Change the notes back and publish again.`;
    throw new Refusal(cause.problem.code, message, { cause });
  }
}
