import {
  type CommitObject,
  indexPack,
  packObjects,
  readBlob,
  readCommit,
  readTree,
  type TreeEntry,
  writeCommit,
  writeTree,
} from "isomorphic-git";
import type { BlobId } from "../../base/hash";
import { joinPath, type RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { type Change, fullMessage } from "../../publish/target";
import { Listing } from "../listing";
import type { Connection } from "./connection";
import { memoryFs } from "./memory-fs";
import type { PackContents } from "./pack";
import { fetchPack, type Advertisement, type FetchRequest } from "./protocol";

/** A path below some folder, and the blob that is to be there. Null deletes. */
type Edit = readonly [RepoPath, BlobId | null];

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

  async fetchCommits(head: string, depth: number, work: Work): Promise<void> {
    await this.fetch({ ids: [head], depth, withoutBlobs: this.lacksBlobs }, work);
  }

  /** Reads files of a commit that has been fetched, in one request at most. */
  async readBlobs(ids: readonly BlobId[], commit: string, work: Work): Promise<Uint8Array[]> {
    if (this.lacksBlobs && ids.length > 0) {
      await this.fetch({ ids: [...new Set(ids)] }, work).catch(async (error: unknown) => {
        // Some hosts that leave contents out will not hand them over singly.
        if (!(error instanceof Refusal && error.problem.code === "target-failed")) throw error;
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
    const parent = (await this.entriesOf(commit)).find(({ path, type }) => path === folder && type === "tree");
    return (await this.entriesOf(parent?.oid)).find(({ path }) => path === name)?.oid;
  }

  async list(commit: string | undefined, work: Work): Promise<Listing> {
    const listing = new Listing();
    const folders = [{ folder: "", id: commit }];
    // The list grows as it is visited.
    await work.each("Reading the repository", folders, async ({ folder, id }) => {
      for (const { path, mode, type, oid } of await this.entriesOf(id)) {
        listing.add(joinPath(folder, path), mode, oid);
        if (type === "tree") folders.push({ folder: joinPath(folder, path), id: oid });
      }
    });
    return listing;
  }

  /** Makes a commit, without reading the files. */
  async commitOn(
    parent: string | undefined,
    change: Change,
    name: string,
    work: Work,
  ): Promise<{ id: string; pack: PackContents }> {
    const edits: Edit[] = [
      ...change.deletions.map((path): Edit => [path, null]),
      ...(change.restorations ?? []),
      ...Array.from(change.writes, ([path, { blob }]): Edit => [path, blob]),
    ];
    const trees = new Set<string>();
    const tree = await this.saveTree(await this.edited(parent, edits, trees), trees);
    const timestamp = Math.floor(work.clock.now() / 1000);
    const author = {
      name: name.replace(/[<>\n]/g, ""),
      email: "pressroom@noreply.invalid",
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
    const entries = new Map((await this.entriesOf(tree)).map((entry) => [entry.path, entry]));
    const misread = [...entries.keys()].find((name) => name.includes("\ufffd"));
    if (misread) {
      const message = `The name of “${misread}” in the repository is not Unicode, and a commit would change it. Rename that file.`;
      throw new Refusal("target-failed", message);
    }
    const below = new Map<string, Edit[]>();
    for (const [path, oid] of edits) {
      const [name = "", ...rest] = path.split("/");
      const mode = entries.get(name)?.mode === "100755" ? "100755" : "100644";
      if (rest.length > 0) (below.get(name) ?? below.set(name, []).get(name))?.push([rest.join("/"), oid]);
      else if (oid) entries.set(name, { path, oid, mode, type: "blob" });
      else entries.delete(name);
    }
    for (const [path, inner] of below) {
      const kept = await this.edited(entries.get(path)?.oid, inner, trees);
      if (kept.length === 0) entries.delete(path);
      else entries.set(path, { path, oid: await this.saveTree(kept, trees), mode: "040000", type: "tree" });
    }
    return [...entries.values()];
  }

  private async saveTree(tree: TreeEntry[], trees: Set<string>): Promise<string> {
    const oid = await writeTree({ ...this.store, tree });
    trees.add(oid);
    return oid;
  }

  private async entriesOf(oid: string | undefined): Promise<TreeEntry[]> {
    return oid ? (await readTree({ ...this.store, oid })).tree : [];
  }

  private async fetch(wanted: FetchRequest, work: Work): Promise<void> {
    const filepath = `objects/pack/${this.packs++}.pack`;
    this.store.fs.write(
      `${this.store.gitdir}/${filepath}`,
      await fetchPack(this.connection, this.advertisement, wanted, work),
    );
    await indexPack({ ...this.store, filepath });
  }
}

function ifAbsent(error: unknown): undefined {
  if ((error as { code?: string }).code !== "NotFoundError") throw error;
}
