import type { BlobId } from "../../base/hash";
import { compareText, type RepoPath } from "../../base/paths";
import { count, type Problem, problem, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { EMPTY_LEDGER, filesOf, type Ledger, type PageEntry, readLedger } from "../site/ledger";
import { Ledgers } from "../site/ledgers";
import { NO_PLAN, type Plan, type Report } from "../report";
import { refusalFor, send } from "./send";
import { type Change, ledgerPath, OBSTACLE, type PastPublish, type Remote, type Target } from "../target";

/** How an undo is known in the history. */
export const UNDO = "Undo: ";

/** A ledger holds neither a page's note nor its full address. */
export type DescribePage = (entry: PageEntry) => Omit<Plan["pages"][number], "path">;

/** The publish that an undo would take back. Each earlier undo has used one up, so undoing twice goes two back. */
export function nextToUndo(history: readonly PastPublish[]): PastPublish | undefined {
  let undone = 0;
  return history.find(({ headline }) => (undone += headline.startsWith(UNDO) ? 1 : -1) < 0);
}

/** Puts the site's files and ledger back as they were before the last publish, in a new commit. */
export async function undo(
  target: Target,
  siteId: string,
  work: Work,
  dryRun: boolean,
  describe: DescribePage,
): Promise<Report> {
  let chosen: PastPublish | undefined;

  async function planAgainst(now: Remote): Promise<{ plan: Plan; change: Change }> {
    const publish = nextToUndo(await target.history(siteId, work));
    if (chosen && chosen.commit.id !== publish?.commit.id) {
      throw new Refusal("target-failed", "The site was published or undone meanwhile. Look at its history first.");
    }
    chosen = publish;
    const before = publish && (await target.readBefore?.(publish.commit.id, work));
    if (!before) throw new Refusal("nothing-to-undo", "The latest commits hold no publish of this site to undo.");
    return planUndo(publish, { before, now }, siteId, describe, work);
  }

  try {
    if (!target.readBefore) {
      const advice = "Change the notes back and publish again, or use the folder's own version control.";
      throw new Refusal("nothing-to-undo", `A folder keeps no history, so a publish to it cannot be undone. ${advice}`);
    }
    if (dryRun) return { ...(await planAgainst(await target.read(siteId, work))).plan, outcome: "unchanged" };
    const { planned, commit, warnings } = await send(target, siteId, planAgainst, work);
    return { ...planned.plan, problems: [...planned.plan.problems, ...warnings], outcome: "published", commit };
  } catch (error) {
    return { ...NO_PLAN, problems: [refusalFor(error, work).problem], outcome: "stopped" };
  }
}

async function planUndo(
  { headline, commit }: PastPublish,
  { before, now }: { before: Remote; now: Remote },
  siteId: string,
  describe: DescribePage,
  work: Work,
): Promise<{ plan: Plan; change: Change }> {
  const ledger = ledgerPath(siteId);
  const earlier = await ledgerBefore(headline, before, siteId, work);
  const { own, listed: listedNow, foreign } = await Ledgers.read(now, siteId, work);
  const listedBefore = filesOf(earlier);
  const paths = [...new Set([...listedBefore.keys(), ...listedNow.keys()])]
    .filter((path) => listedBefore.get(path) !== listedNow.get(path) && !foreign.has(path))
    .sort(compareText);
  // What was really there, not what was listed: an edit that the publish overwrote comes back, and an adopted file stays.
  const was = await before.look([...paths, ledger], work);
  const is = await now.look([...paths, ledger], work);

  const differing = paths.filter((path) => was.get(path) !== is.get(path));
  const isEdited = (path: RepoPath): boolean => is.has(path) && is.get(path) !== listedNow.get(path);
  const undone = differing.filter((path) => !isEdited(path));
  const formerly = (path: RepoPath): BlobId | undefined => (was.get(path) === OBSTACLE ? undefined : was.get(path));
  const restorations = new Map<RepoPath, BlobId>();
  const deletions: RepoPath[] = [];
  for (const path of [...undone, ledger]) {
    const blob = formerly(path);
    if (blob) restorations.set(path, blob);
    else if (is.has(path)) deletions.push(path);
  }

  const plan: Plan = {
    ...NO_PLAN,
    created: undone.filter((path) => restorations.has(path) && !is.has(path)),
    updated: undone.filter((path) => restorations.has(path) && is.has(path)),
    deleted: deletions.filter((path) => path !== ledger),
    pages: Array.from(earlier.pages, ([path, entry]) => ({ path, ...describe(entry) })),
    problems: differing.filter(isEdited).map(editedSince),
  };
  const message = {
    headline: UNDO + headline,
    body: `Puts back ${count(undone.length, "file")} from before ${commit.id}.`,
  };
  const entries = undone.flatMap((path) => [earlier, own].flatMap(({ pages }) => pages.get(path) ?? []));
  const urls = [...new Set(entries.map((entry) => describe(entry).url))];
  return { plan, change: { writes: new Map(), restorations, deletions, message, urls } };
}

async function ledgerBefore(headline: string, before: Remote, siteId: string, work: Work): Promise<Ledger> {
  const text = before.ledgers.get(siteId);
  try {
    return text === undefined ? EMPTY_LEDGER : await readLedger(text, siteId, work);
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    const message = `The ledger from before “${headline}” cannot be read, so that commit cannot be undone. Change the notes back and publish again.`;
    throw new Refusal(cause.problem.code, message, { cause });
  }
}

function editedSince(path: RepoPath): Problem {
  const message = `${path} was edited in the repository after that publish, so it was left as it is. Change or delete it there.`;
  return problem("conflict", message);
}
