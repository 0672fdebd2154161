import type { BlobId } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import { messageOf, type Problem, Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import {
  type Change,
  type Commit,
  isLedgerFile,
  type AppliedChange,
  RetryableError,
  type WritableState,
  type Target,
} from "../target";

export const MOST_TRIES = 5;

export interface Sent<T> {
  readonly planned: T;
  readonly commit?: Commit;
  readonly warnings: readonly Problem[];
}

/** A commit that was sent and got no proper answer. It may land even after a later read. */
interface UnconfirmedCommit<T> {
  readonly planned: T;
  readonly change: Change;
  readonly base: WritableState;
}

/** Reads, plans and commits, again if need be. When it resolves, `planned.change` is on the branch. */
export async function send<T extends { readonly change?: Change }>(
  target: Target,
  siteId: string,
  plan: (snapshot: WritableState) => Promise<T>,
  work: Work,
): Promise<Sent<T>> {
  const unconfirmedCommits: UnconfirmedCommit<T>[] = [];

  async function finish(snapshot: WritableState, planned: T, applied?: AppliedChange): Promise<Sent<T>> {
    const warnings = (await snapshot.finish?.(applied, applied ? uncancellable(work) : work)) ?? [];
    return { planned, commit: applied?.commit, warnings };
  }

  async function tryOnce(failure: RetryableError | undefined, isOutOfTries: boolean): Promise<Sent<T>> {
    const { snapshot, landed } = await readAgain(target, siteId, unconfirmedCommits, work);
    if (landed) return finish(snapshot, landed.planned, landed);
    work.signal?.throwIfAborted();
    if (failure && isOutOfTries) throw failure;
    const planned = await plan(snapshot);
    const { change } = planned;
    if (!change) return finish(snapshot, planned);
    work.signal?.throwIfAborted();
    const commit = await snapshot.commit(change, work).catch((error: unknown) => {
      if (error instanceof RetryableError && error.kind === "unclear")
        unconfirmedCommits.push({ planned, change, base: snapshot });
      throw error;
    });
    return finish(snapshot, planned, { change, commit });
  }

  try {
    await target.recover?.(work);
    let failure: RetryableError | undefined;
    for (let failures = 0; ; failures++) {
      try {
        return await tryOnce(failure, failures === MOST_TRIES);
      } catch (error) {
        if (!(error instanceof RetryableError) || failures === MOST_TRIES) throw error;
        failure = error;
        // A cancel only cuts the pause short: the next read must still learn what became of the commit.
        if (error.kind === "unclear" || failures > 0) await pauseAfter(failures, work, error).catch(() => undefined);
      }
    }
  } catch (error) {
    const cause = refusalFor(error, work);
    if (unconfirmedCommits.length === 0) throw cause;
    const { code, message } = cause.problem;
    throw new Refusal(
      code,
      code === "cancelled" ? "Cancelled after the commit was sent. Check the site's status." : message,
      { cause, mayHaveLanded: true },
    );
  }
}

/** An expected failure or a cancel, as a `Refusal`. Anything else is a bug, and is thrown on. */
export function refusalFor(cause: unknown, work: Work): Refusal {
  if (cause instanceof Refusal) return cause;
  if (!work.signal?.aborted) throw cause;
  return new Refusal("cancelled", "Cancelled. The site is as it was.", { cause });
}

/** Waits twice as long after each failure, or as long as the host asks, and says so. */
export async function pauseAfter(earlierFailures: number, work: Work, failure?: RetryableError): Promise<void> {
  const seconds = Math.max(2 ** earlierFailures, failure?.secondsToWait ?? 0);
  work.report({ doing: `Trying again in ${seconds} s` });
  await work.clock.sleep(seconds * 1000, work.signal);
}

/** Ignores a cancel, for the steps that must finish once a commit has been sent. */
export function uncancellable(work: Work): Work {
  return new Work(work.clock, { onProgress: (progress) => work.report(progress) });
}

async function readAgain<T>(
  target: Target,
  siteId: string,
  unconfirmedCommits: readonly UnconfirmedCommit<T>[],
  work: Work,
): Promise<{ snapshot: WritableState; landed?: UnconfirmedCommit<T> & AppliedChange }> {
  if (unconfirmedCommits.length === 0) return { snapshot: await target.read(siteId, work) };
  const uncancelled = uncancellable(work);
  try {
    const snapshot = await target.read(siteId, uncancelled);
    for (const unconfirmed of unconfirmedCommits.toReversed()) {
      if (!(await hasLanded(unconfirmed, snapshot, uncancelled))) continue;
      return {
        snapshot,
        landed: { ...unconfirmed, commit: await snapshot.commitAfter?.(unconfirmed.base.head, uncancelled) },
      };
    }
    return { snapshot };
  } catch (cause) {
    const message =
      "The commit was sent, but Pressroom could not learn whether it arrived: " +
      `the site is either as it was or wholly published. Check its status to find out. ${messageOf(cause)}`;
    throw new Refusal("target-unreachable", message, { cause });
  }
}

/** Judges by the ledger, since someone may have edited a page since. If the ledger did not change, judges by all files. */
async function hasLanded<T>({ change, base }: UnconfirmedCommit<T>, now: WritableState, work: Work): Promise<boolean> {
  const wanted = new Map<RepoPath, BlobId | undefined>(change.restorations);
  for (const [path, { blob }] of change.writes) wanted.set(path, blob);
  for (const path of change.deletions) wanted.set(path, undefined);
  const ledgerFiles = [...wanted.keys()].filter(isLedgerFile);
  const before = await base.look(ledgerFiles, work);
  const changed = ledgerFiles.filter((path) => wanted.get(path) !== before.get(path));
  const evidence = changed.length > 0 ? changed : [...wanted.keys()];
  const found = await now.look(evidence, work);
  return evidence.every((path) => found.get(path) === wanted.get(path));
}
