import { type FileContent, textContent } from "../../base/files";
import type { BlobId } from "../../base/hash";
import { compareText, type RepoPath } from "../../base/paths";
import { count, type Problem, problem, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { isObjectPath } from "../../compile/routes/bucket-place";
import { SiteLayout } from "../../compile/routes/site-layout";
import { decodeRoughly } from "../../formats/decode";
import type { Host } from "../../vault/host";
import type { Site } from "../../settings/schema";
import { withUndoHistory } from "../copies/history";
import { filesOf, isWritablePath, type Ledger, type PageEntry } from "../site/ledger";
import { editedMenu, menuPathsOf } from "../site/menu";
import { NoteIds } from "../site/note-ids";
import { describeObjects, type ObjectChange } from "../site/objects";
import { ledgerFilesIn } from "../site/read-ledger";
import { writeLedger } from "../site/write-ledger";
import type { BucketDelivery } from "./bucket-delivery";
import { findLastPublish, type LastPublish, UNDO } from "./last-publish";
import { Ledgers } from "../site/ledgers";
import { NO_PLAN, type Plan, type Report, type Row, stoppedReport } from "../report";
import { refusalFor, send } from "./send";
import { objectsForUndo } from "./undo-objects";
import { type Change, OBSTACLE, type RepositoryState, type Target } from "../target";
import { type FindNote, pathsThatShow, privateNotesShown, privateNoteWarning } from "./undo-private";

export interface UndoRequest {
  readonly dryRun?: boolean;
  /** The publish that the author was shown. The undo stops if another has followed it. */
  readonly commitId?: string;
  /** Does not restore a page that would show a note which is private now. */
  readonly keepPrivate?: boolean;
}

export interface UndoMemory {
  readonly isRemembering: boolean;
  remember(before: Ledger, after: Ledger): Promise<void>;
}

/** What an undo needs beyond the repository. */
interface UndoEnvironment {
  readonly host: Host;
  readonly bucket: BucketDelivery;
  readonly work: Work;
  readonly memory: UndoMemory;
  /** A ledger holds neither a page's note nor its full address. */
  readonly describe: (entry: PageEntry) => Omit<Plan["pages"][number], "path">;
  readonly noteOf: FindNote;
}

/** Puts the site's files back as they were before the last publish, in a new commit. */
export async function undo(
  target: Target,
  site: Site,
  request: UndoRequest,
  environment: UndoEnvironment,
): Promise<Report> {
  const { host, bucket, work, memory } = environment;
  const { dryRun = false } = request;
  const siteId = site.id;
  let chosen = request.commitId;

  async function planAgainst(
    now: RepositoryState,
  ): Promise<{ plan: Plan & Pick<Report, "undoes">; change: Change; objects: ObjectChange }> {
    const ledgers = await Ledgers.read(now, siteId, work);
    const last = await findLastPublish(target, ledgers, siteId, work);
    if (chosen !== undefined && chosen !== last?.publish.commit.id) {
      throw new Refusal(
        "target-failed",
        "The site was published or undone meanwhile, so nothing was undone. Look at its history first.",
      );
    }
    chosen = last?.publish.commit.id;
    if (!last) throw new Refusal("nothing-to-undo", "The latest commits hold no publish of this site to undo.");
    const { plan, change, restored } = await planUndo(last, now, ledgers, site, request, environment);
    const objects = await objectsForUndo(restored, ledgers, site, host, work);
    if (!dryRun && !(await bucket.upload(objects)))
      throw new Refusal(
        "bucket-failed",
        `The earlier attachments could not go back. ${[...bucket.failures.values()][0] ?? ""}`,
      );
    if (!dryRun) await memory.remember(ledgers.own, restored);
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
  { publish: { headline, commit }, before, earlier: ledgerBefore }: LastPublish,
  now: RepositoryState,
  { own, listed: listedNow, foreign }: Ledgers,
  site: Site,
  { keepPrivate }: UndoRequest,
  { describe, noteOf, memory, work }: UndoEnvironment,
): Promise<{ plan: Plan & Pick<Report, "undoes">; change: Change; restored: Ledger }> {
  const ledgerFilesNow = ledgerFilesIn(now, site.id);
  const privateNotes = await privateNotesShown(ledgerBefore, own, site, noteOf);
  const keptPrivate = keepPrivate ? pathsThatShow(privateNotes, ledgerBefore, own) : new Set<RepoPath>();
  const nowForeign = [...ledgerBefore.pages.keys()].filter((path) => foreign.has(path) && !listedNow.has(path));
  const earlier = withEntriesOf(
    own,
    ledgerBefore,
    new Set([...keptPrivate, ...[...filesOf(ledgerBefore).keys()].filter((path) => foreign.has(path))]),
  );
  const listedBefore = filesOf(earlier);
  const postsIn = ({ pages }: Ledger): RepoPath[] => [...pages.values()].flatMap(({ tookOver = [] }) => tookOver);
  const takenOver = new Set(postsIn(own).filter(isWritablePath));
  for (const path of postsIn(earlier)) takenOver.delete(path);
  const paths = [...new Set([...listedBefore.keys(), ...listedNow.keys(), ...takenOver])]
    .filter((path) => !foreign.has(path) && !isObjectPath(path) && !keptPrivate.has(path))
    .sort(compareText);
  // What was really there, not what was listed: an edit that the publish overwrote comes back, and an adopted file stays.
  const blobsBefore = await before.look(paths, work);
  const blobsNow = await now.look(paths, work);

  const isEdited = (path: RepoPath): boolean => blobsNow.has(path) && blobsNow.get(path) !== listedNow.get(path);
  const wasOverwritten = (path: RepoPath): boolean => blobsBefore.has(path) && blobsNow.has(path) && !isEdited(path);
  const differing = paths.filter(
    (path) =>
      blobsBefore.get(path) !== blobsNow.get(path) &&
      (listedBefore.get(path) !== listedNow.get(path) || takenOver.has(path) || wasOverwritten(path)),
  );
  const edited = differing.filter(isEdited);
  const mediaOfEdited = edited
    .flatMap((path) => own.pages.get(path)?.media ?? [])
    .filter((path) => !blobsBefore.has(path));
  const undone = differing.filter((path) => !isEdited(path) && !mediaOfEdited.includes(path));
  const formerly = (path: RepoPath): BlobId | undefined =>
    blobsBefore.get(path) === OBSTACLE ? undefined : blobsBefore.get(path);
  const restorations = new Map<RepoPath, BlobId>();
  const deletions: RepoPath[] = [];
  for (const path of undone) {
    const blob = formerly(path);
    if (blob) restorations.set(path, blob);
    else if (blobsNow.has(path)) deletions.push(path);
  }

  const kept = keepingEntries(earlier, own, [...edited, ...mediaOfEdited]);
  const restored = withUndoHistory(kept, own, memory.isRemembering, new NoteIds(site.id));
  const ledgerFilesNext = await writeLedger(restored, site.id, work);
  const writes = new Map<RepoPath, FileContent>();
  for (const [path, text] of ledgerFilesNext)
    if (text !== ledgerFilesNow.get(path)) writes.set(path, textContent(text));
  const layout = new SiteLayout(site);
  const [menu] = (await now.look(menuPathsOf(layout), work)).keys();
  const menuText = menu && decodeRoughly((await now.read(menu, work)) ?? new Uint8Array());
  const nextMenu = menuText && editedMenu(menu, menuText, { before: own.pages, after: restored.pages }, layout);
  if (nextMenu && nextMenu !== menuText) writes.set(menu, textContent(nextMenu));
  const unneededParts = [...ledgerFilesNow.keys()].filter((path) => !ledgerFilesNext.has(path));

  const plan = {
    ...NO_PLAN,
    rows: deletions.flatMap((path): Row[] => {
      const entry = own.pages.get(path);
      return entry
        ? [{ state: "removed", ...describe(entry), title: entry.title ?? "", isSelected: false, path, problems: [] }]
        : [];
    }),
    undoes: { commitId: commit.id, privateNotes: keepPrivate ? [] : [...privateNotes.values()] },
    created: undone.filter((path) => restorations.has(path) && !blobsNow.has(path)),
    updated: undone.filter((path) => restorations.has(path) && blobsNow.has(path)),
    deleted: deletions,
    pages: Array.from(restored.pages, ([path, entry]) => ({ path, ...describe(entry) })),
    problems: [
      ...edited.map(editedSince),
      ...nowForeign.map(takenByAnotherSite),
      ...[...privateNotes.values()].map((note) => privateNoteWarning(note, keepPrivate === true)),
    ],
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
  return {
    ...earlier,
    pages: keep(earlier.pages, new Map(added)),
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

/** `earlier`, but with what `now` lists at these paths. */
function withEntriesOf(now: Ledger, earlier: Ledger, paths: ReadonlySet<RepoPath>): Ledger {
  const mix = <T>(then: ReadonlyMap<RepoPath, T>, today: ReadonlyMap<RepoPath, T>): Map<RepoPath, T> =>
    new Map([...[...then].filter(([path]) => !paths.has(path)), ...[...today].filter(([path]) => paths.has(path))]);
  return {
    ...earlier,
    pages: mix(earlier.pages, now.pages),
    media: mix(earlier.media, now.media),
    files: mix(earlier.files, now.files),
  };
}

function takenByAnotherSite(path: RepoPath): Problem {
  return problem(
    "conflict",
    `${path} belongs to another vault's site now, so your page cannot come back there. Give its note another slug, and publish it.`,
  );
}

function editedSince(path: RepoPath): Problem {
  const message = `${path} was edited in the repository after that publish, so it was left as it is. Change or delete it there.`;
  return problem("conflict", message);
}
