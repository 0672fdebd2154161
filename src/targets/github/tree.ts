import { type BlobId, utf8 } from "../../base/hash";
import { folderOf, isWithin, joinPath, type RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { isLedgerPart, LEDGER_FOLDER, type RepositoryState } from "../../publish/target";
import { ledgerTexts } from "../ledger-texts";
import { Listing } from "../listing";
import { type GitHubApi, REPEATABLE } from "./api";
import { Base64 } from "./base64";
import type { Tip } from "./branches";
import { readLedgerFolder } from "./ledger-folder";

/** Git's id for a tree with no entries. GitHub answers 404 when asked for it. */
const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";

const FILES_A_QUERY = 150;

/** A binary file has no text, and a folder has neither field. */
interface BlobText {
  readonly text?: string | null;
  readonly isTruncated?: boolean;
}

/** The files of one commit. It takes one request, unless the repository is too large for GitHub to list at once. */
export class GitHubTree implements RepositoryState {
  ledgers: ReadonlyMap<string, string> = new Map();
  ledgerParts: ReadonlyMap<RepoPath, string> = new Map();
  private readonly listing = new Listing();
  /** Tree ids of the folders that have not been listed yet. */
  private readonly unopened = new Map<RepoPath, string>();

  private constructor(private readonly api: GitHubApi) {}

  /** `texts` are the ledgers and parts that have been read already. */
  static async at(
    api: GitHubApi,
    tip: Tip | undefined,
    work: Work,
    texts: ReadonlyMap<BlobId, string> = new Map(),
  ): Promise<GitHubTree> {
    const tree = new GitHubTree(api);
    if (!tip || tip.tree.oid === EMPTY_TREE) return tree;
    await tree.open("", tip.tree.oid, work);
    await tree.readLedgers(tip, texts, work);
    return tree;
  }

  async look(paths: readonly RepoPath[], work: Work): Promise<ReadonlyMap<RepoPath, BlobId>> {
    if (this.unopened.size > 0) for (const path of paths) await this.openAbove(path, work);
    return this.listing.look(paths);
  }

  async read(path: RepoPath, work: Work): Promise<Uint8Array | undefined> {
    await this.openAbove(path, work);
    const blob = this.listing.blobs.get(path);
    return blob === undefined ? undefined : this.readBlob(blob, work);
  }

  async readAll(paths: readonly RepoPath[], commitId: string, work: Work): Promise<Map<RepoPath, Uint8Array>> {
    const found = new Map<RepoPath, Uint8Array>();
    for (let done = 0; done < paths.length; done += FILES_A_QUERY) {
      const some = paths.slice(done, done + FILES_A_QUERY);
      const expressions = some.map((path) => `${commitId}:${path}`);
      const blobs = await this.api.objects<BlobText>(expressions, "... on Blob { text isTruncated }", work);
      for (const [at, path] of some.entries()) {
        const { text, isTruncated } = blobs[at] ?? {};
        if (typeof text === "string" && !isTruncated) found.set(path, utf8(text));
      }
    }
    return found;
  }

  async files(work: Work, folders: readonly RepoPath[] = [""]): Promise<RepoPath[]> {
    for (const folder of folders) await this.openAbove(`${folder}/`, work);
    // Opening a folder that is too large to list at once adds its subfolders, which this loop then visits.
    for (const [path, id] of this.unopened) {
      if (folders.some((folder) => isWithin(folder, path))) await this.open(path, id, work);
    }
    return [...this.listing.blobs.keys()];
  }

  private async readLedgers(tip: Tip, known: ReadonlyMap<BlobId, string>, work: Work): Promise<void> {
    await this.openAbove(`${LEDGER_FOLDER}/`, work);
    for (const folder of [...this.unopened.keys()]) {
      if (folderOf(folder) === LEDGER_FOLDER) await this.openAbove(`${folder}/`, work);
    }
    const files = this.listing.ledgerFiles();
    const lacksParts = files.some(([path, blob]) => isLedgerPart(path) && !known.has(blob));
    const texts = lacksParts ? await readLedgerFolder(this.api, tip.oid, work) : known;
    const found: [RepoPath, string][] = [];
    for (const [path, blob] of files) {
      found.push([path, texts.get(blob) ?? new TextDecoder().decode(await this.readBlob(blob, work))]);
    }
    ({ ledgers: this.ledgers, ledgerParts: this.ledgerParts } = ledgerTexts(found));
  }

  private async openAbove(path: RepoPath, work: Work): Promise<void> {
    for (let end = path.indexOf("/"); end > 0; end = path.indexOf("/", end + 1)) {
      const folder = path.slice(0, end);
      const id = this.unopened.get(folder);
      if (id) await this.open(folder, id, work);
    }
  }

  private async open(folder: RepoPath, id: string, work: Work): Promise<void> {
    const { api } = this;
    const tree = { ...api.repo, tree_sha: id };
    const whole = await api.ask(REPEATABLE, work, ({ rest }) => rest.git.getTree({ ...tree, recursive: "1" }));
    const { truncated } = whole.data;
    const { data } = truncated ? await api.ask(REPEATABLE, work, ({ rest }) => rest.git.getTree(tree)) : whole;
    if (data.truncated) {
      throw new Refusal("target-failed", `“/${folder}” in ${api.repoName} holds more files than GitHub can list.`);
    }
    await work.each("Reading the repository", data.tree, ({ path, mode, type, sha }) => {
      this.listing.add(joinPath(folder, path), mode, sha);
      if (truncated && type === "tree") this.unopened.set(joinPath(folder, path), sha);
    });
    this.unopened.delete(folder);
  }

  private async readBlob(id: BlobId, work: Work): Promise<Uint8Array> {
    const { api } = this;
    const { data } = await api.ask(REPEATABLE, work, ({ rest }) => rest.git.getBlob({ ...api.repo, file_sha: id }));
    return new Base64(work).decode(data.content);
  }
}
