import { bareNameOf, isNotePath, isSafeRepoPath, type VaultPath } from "../../base/paths";
import { isError, type Problem } from "../../base/problems";
import type { Properties } from "../../base/values";
import type { Draft } from "../../compile/pages/draft";
import type { PublishContext } from "../../compile/render/output";
import { hasPassword } from "../../selection/password";
import type { ScannedNote } from "../../selection/vault-index";
import { mayStayWithoutNote } from "../copies/settings";
import { findTakenDownElsewhere } from "../copies/takedowns";
import { LivePage } from "../site/ledgers";
import type { PlanContext } from "./context";
import { prepareVisible, visibleAmong } from "./visible-notes";

export interface LoadedNote {
  readonly note: VaultPath;
  /** Absent when the vault has no such note. */
  readonly scanned: ScannedNote | undefined;
  /** Only a selected note has one. A problem in its place says why it could not be converted. */
  readonly draft: Draft | Problem | undefined;
  readonly isRequested: boolean;
  readonly isPicked: boolean;
  readonly isNamed: boolean;
}

type ScannedNotes = ReadonlyMap<VaultPath, ScannedNote | undefined>;

/** Every note that the site selects, that has a page or that the request picks, in the order of their paths. */
export async function loadNotes(context: PlanContext): Promise<readonly LoadedNote[]> {
  const { request, compiler, repository, ids, work } = context;
  const picked = new Set([...(request.publish === "all" ? [] : request.publish), ...(request.unpublish ?? [])]);
  const named = new Set([...(request.named ?? []), ...(request.unpublish ?? [])]);
  const unpublishing = new Set(request.unpublish);
  await findOtherPages(context);
  await compiler.refresh(work, new Set(unpublishing));
  const takenDown = await findTakenDownElsewhere(context);
  const renamed = [...repository.ledgers.own.takenDown].flatMap(([id, { movedTo }]) =>
    movedTo === undefined ? [] : id,
  );
  const underOldNames = await ids.find(renamed, compiler.vaultIndex, work);
  const movedWithPage = [...(request.renames ?? [])].flatMap(([note, former]) =>
    repository.ledgers.pagesByNote.has(ids.idOf(former)) && compiler.vaultIndex.files.has(note) ? note : [],
  );
  const scannedNotes = await scanNotes(
    [...picked, ...takenDown.keys(), ...underOldNames.values(), ...movedWithPage],
    context,
  );
  const madePrivate = [...takenDown].filter(([note, { embeddable }]) => !embeddable && !named.has(note));
  for (const [note] of madePrivate) unpublishing.add(note);
  // Until the author names it, no page shows the text of a note that has lost the password of its live page.
  const withPasswordRemoved = (repository.ledgers.hasEncryptedPages ? [...scannedNotes] : []).filter(
    ([note, scanned]) =>
      scanned?.note &&
      !hasPassword(scanned.note) &&
      !named.has(note) &&
      repository.ledgers.pagesByNote.get(ids.idOf(request.renames?.get(note) ?? note))?.entry.audience === "encrypted",
  );
  for (const [note] of withPasswordRemoved) unpublishing.add(note);
  if (madePrivate.length + withPasswordRemoved.length > 0) await compiler.refresh(work, unpublishing);

  const isRequested = (note: VaultPath): boolean => request.publish === "all" || picked.has(note);
  const willBeLive = (note: VaultPath): boolean =>
    !unpublishing.has(note) &&
    (named.has(note) || !takenDown.has(note)) &&
    (isRequested(note) || repository.ledgers.pagesByNote.has(ids.idOf(note)));
  let visibleNotes: Map<VaultPath, Properties> | undefined;
  let listedStems: Set<string> | undefined;
  const isListed = (stem: string): boolean =>
    (listedStems ??= new Set(Array.from(repository.ledgers.own.media.keys(), bareNameOf))).has(stem);
  const publishContext: PublishContext = {
    newImages: request.isOffline
      ? undefined
      : {
          isListed,
          mayGoOut: (note) => isRequested(note) && willBeLive(note) && !scannedNotes.get(note)?.problems.some(isError),
          signal: work.signal,
        },
    unpublishing,
    liveMedia: (stem) => repository.mediaWithStem(stem),
    visibleNotes: () => (visibleNotes ??= visibleAmong(scannedNotes, willBeLive, compiler.vaultIndex)),
    prepareNotes: () => (visibleNotes ? undefined : prepareVisible(scannedNotes, willBeLive, context)),
    work,
  };

  const loaded: LoadedNote[] = [];
  await work.each("Converting notes", [...scannedNotes.keys()].sort(), (note) => {
    const scanned = scannedNotes.get(note);
    const add = (draft?: Draft | Problem): void =>
      void loaded.push({
        note,
        scanned,
        draft,
        isRequested: isRequested(note),
        isPicked: picked.has(note),
        isNamed: named.has(note),
      });
    const drafting =
      scanned?.status.kind === "page" && scanned.note ? compiler.draft(scanned.note, publishContext) : undefined;
    if (drafting instanceof Promise) return drafting.then(add);
    add(drafting);
    return undefined;
  });
  return loaded;
}

/** `check` has read no repository, so it goes by what the last plan saw. */
async function findOtherPages({ compiler, repository }: PlanContext): Promise<void> {
  if (!repository.isKnown) return;
  const listed = [...repository.ledgers.others.values()]
    .flatMap(({ pages }) => [...pages])
    // A ledger is untrusted, and its URL could lead off the site.
    .filter(([, { title, url }]) => title !== undefined && isSafeRepoPath(`${url}x`));
  await repository.look(listed.map(([path]) => path));
  compiler.vaultIndex.otherPages.update(
    listed
      .filter(([path]) => repository.has(path))
      .map(([path, entry]) => [entry.title ?? "", new LivePage(path, entry)]),
  );
}

async function scanNotes(more: readonly VaultPath[], context: PlanContext): Promise<ScannedNotes> {
  const { compiler, repository, ids, work } = context;
  const { vaultIndex } = compiler;
  const scannedNotes = new Map<VaultPath, ScannedNote | undefined>(vaultIndex.relevantNotes);
  const scan = async (note: VaultPath): Promise<void> => {
    const file = isNotePath(note) ? vaultIndex.files.get(note) : undefined;
    scannedNotes.set(note, file && (await vaultIndex.read(file)));
  };
  await work.each("Reading notes", more, scan);

  const unseen = new Set(repository.ledgers.pagesByNote.keys());
  if (unseen.size > 0)
    await work.each("Reading notes", [...scannedNotes.keys()], (note) => void unseen.delete(ids.idOf(note)));
  // These have a page and are no longer selected. They are read because an unreadable note keeps its page.
  await work.each("Reading notes", [...(await ids.find([...unseen], vaultIndex, work)).values()], scan);
  // A page that another copy published may stay while its note is missing. That note may be here, moved and private.
  const missing = [...unseen].flatMap((id) =>
    ids.isIn(id, vaultIndex) ? [] : (repository.ledgers.pagesByNote.get(id) ?? []),
  );
  if (missing.some((page) => mayStayWithoutNote(page, context)))
    await work.each(
      "Reading notes",
      [...vaultIndex.refused].filter((note) => vaultIndex.files.has(note)),
      scan,
    );
  return scannedNotes;
}
