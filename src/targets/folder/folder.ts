import fs from "node:fs";
import { dirname, sep } from "node:path";
import { type BlobId, blobIdOfBytes } from "../../base/hash";
import { fileNameOf, isWithin, type RepoPath } from "../../base/paths";
import { isSystemError, Refusal, withCommas } from "../../base/problems";
import type { Work } from "../../base/work";
import {
  branchMoved,
  type Change,
  isLedgerFile,
  LEDGER_FOLDER,
  siteIdAt,
  type WritableState,
  type Target,
} from "../../publish/target";
import { ledgerTexts } from "../ledger-texts";
import { Disk } from "./disk";
import { withOtherLineEnds } from "./line-ends";
import { isWorkspace, withLock, workspacesIn } from "./lock";
import { vaultPathsOf } from "./overlap";
import { swapFiles } from "./swap";

const MOST_LISTED_FILES = 500_000;
/** In bytes. A larger file is not taken for text. */
const LARGEST_TEXT = 30_000_000;

/** Both folders are absolute. `root` need not exist yet. */
export function folderTarget(root: string, vaultFolder?: string): Target {
  return {
    read: () => withDiskErrors(root, () => new FolderSnapshot(root, vaultFolder)),
    checkAccess: () => withDiskErrors(root, () => mustBeWritable(root)),
    recover: (work) =>
      withDiskErrors(root, async () => {
        if (workspacesIn(root).length > 0) await withLock(root, work, () => Promise.resolve());
      }),
    history: () => Promise.resolve([]),
  };
}

interface SeenPath {
  readonly onDisk?: BlobId;
  /** What the plan is told. It differs from `onDisk` if git has changed the file's line ends, which is no edit. */
  readonly asWritten?: BlobId;
  /** On a disk that ignores letter case: the published file that has this path in another case. */
  readonly takenBy?: RepoPath;
}

class FolderSnapshot implements WritableState {
  readonly ledgers: ReadonlyMap<string, string>;
  readonly ledgerParts: ReadonlyMap<RepoPath, string>;
  readonly vaultPathOf: WritableState["vaultPathOf"];
  private readonly ledgerFiles: ReadonlyMap<RepoPath, string>;
  private readonly seen = new Map<RepoPath, SeenPath>();
  private listedBlobs?: ReadonlySet<BlobId>;
  private ledgerStrings?: ReadonlySet<string>;

  constructor(
    private readonly root: string,
    vaultFolder: string | undefined,
  ) {
    if (vaultFolder !== undefined) this.vaultPathOf = vaultPathsOf(root, vaultFolder);
    this.ledgerFiles = ledgerFilesIn(root);
    ({ ledgers: this.ledgers, ledgerParts: this.ledgerParts } = ledgerTexts(this.ledgerFiles));
  }

  async look(paths: readonly RepoPath[], work: Work): Promise<ReadonlyMap<RepoPath, BlobId>> {
    const found = new Map<RepoPath, BlobId>();
    await this.examine(paths, work);
    for (const path of paths) {
      const blob = this.seen.get(path)?.asWritten;
      if (blob) found.set(path, blob);
    }
    return found;
  }

  read(path: RepoPath): Promise<Uint8Array | undefined> {
    return withDiskErrors(this.root, async () => {
      const bytes = new Disk(this.root).read(path);
      if (!bytes || this.isListed(await blobIdOfBytes(bytes))) return bytes;
      return (await this.asWritten(path, bytes)) ?? bytes;
    });
  }

  readAll(paths: readonly RepoPath[]): Promise<ReadonlyMap<RepoPath, Uint8Array>> {
    return withDiskErrors(this.root, () => {
      const disk = new Disk(this.root);
      const found = new Map<RepoPath, Uint8Array>();
      for (const path of paths) {
        const bytes = disk.read(path, LARGEST_TEXT);
        if (bytes) found.set(path, bytes);
      }
      return found;
    });
  }

  files(work: Work, folders: readonly RepoPath[] = [""]): Promise<readonly RepoPath[]> {
    return withDiskErrors(this.root, async () => {
      const disk = new Disk(this.root);
      const files: RepoPath[] = [];
      const paths = folders
        .filter((folder) => !folders.some((outer) => outer !== folder && isWithin(outer, folder)))
        .flatMap((folder) => disk.list(folder));
      // The list grows as it is visited.
      await work.each("Listing files", paths, (path) => {
        const kind = disk.kindAt(path);
        if (kind === "file") files.push(path);
        if (kind !== "folder" || [".git", "node_modules"].includes(fileNameOf(path))) return;
        for (const inner of disk.list(path)) paths.push(inner);
        if (paths.length <= MOST_LISTED_FILES) return;
        const message = `${this.root} has more than ${withCommas(MOST_LISTED_FILES)} files, which is too many to compare with the notes. Choose the site's own folder.`;
        throw new Refusal("target-failed", message);
      });
      return [...new Set(files)];
    });
  }

