import { type FileContent, textContent } from "../../base/files";
import type { BlobId } from "../../base/hash";
import { compareText, type RepoPath } from "../../base/paths";
import { count, type Problem, problem, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { isObjectPath } from "../../compile/routes/bucket-place";
import type { Host } from "../../vault/host";
import type { Site } from "../../settings/schema";
import { filesOf, isWritablePath, type Ledger, type PageEntry } from "../site/ledger";
import { describeObjects, type ObjectChange } from "../site/objects";
import { ledgerFilesIn } from "../site/read-ledger";
import { writeLedger } from "../site/write-ledger";
import type { BucketDelivery } from "./bucket-delivery";
import { findLastPublish, type LastPublish, UNDO } from "./last-publish";
import { Ledgers } from "../site/ledgers";
import { NO_PLAN, type Plan, type Report, stoppedReport } from "../report";
import { refusalFor, send } from "./send";
import { objectsForUndo } from "./undo-objects";
import { type Change, OBSTACLE, type PastPublish, type RepositoryState, type Target } from "../target";

/** A ledger holds neither a page's note nor its full address. */
export type DescribePage = (entry: PageEntry) => Omit<Plan["pages"][number], "path">;

/** Puts the site's files and ledger back as they were before the last publish, in a new commit. */
export async function undo(
  target: Target,
  site: Site,
  { host, bucket, work }: { host: Host; bucket: BucketDelivery; work: Work },
  dryRun: boolean,
  describe: DescribePage,
): Promise<Report> {
  const siteId = site.id;
  let chosen: PastPublish | undefined;

  async function planAgainst(now: RepositoryState): Promise<{ plan: Plan; change: Change; objects: ObjectChange }> {
    const ledgers = await Ledgers.read(now, siteId, work);
    const last = await findLastPublish(target, ledgers, siteId, work);
    if (chosen && chosen.commit.id !== last?.publish.commit.id) {
      throw new Refusal("target-failed", "The site was published or undone meanwhile. Look at its history first.");
    }
    chosen = last?.publish;
    if (!last) throw new Refusal("nothing-to-undo", "The latest commits hold no publish of this site to undo.");
    const { plan, change, restored } = await planUndo(last, now, ledgers, siteId, describe, work);
    const objects = await objectsForUndo(restored, ledgers, site, host, work);
    if (!dryRun && !(await bucket.upload(objects)))
      throw new Refusal(
        "bucket-failed",
        `The earlier attachments could not go back. ${[...bucket.failures.values()][0] ?? ""}`,
      );
    return { plan: { ...plan, ...describeObjects(objects, site.media?.bucket) }, change, objects };
  }

  try {
    if (!target.readBefore) {
      const advice = "Change the notes back and publish again, or use the folder's own version control.";
      throw new Refusal("nothing-to-undo", `A folder keeps no history, so a publish to it cannot be undone. ${advice}`);
    }
    if (dryRun) return { ...(await planAgainst(await target.read(siteId, work))).plan, outcome: "unchanged" };
    const { planned, commit, warnings } = await send(target, siteId, planAgainst, work);
    const problems = [...planned.plan.problems, ...warnings];
    return await bucket.finish({ ...planned.plan, problems, outcome: "published", commit }, planned.objects);
  } catch (error) {
    return bucket.finish(stoppedReport(refusalFor(error, work).problem));
  }
}

async function planUndo(
  { publish: { headline, commit }, before, earlier }: LastPublish,
  now: RepositoryState,
  { own, listed: listedNow, foreign }: Ledgers,
  siteId: string,
  describe: DescribePage,
  work: Work,
): Promise<{ plan: Plan; change: Change; restored: Ledger }> {
  const [ledgerThen, ledgerNow] = [ledgerFilesIn(before, siteId), ledgerFilesIn(now, siteId)];
  const listedBefore = filesOf(earlier);
  const postsIn = ({ pages }: Ledger): RepoPath[] => [...pages.values()].flatMap(({ tookOver = [] }) => tookOver);
  const takenOver = new Set(postsIn(own).filter(isWritablePath));
  for (const path of postsIn(earlier)) takenOver.delete(path);
  const paths = [...new Set([...listedBefore.keys(), ...listedNow.keys(), ...takenOver])]
    .filter((path) => !foreign.has(path) && !isObjectPath(path))
    .sort(compareText);
  // What was really there, not what was listed: an edit that the publish overwrote comes back, and an adopted file stays.
  const was = await before.look([...paths, ...ledgerThen.keys()], work);
  const is = await now.look(paths, work);

  const isEdited = (path: RepoPath): boolean => is.has(path) && is.get(path) !== listedNow.get(path);
  const wasOverwritten = (path: RepoPath): boolean => was.has(path) && is.has(path) && !isEdited(path);
  const differing = paths.filter(
    (path) =>
      was.get(path) !== is.get(path) &&
      (listedBefore.get(path) !== listedNow.get(path) || takenOver.has(path) || wasOverwritten(path)),
  );
  const edited = differing.filter(isEdited);
  const theirMedia = edited.flatMap((path) => own.pages.get(path)?.media ?? []).filter((path) => !was.has(path));
  const undone = differing.filter((path) => !isEdited(path) && !theirMedia.includes(path));
  const formerly = (path: RepoPath): BlobId | undefined => (was.get(path) === OBSTACLE ? undefined : was.get(path));
  const restorations = new Map<RepoPath, BlobId>();
  const deletions: RepoPath[] = [];
  for (const path of undone) {
    const blob = formerly(path);
    if (blob) restorations.set(path, blob);
    else if (is.has(path)) deletions.push(path);
  }

  const restored = keepingEntries(earlier, own, [...edited, ...theirMedia]);
  const isAsBefore = filesOf(restored).size === listedBefore.size;
  const ledgerNext = isAsBefore ? ledgerThen : await writeLedger(restored, siteId, work);
  const writes = new Map<RepoPath, FileContent>();
  for (const [path, text] of ledgerNext) {
    if (text === ledgerNow.get(path)) continue;
    const blob = isAsBefore ? formerly(path) : undefined;
    if (blob) restorations.set(path, blob);
    else writes.set(path, textContent(text));
  }
  const unneededParts = [...ledgerNow.keys()].filter((path) => !ledgerNext.has(path));

  const plan: Plan = {
    ...NO_PLAN,
    created: undone.filter((path) => restorations.has(path) && !is.has(path)),
    updated: undone.filter((path) => restorations.has(path) && is.has(path)),
    deleted: deletions,
    pages: Array.from(restored.pages, ([path, entry]) => ({ path, ...describe(entry) })),
    problems: edited.map(editedSince),
  };
  const message = {
    headline: UNDO + headline,
    body: `Puts back ${count(undone.length, "file")} from before ${commit.id}.`,
  };
  const entries = undone.flatMap((path) => [earlier, own].flatMap(({ pages }) => pages.get(path) ?? []));
  const urls = [...new Set(entries.map((entry) => describe(entry).url))];
  return {
    plan,
    restored,
    change: { writes, restorations, deletions: [...deletions, ...unneededParts], message, urls },
  };
}

/** A file that the undo leaves alone keeps its entry, so that the site can still take it down. */
function keepingEntries(earlier: Ledger, now: Ledger, paths: readonly RepoPath[]): Ledger {
  const keep = <T>(before: ReadonlyMap<RepoPath, T>, after: ReadonlyMap<RepoPath, T>): Map<RepoPath, T> =>
    new Map([...before, ...[...after].filter(([path]) => paths.includes(path) && !before.has(path))]);
  const notes = new Set(Array.from(earlier.pages.values(), ({ note }) => note));
  // One note has one page, so a page that the publish moved is kept as a plain file.
  const moved = [...now.pages].filter(([, { note }]) => notes.has(note));
  const added = [...now.pages].filter(([, { note }]) => !notes.has(note));
  // Their history would name a publish that the ledger no longer counts.
  const pages = keep(
    earlier.pages,
    new Map(added.map(([path, entry]) => [path, { ...entry, changedIn: undefined, returnedIn: undefined }])),
  );
  const live = new Set(Array.from(pages.values(), ({ note }) => note));
  return {
    ...earlier,
    pages,
    takenDown: new Map([...earlier.takenDown].filter(([id]) => !live.has(id))),
    media: keep(earlier.media, now.media),
    files: keep(
      earlier.files,
      new Map([
        ...now.files,
        ...moved.flatMap(([path, { blob }]) => (earlier.pages.has(path) ? [] : [[path, { blob }] as const])),
      ]),
    ),
  };
}

function editedSince(path: RepoPath): Problem {
  const message = `${path} was edited in the repository after that publish, so it was left as it is. Change or delete it there.`;
  return problem("conflict", message);
}
