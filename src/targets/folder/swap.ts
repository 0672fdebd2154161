import fs from "node:fs";
import { dirname, join } from "node:path";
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
  /** None deletes the file. */
  readonly content?: FileContent;
}

/** While this file is in a workspace, the site is half changed. It lists the swaps in order. */
const JOURNAL = "journal.json";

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
  await work.each("Checking the folder", swaps, async ({ path, before }) => {
    if ((await disk.blobAt(path)) !== before) throw branchMoved();
    if (before !== OBSTACLE) return;
    throw new Refusal("target-failed", `A link or a folder is in the way of ${path}. Move it, then publish again.`);
  });

  work.signal?.throwIfAborted();
  const journal = join(root, workspace, JOURNAL);
  fs.writeFileSync(`${journal}.new`, JSON.stringify(swaps.map(({ path, content }) => ({ path, blob: content?.blob }))));
  fs.renameSync(`${journal}.new`, journal);
  await work.each("Moving files into place", numbered, ({ path, before, content, staged }) => {
    if (before) fs.renameSync(join(root, path), `${staged}.old`);
    if (content) moveInto(join(root, path), `${staged}.new`);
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
    if (disk.kindAt(`${staged}.old`) === "file") moveInto(join(root, path), join(root, `${staged}.old`));
    else if (found && disk.kindAt(`${staged}.new`) === "absent") fs.unlinkSync(join(root, path));
    pruneEmpty(root, folderOf(path));
  }
}

/** One that a power cut has damaged counts as empty, or it would block every later publish. */
function readJournal(text: string): { path: RepoPath; blob?: BlobId }[] {
  try {
    return z.array(z.object({ path: z.string(), blob: z.optional(z.string()) })).parse(JSON.parse(text));
  } catch {
    return [];
  }
}

function moveInto(place: string, file: string): void {
  fs.mkdirSync(dirname(place), { recursive: true });
  fs.renameSync(file, place);
}
