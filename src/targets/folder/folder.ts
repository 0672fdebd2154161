import fs from "node:fs";
import { dirname, sep } from "node:path";
import { type BlobId, blobIdOfBytes } from "../../base/hash";
import { fileNameOf, type RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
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

const MOST_LISTED_FILES = 20_000;
/** In bytes. A larger file is not taken for text. */
const LARGEST_TEXT = 30_000_000;

/** Both folders are absolute. `root` need not exist yet. */
export function folderTarget(root: string, vaultFolder?: string): Target {
  return {
    read: () => explained(root, () => new FolderSnapshot(root, vaultFolder)),
    checkAccess: () => explained(root, () => mustBeWritable(root)),
    recover: (work) =>
      explained(root, async () => {
        if (workspacesIn(root).length > 0) await withLock(root, work, () => Promise.resolve());
      }),
    history: () => Promise.resolve([]),
  };
}

class FolderSnapshot implements WritableState {
  readonly ledgers: ReadonlyMap<string, string>;
  readonly ledgerParts: ReadonlyMap<RepoPath, string>;
  readonly vaultPathOf: WritableState["vaultPathOf"];
  private readonly ledgerFiles: ReadonlyMap<RepoPath, string>;
  /** The two ids differ for a file whose line ends git has changed. That is no edit, so the plan gets `asWritten`. */
  private readonly seen = new Map<RepoPath, { onDisk?: BlobId; asWritten?: BlobId }>();
  private listedBlobs?: ReadonlySet<BlobId>;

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
    await this.see(paths, work);
    for (const path of paths) {
      const blob = this.seen.get(path)?.asWritten;
      if (blob) found.set(path, blob);
    }
    return found;
  }

  read(path: RepoPath): Promise<Uint8Array | undefined> {
    return explained(this.root, async () => {
      const bytes = new Disk(this.root).read(path);
      if (!bytes || this.isListed(await blobIdOfBytes(bytes))) return bytes;
      return (await this.asWritten(path, bytes)) ?? bytes;
    });
  }

  readAll(paths: readonly RepoPath[]): Promise<ReadonlyMap<RepoPath, Uint8Array>> {
    return explained(this.root, () => {
      const disk = new Disk(this.root);
      const found = new Map<RepoPath, Uint8Array>();
      for (const path of paths) {
        const bytes = disk.read(path, LARGEST_TEXT);
        if (bytes) found.set(path, bytes);
      }
      return found;
    });
  }

  files(work: Work): Promise<readonly RepoPath[]> {
    return explained(this.root, async () => {
      const disk = new Disk(this.root);
      const files: RepoPath[] = [];
      for (let level = disk.list(""); level.length > 0 && files.length < MOST_LISTED_FILES;) {
        const below: RepoPath[][] = [];
        await work.each("Listing files", level, (path) => {
          const kind = disk.kindAt(path);
          if (kind === "file") files.push(path);
          if (kind === "folder" && ![".git", "node_modules"].includes(fileNameOf(path))) below.push(disk.list(path));
        });
        level = below.flat();
      }
      return files;
    });
  }

  async commit({ writes, deletions }: Change, work: Work): Promise<undefined> {
    // The ledger goes last, after its parts, so that it never lists a file that is not there yet.
    const rank = (path: RepoPath): number => (siteIdAt(path) ? 2 : isLedgerFile(path) ? 1 : 0);
    const paths = [...deletions, ...writes.keys()].sort((a, b) => rank(a) - rank(b));
    await this.see(paths, work);
    const swaps = paths.map((path) => ({ path, before: this.seen.get(path)?.onDisk, content: writes.get(path) }));
    await explained(this.root, () =>
      withLock(this.root, work, (workspace) => {
        const [then, now] = [this.ledgerFiles, ledgerFilesIn(this.root)];
        const isSame = now.size === then.size && [...now].every(([path, text]) => then.get(path) === text);
        if (!isSame) throw branchMoved();
        return swapFiles(this.root, workspace, swaps, work);
      }),
    );
  }

  private see(paths: readonly RepoPath[], work: Work): Promise<void> {
    return explained(this.root, () => {
      const disk = new Disk(this.root);
      return work.each("Comparing with the site", paths, async (path) => {
        if (this.seen.has(path)) return;
        const onDisk = await disk.blobAt(path);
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

/** Puts the system's errors into words. */
async function explained<T>(root: string, use: () => T | Promise<T>): Promise<T> {
  try {
    return await use();
  } catch (cause) {
    if (!(cause instanceof Error && "syscall" in cause)) throw cause;
    const advice = "Check that it is a folder, that you may write there and that the disk has room.";
    throw new Refusal("target-failed", `Pressroom could not use ${root} (${cause.message}). ${advice}`, { cause });
  }
}
