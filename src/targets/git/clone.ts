import {
  type CommitObject,
  indexPack,
  packObjects,
  readBlob,
  readCommit,
  readObject,
  writeCommit,
  writeObject,
} from "isomorphic-git";
import type { BlobId } from "../../base/hash";
import { joinPath, type RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { branchMoved, type Change, type CommitAuthor, fullMessage, RetryableError } from "../../publish/target";
import { Listing } from "../listing";
import type { Connection } from "./connection";
import { memoryFs } from "./memory-fs";
import type { PackContents } from "./pack";
import { fetchPack, type Advertisement, type FetchRequest, readAdvertisement } from "./protocol";
import { FOLDER_MODE, formatTree, isFolder, parseTree, type TreeEntry } from "./tree-format";

/** A path below some folder, and the blob that is to be there. Null deletes. */
type Edit = readonly [RepoPath, BlobId | null];

/** These characters would end a commit's author line, or a part of it. */
const NOT_IN_AUTHOR = /[<>\p{Cc}]/gu;

/** A shallow clone in memory, with no work tree. Where the host allows it, a file's content comes only when asked for. */
export class Clone {
  private readonly store = { fs: memoryFs(), dir: "/clone", gitdir: "/clone", cache: {} };
  private packs = 0;
  private lacksBlobs: boolean;

  constructor(
    private readonly connection: Connection,
    private readonly advertisement: Advertisement,
  ) {
    this.lacksBlobs =
      advertisement.capabilities.has("filter") && advertisement.capabilities.has("allow-reachable-sha1-in-want");
  }

  async fetchCommits(heads: readonly string[], depth: number, work: Work): Promise<void> {
    await this.fetch({ ids: [...new Set(heads)], depth, withoutBlobs: this.lacksBlobs }, work);
  }

  /** Reads files of a commit that has been fetched, in one request at most. */
  async readBlobs(ids: readonly BlobId[], commit: string, work: Work): Promise<Uint8Array[]> {
    if (this.lacksBlobs && ids.length > 0) {
      await this.fetch({ ids: [...new Set(ids)] }, work).catch(async (error: unknown) => {
        // Some hosts that leave contents out will not hand them over singly.
        if (!wasRefused(error)) throw error;
        await this.fetch({ ids: [commit], depth: 1 }, work);
        this.lacksBlobs = false;
      });
    }
    return Promise.all(ids.map(async (oid) => (await readBlob({ ...this.store, oid })).blob));
  }

  /** Gives nothing for a commit beyond those fetched. */
  commit(oid: string): Promise<CommitObject | undefined> {
    return readCommit({ ...this.store, oid }).then(({ commit }) => commit, ifAbsent);
  }

  /** What is at a path directly below one folder of a commit. */
  async idAt(commit: string, folder: RepoPath, name: string): Promise<string | undefined> {
    const root = await this.entriesOf(await this.treeOf(commit));
    const parent = root.find((entry) => entry.name.toString() === folder && isFolder(entry));
    return (await this.entriesOf(parent?.oid)).find((entry) => entry.name.toString() === name)?.oid;
  }

  async list(commit: string | undefined, work: Work): Promise<Listing> {
    const listing = new Listing();
    const folders = [{ folder: "", id: await this.treeOf(commit) }];
    // The list grows as it is visited.
    await work.each("Reading the repository", folders, async ({ folder, id }) => {
      for (const entry of await this.entriesOf(id)) {
        const path = joinPath(folder, entry.name.toString());
        listing.add(path, entry.mode, entry.oid);
        if (isFolder(entry)) folders.push({ folder: path, id: entry.oid });
      }
    });
    return listing;
  }

  /** Makes a commit, without reading the files. */
  async commitOn(
    parent: string | undefined,
    change: Change,
    { name, email }: CommitAuthor,
    work: Work,
  ): Promise<{ id: string; pack: PackContents }> {
    const edits: Edit[] = [
      ...change.deletions.map((path): Edit => [path, null]),
      ...(change.restorations ?? []),
      ...Array.from(change.writes, ([path, { blob }]): Edit => [path, blob]),
    ];
    const trees = new Set<string>();
    const tree = await this.saveTree(await this.edited(await this.treeOf(parent), edits, trees), trees);
    const timestamp = Math.floor(work.clock.now() / 1000);
    const author = {
      name: name.replace(NOT_IN_AUTHOR, ""),
      email: email.replace(NOT_IN_AUTHOR, ""),
      timestamp,
      timezoneOffset: 0,
    };
    const commit = { tree, parent: parent ? [parent] : [], author, committer: author, message: fullMessage(change) };
    const id = await writeCommit({ ...this.store, commit });
    const contents = new Map(Array.from(change.writes.values(), (content) => [content.blob, content]));
    const { packfile: commitAndTrees = new Uint8Array() } = await packObjects({ ...this.store, oids: [id, ...trees] });
    return { id, pack: { commitAndTrees, contents: [...contents.values()] } };
  }

  private async edited(tree: string | undefined, edits: readonly Edit[], trees: Set<string>): Promise<TreeEntry[]> {
    const entries = new Map((await this.entriesOf(tree)).map((entry) => [entry.name.toString("hex"), entry]));
    const below = new Map<string, Edit[]>();
    for (const [path, oid] of edits) {
      const [first = "", ...rest] = path.split("/");
      const name = Buffer.from(first);
      const key = name.toString("hex");
      const mode = entries.get(key)?.mode === "100755" ? "100755" : "100644";
      if (rest.length > 0) (below.get(key) ?? below.set(key, []).get(key))?.push([rest.join("/"), oid]);
      else if (oid) entries.set(key, { name, oid, mode });
      else entries.delete(key);
    }
    for (const [key, inner] of below) {
      const kept = await this.edited(entries.get(key)?.oid, inner, trees);
      if (kept.length === 0) entries.delete(key);
      else
        entries.set(key, { name: Buffer.from(key, "hex"), oid: await this.saveTree(kept, trees), mode: FOLDER_MODE });
    }
    return [...entries.values()];
  }

  private async saveTree(entries: readonly TreeEntry[], trees: Set<string>): Promise<string> {
    const oid = await writeObject({ ...this.store, type: "tree", format: "content", object: formatTree(entries) });
    trees.add(oid);
    return oid;
  }

  private async entriesOf(oid: string | undefined): Promise<TreeEntry[]> {
    if (!oid) return [];
    const { object } = await readObject({ ...this.store, oid, format: "content" });
    return parseTree(object as Uint8Array);
  }

  private async treeOf(oid: string | undefined): Promise<string | undefined> {
    return oid && (await readCommit({ ...this.store, oid })).commit.tree;
  }

  private async fetch(wanted: FetchRequest, work: Work): Promise<void> {
    const pack = await fetchPack(this.connection, this.advertisement, wanted, work).catch(async (error: unknown) => {
      // A host refuses to send a commit that was amended or rebased away after it was advertised.
      throw wasRefused(error) && (await this.hasMoved(work)) ? branchMoved(error) : error;
    });
    const filepath = `objects/pack/${this.packs++}.pack`;
    this.store.fs.write(`${this.store.gitdir}/${filepath}`, pack);
    await indexPack({ ...this.store, filepath });
  }

  private async hasMoved(work: Work): Promise<boolean> {
    const { branches } = await readAdvertisement(this.connection, "git-upload-pack", work);
    return [...this.advertisement.branches].some(([branch, id]) => branches.get(branch) !== id);
  }
}

function wasRefused(error: unknown): boolean {
  return error instanceof Refusal && !(error instanceof RetryableError) && error.problem.code === "target-failed";
}

function ifAbsent(error: unknown): undefined {
  if ((error as { code?: string }).code !== "NotFoundError") throw error;
}
