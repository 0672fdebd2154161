import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import type { BlobId } from "../../base/hash";
import { fileNameOf, folderOf, isSafeRepoPath, joinPath, type RepoPath } from "../../base/paths";
import { OBSTACLE } from "../../publish/target";

type Kind = "file" | "folder" | "absent" | "other";

/** Larger files are hashed as a stream, so that Obsidian does not freeze. */
const LARGEST_QUICK_READ = 1_000_000;

/**
 * Reads the site's folder without ever following a link in it. It remembers which folders are there, so make a new
 * one to see changes. Its calls are synchronous because that is several times faster for many small files.
 */
export class Disk {
  private readonly folders = new Map<RepoPath, Kind>([["", "folder"]]);
  private readonly namesByFolder = new Map<RepoPath, ReadonlySet<string>>();

  constructor(private readonly root: string) {}

  /** "other" is a link, a device, or any path that leads through one or through a file. */
  kindAt(path: RepoPath): Kind {
    return this.entryAt(path).kind;
  }

  async blobAt(path: RepoPath): Promise<BlobId | undefined> {
    if (!isSafeRepoPath(path)) return OBSTACLE;
    const { kind, size = 0 } = this.entryAt(path);
    if (kind !== "file") return kind === "absent" ? undefined : OBSTACLE;
    const file = join(this.root, path);
    const hash = createHash("sha1").update(`blob ${size}\0`);
    if (size <= LARGEST_QUICK_READ) hash.update(fs.readFileSync(file));
    else for await (const chunk of fs.createReadStream(file)) hash.update(chunk as Buffer);
    return hash.digest("hex");
  }

  read(path: RepoPath, mostBytes = Infinity): Buffer | undefined {
    if (!isSafeRepoPath(path)) return undefined;
    const { kind, size = 0 } = this.entryAt(path);
    return kind === "file" && size <= mostBytes ? fs.readFileSync(join(this.root, path)) : undefined;
  }

  /** What lies directly in a folder. */
  list(folder: RepoPath): RepoPath[] {
    const isThere = folder === "" ? fs.existsSync(this.root) : this.kindOfFolder(folder) === "folder";
    return isThere ? fs.readdirSync(join(this.root, folder)).map((name) => joinPath(folder, name)) : [];
  }

  /** An existing path as the disk spells it, which differs only where the disk ignores letter case. */
  spellingOf(path: RepoPath): RepoPath {
    if (path === "") return path;
    const [folder, name] = [this.spellingOf(folderOf(path)), fileNameOf(path)];
    const names =
      this.namesByFolder.get(folder) ?? new Set(this.list(folder).map((each) => fileNameOf(each).normalize()));
    this.namesByFolder.set(folder, names);
    const spelling = names.has(name) ? name : [...names].find((each) => each.toLowerCase() === name.toLowerCase());
    return joinPath(folder, spelling ?? name);
  }

  private entryAt(path: RepoPath): { kind: Kind; size?: number } {
    const above = this.kindOfFolder(folderOf(path));
    if (above !== "folder") return { kind: above === "absent" ? "absent" : "other" };
    const stats = fs.lstatSync(join(this.root, path), { throwIfNoEntry: false });
    if (!stats) return { kind: "absent" };
    return { kind: stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other", size: stats.size };
  }

  private kindOfFolder(folder: RepoPath): Kind {
    const kind = this.folders.get(folder) ?? this.kindAt(folder);
    this.folders.set(folder, kind);
    return kind;
  }
}

/** Removes a folder and those above it, below the root, for as long as they are empty. */
export function pruneEmpty(root: string, folder: RepoPath): void {
  try {
    for (let next = folder; next !== ""; next = folderOf(next)) fs.rmdirSync(join(root, next));
  } catch {
    // The folder is not empty, or is gone already.
  }
}
