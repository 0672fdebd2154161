import fs from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod/mini";
import type { FileContent } from "../../base/files";
import type { BlobId } from "../../base/hash";
import { folderOf, type RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { branchMoved, OBSTACLE } from "../../publish/target";
import { Disk, pruneEmpty } from "./disk";

interface Swap {
  readonly path: RepoPath;
  /** What the plan saw there. */
  readonly before: BlobId | undefined;
  /** On a disk that ignores letter case: the file that has this path until an earlier swap deletes it. */
  readonly takenBy?: RepoPath;
  /** Without content, the file is deleted. */
  readonly content?: FileContent;
}

/** While this file is in a workspace, the site is half changed. It lists the swaps in order. */
const JOURNAL = "journal.json";

/** On Windows, a virus scanner or an indexer holds a file for a moment, and renaming it then fails with one of these. */
const FILE_IN_USE = ["EPERM", "EACCES", "EBUSY"];
const RENAME_PAUSES_MS = [20, 80, 300, 600, 1000];

/**
 * Writes every new file into the workspace, then exchanges them for the old ones by renaming. If this fails or is
 * killed, `rollBack` finds all that it needs in the workspace.
 */
export async function swapFiles(root: string, workspace: RepoPath, swaps: readonly Swap[], work: Work): Promise<void> {
  const numbered = swaps.map((swap, number) => ({ ...swap, staged: join(root, workspace, String(number)) }));
  await work.each("Writing files", numbered, async ({ content, staged }) => {
    if (content) fs.writeFileSync(`${staged}.new`, await content.read(), { flag: "wx" });
  });

  const disk = new Disk(root);
  await work.each("Checking the folder", swaps, async ({ path, before, takenBy }) => {
    if (takenBy === undefined && (await disk.blobAt(path)) !== before) throw branchMoved();
    if (before !== OBSTACLE) return;
    throw new Refusal("target-failed", `A link or a folder is in the way of ${path}. Move it, then publish again.`);
  });

  work.signal?.throwIfAborted();
  const journal = join(root, workspace, JOURNAL);
  fs.writeFileSync(`${journal}.new`, JSON.stringify(swaps.map(({ path, content }) => ({ path, blob: content?.blob }))));
  await rename(`${journal}.new`, journal);
  await work.each("Moving files into place", numbered, async ({ path, before, content, staged }) => {
    if (before) await rename(join(root, path), `${staged}.old`);
    if (content) await moveInto(join(root, path), `${staged}.new`);
  });
  fs.unlinkSync(journal);
  for (const { path, content } of swaps) if (!content) pruneEmpty(root, folderOf(path));
}

/** Undoes unfinished swaps, except where someone has edited the file since. */
export async function rollBack(root: string, workspace: RepoPath): Promise<void> {
  const text = new Disk(root).read(`${workspace}/${JOURNAL}`)?.toString();
  if (text === undefined) return;
  for (const [number, { path, blob }] of [...readJournal(text).entries()].reverse()) {
    const disk = new Disk(root);
    const staged = `${workspace}/${number}`;
    const found = await disk.blobAt(path);
    if (found === OBSTACLE || (found !== undefined && found !== blob)) continue;
    if (disk.kindAt(`${staged}.old`) === "file") await moveInto(join(root, path), join(root, `${staged}.old`));
    else if (found && disk.kindAt(`${staged}.new`) === "absent") fs.unlinkSync(join(root, path));
    pruneEmpty(root, folderOf(path));
  }
}

/** A journal that a power cut has damaged counts as empty, or it would block every later publish. */
function readJournal(text: string): { path: RepoPath; blob?: BlobId }[] {
  try {
    return z.array(z.object({ path: z.string(), blob: z.optional(z.string()) })).parse(JSON.parse(text));
  } catch {
    return [];
  }
}

function moveInto(place: string, file: string): Promise<void> {
  fs.mkdirSync(dirname(place), { recursive: true });
  return rename(file, place);
}

async function rename(from: string, to: string, [pause, ...laterPauses] = RENAME_PAUSES_MS): Promise<void> {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (pause === undefined || !FILE_IN_USE.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    await sleep(pause);
    await rename(from, to, laterPauses);
  }
}