  async commit({ writes, deletions }: Change, work: Work): Promise<undefined> {
    // The ledger goes last, after its parts, so that it never lists a file that is not there yet.
    const rank = (path: RepoPath): number => (siteIdAt(path) ? 2 : isLedgerFile(path) ? 1 : 0);
    const paths = [...deletions, ...writes.keys()].sort((a, b) => rank(a) - rank(b));
    await this.examine(paths, work);
    const deleted = new Set(deletions);
    const swaps = paths.map((path) => {
      const { onDisk, takenBy } = this.seen.get(path) ?? {};
      if (takenBy === undefined || deleted.has(takenBy))
        return { path, before: onDisk, takenBy, content: writes.get(path) };
      const message = `This disk ignores letter case, so ${path} would replace ${takenBy}. Give one of them another name.`;
      throw new Refusal("target-failed", message);
    });
    await withDiskErrors(this.root, () =>
      withLock(this.root, work, (workspace) => {
        const [then, now] = [this.ledgerFiles, ledgerFilesIn(this.root)];
        const isSame = now.size === then.size && [...now].every(([path, text]) => then.get(path) === text);
        if (!isSame) throw branchMoved();
        return swapFiles(this.root, workspace, swaps, work);
      }),
    );
  }

  private examine(paths: readonly RepoPath[], work: Work): Promise<void> {
    return withDiskErrors(this.root, () => {
      const disk = new Disk(this.root);
      return work.each("Comparing with the site", paths, async (path) => {
        if (this.seen.has(path)) return;
        const onDisk = await disk.blobAt(path);
        const spelling = onDisk ? disk.spellingOf(path) : path;
        if (spelling !== path && this.listsPath(spelling) && !this.listsPath(path)) {
          this.seen.set(path, { takenBy: spelling });
          return;
        }
        const bytes = onDisk && !this.isListed(onDisk) ? disk.read(path, LARGEST_TEXT) : undefined;
        const written = bytes && (await this.asWritten(path, bytes));
        this.seen.set(path, { onDisk, asWritten: written ? await blobIdOfBytes(written) : onDisk });
      });
    });
  }

  /** The file as Pressroom wrote it, if only its line ends have changed since. */
  private async asWritten(path: RepoPath, bytes: Buffer): Promise<Uint8Array | undefined> {
    const ledgerText = this.ledgerFiles.get(path);
    if (ledgerText !== undefined) return Buffer.from(ledgerText);
    for (const form of withOtherLineEnds(bytes)) if (this.isListed(await blobIdOfBytes(form))) return form;
    return undefined;
  }

  private listsPath(path: RepoPath): boolean {
    this.ledgerStrings ??= new Set(
      [...this.ledgerFiles.values()].flatMap((text) => text.match(/"(?:[^"\\]|\\.)*"/g) ?? []),
    );
    return this.ledgerStrings.has(JSON.stringify(path));
  }

  private isListed(blob: BlobId): boolean {
    this.listedBlobs ??= new Set(
      [...this.ledgerFiles.values()].flatMap((text) => text.match(/\b[\da-f]{40}\b/g) ?? []),
    );
    return this.listedBlobs.has(blob);
  }
}

/** A folder that is not there yet is made by the first publish, so the one above it decides. */
function mustBeWritable(folder: string): void {
  if (fs.existsSync(folder) || dirname(folder) === folder) fs.accessSync(folder + sep, fs.constants.W_OK);
  else mustBeWritable(dirname(folder));
}

function ledgerFilesIn(root: string): Map<RepoPath, string> {
  const disk = new Disk(root);
  // A workspace holds a journal, whose path looks like that of a ledger's part.
  const entries = disk.list(LEDGER_FOLDER).filter((path) => !isWorkspace(path));
  const paths = entries.flatMap((path) => [path, ...disk.list(path)]).filter(isLedgerFile);
  const texts = new Map<RepoPath, string>();
  for (const path of paths.sort()) {
    const bytes = disk.read(path);
    if (bytes) texts.set(path, bytes.toString().replaceAll("\r\n", "\n"));
  }
  return texts;
}

/** Turns a failed system call into a `Refusal` with advice. */
async function withDiskErrors<T>(root: string, use: () => T | Promise<T>): Promise<T> {
  try {
    return await use();
  } catch (cause) {
    if (!isSystemError(cause)) throw cause;
    const advice = "Check that it is a folder, that you may write there and that the disk has room.";
    throw new Refusal("target-failed", `Pressroom could not use ${root} (${cause.message}). ${advice}`, { cause });
  }
}
