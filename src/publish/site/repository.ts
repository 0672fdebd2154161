import { type BlobId, blobIdOfBytes } from "../../base/hash";
import { bareNameOf, fileNameOf, isNotePath, isWithin, type RepoPath, type VaultPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import { isObjectPath, placeInBucket } from "../../compile/routes/bucket-place";
import { decodeRoughly } from "../../formats/decode";
import { isPostPath } from "../../formats/post";
import type { Attachment, MediaFile } from "../../media/attachment";
import type { BucketSettings, Site } from "../../settings/schema";
import { USUAL_CONFIG_FOLDER } from "../../vault/config";
import type { Host } from "../../vault/host";
import { OBSTACLE } from "../target";
import { isWritablePath, type MediaEntry } from "./ledger";
import { type PostCache, type PostSummary, summarisePost } from "./posts";
import { type ListableRemote, NO_REMOTE } from "./repository-cache";
import type { Ledgers } from "./ledgers";

export type PathOwnership =
  | "absent"
  /** This site wrote it, and it is as written. */
  | "untouched"
  /** This site wrote it, and someone has changed it since. */
  | "edited"
  /** No ledger lists it. */
  | "unlisted"
  /** Another site's ledger lists it. */
  | "foreign"
  /** A folder, a link or one of the vault's own notes is in the way. */
  | "obstacle";

/** What has been read of the repository's files, by blob id, so that none is fetched twice. */
export interface FileCache {
  readonly posts: PostCache;
  readonly texts: Map<BlobId, string>;
}

/** The repository, as far as one plan has looked at it. */
export class Repository {
  private readonly found = new Map<RepoPath, BlobId | undefined>();
  private readonly adopted = new Set<RepoPath>();
  /** Where the vault lies in the repository, if it is known to: empty, or with a last slash. */
  private vaultRoot: string | undefined;
  private mediaByStem?: Map<string, Attachment>;

  constructor(
    readonly ledgers: Ledgers,
    private readonly remote: ListableRemote,
    private readonly vaultFiles: ReadonlyMap<VaultPath, unknown>,
    private readonly cache: FileCache,
    private readonly work: Work,
    private readonly bucket?: BucketSettings,
  ) {}

  /** False for `check`, which plans for an empty repository because it has read none. */
  get isKnown(): boolean {
    return this.remote !== NO_REMOTE;
  }

  async look(paths: Iterable<RepoPath>): Promise<void> {
    const unseen = new Set<RepoPath>();
    for (const path of paths) {
      if (this.found.has(path)) continue;
      if (isObjectPath(path)) this.found.set(path, this.listedObject(path));
      else unseen.add(path);
    }
    if (unseen.size === 0) return;
    const blobs = await this.remote.look([...unseen], this.work);
    for (const path of unseen) this.found.set(path, blobs.get(path));
  }

  /** Throws for a path that has not been looked at, so that none is ever taken as free. */
  blobAt(path: RepoPath): BlobId | undefined {
    const blob = this.found.get(path);
    if (blob === undefined && !this.found.has(path)) throw new Error(`${path} has not been looked at`);
    return blob;
  }

  ownershipOf(path: RepoPath): PathOwnership {
    const blob = this.blobAt(path);
    if (blob === undefined) return "absent";
    if (blob === OBSTACLE) return "obstacle";
    if (this.ledgers.foreign.has(path)) return "foreign";
    if (this.adopted.has(path)) return "untouched";
    const listed = this.ledgers.listed.get(path);
    if (listed === undefined) return this.isVaultNote(path) ? "obstacle" : "unlisted";
    return listed === blob ? "untouched" : "edited";
  }

  /** Takes a file for this site's own as it is now, because the vault is known to have all that it says. */
  adopt(path: RepoPath): void {
    if (!this.isVaultNote(path)) this.adopted.add(path);
  }

  isVaultNote(path: RepoPath): boolean {
    const { vaultRoot } = this;
    if (vaultRoot !== undefined) return path.startsWith(vaultRoot) && this.vaultFiles.has(path.slice(vaultRoot.length));
    const inVault = this.remote.vaultPathOf?.(path);
    return inVault !== undefined && isNotePath(inVault) && this.vaultFiles.has(inVault);
  }

  /** Finds out whether these posts are the vault's own notes: the repository has its settings, or the vault is a checkout of it. */
  async findVaultAmong(paths: readonly RepoPath[], host: Host, { target }: Site): Promise<void> {
    const roots = new Set<string>();
    for (const path of this.remote.vaultPathOf ? [] : paths) {
      for (const { index } of path.matchAll(/^|(?<=\/)/g))
        if (this.vaultFiles.has(path.slice(index))) roots.add(path.slice(0, index));
    }
    if (roots.size === 0) return;
    const settingsOf = (root: string): RepoPath => `${root}${USUAL_CONFIG_FOLDER}/app.json`;
    await this.look([...roots].map(settingsOf));
    const address =
      target.kind === "github" ? target.repo : target.kind === "git" ? new URL(target.url).pathname : undefined;
    this.vaultRoot =
      [...roots].find((root) => this.blobAt(settingsOf(root)) !== undefined) ??
      (address && (await host.placeInCheckoutOf?.(address)));
  }

  has(path: RepoPath): boolean {
    const ownership = this.ownershipOf(path);
    return ownership !== "absent" && ownership !== "obstacle";
  }

  isListedOnlyByOthers(path: RepoPath): boolean {
    return this.ledgers.foreign.has(path) && !this.ledgers.listed.has(path);
  }

  /** The Markdown files that no ledger lists: below these folders, or among `more`. */
  async unlistedPosts(folders: readonly RepoPath[], more: readonly RepoPath[] = []): Promise<RepoPath[]> {
    const { listed, foreign } = this.ledgers;
    const paths = (await this.remote.files(this.work, folders)).filter(
      (path) =>
        !listed.has(path) && !foreign.has(path) && isPostPath(path) && folders.some((folder) => isWithin(folder, path)),
    );
    const others = more.filter(
      (path) =>
        !listed.has(path) &&
        !foreign.has(path) &&
        isPostPath(path) &&
        isWritablePath(path) &&
        !/^(readme|index)\./i.test(path),
    );
    const all = [...new Set([...paths, ...others])];
    await this.look(all);
    return all.filter((path) => isWritablePath(path) && this.has(path)).sort();
  }

  /** Each path must have been looked at. */
  async readPosts(paths: readonly RepoPath[]): Promise<PostSummary[]> {
    const {
      cache: { posts },
      work,
    } = this;
    const blobOf = (path: RepoPath): BlobId => this.blobAt(path) ?? "";
    const unread = paths.filter((path) => !posts.has(blobOf(path)));
    const files = unread.length > 0 ? [...(await this.remote.readAll(unread, work))] : [];
    await work.each(
      "Reading the site's posts",
      files,
      ([path, bytes]) => void posts.set(blobOf(path), summarisePost(path, bytes)),
    );
    return paths.map((path) => ({ path, ...(posts.get(blobOf(path)) ?? { properties: new Map(), words: new Set() }) }));
  }

  /** The text of these files. One that cannot be read, as in a plan that makes no request, is left out. */
  async readTexts(paths: readonly RepoPath[]): Promise<Map<RepoPath, string>> {
    const { texts } = this.cache;
    const blobOf = (path: RepoPath): BlobId => this.blobAt(path) ?? "";
    const unread = paths.filter((path) => !texts.has(blobOf(path)));

    for (const [path, bytes] of unread.length > 0 ? await this.remote.readAll(unread, this.work) : [])
      texts.set(blobOf(path), decodeRoughly(bytes));
    return new Map(paths.flatMap((path) => (texts.has(blobOf(path)) ? [[path, texts.get(blobOf(path)) ?? ""]] : [])));
  }

  textIfRead(path: RepoPath): string | undefined {
    return this.cache.texts.get(this.blobAt(path) ?? "");
  }

  /** An image that was converted for this site before, so that no encoder has to do it again. */
  mediaWithStem(stem: string): Attachment | undefined {
    const { media } = this.ledgers.own;
    const intact = (path: RepoPath, entry?: MediaEntry): MediaFile | undefined =>
      entry && this.blobAt(path) === entry.blob ? this.mediaFile(path, entry) : undefined;
    this.mediaByStem ??= new Map(
      [...media].flatMap(([path, entry]) => {
        const file = intact(path, entry);
        const thumbnail =
          entry.thumbnail === undefined ? undefined : intact(entry.thumbnail, media.get(entry.thumbnail));
        const isWhole = file && (thumbnail || entry.thumbnail === undefined);
        return isWhole
          ? [[bareNameOf(path), { ...file, thumbnail, placeholder: entry.placeholder, problems: [] }]]
          : [];
      }),
    );
    return this.mediaByStem.get(stem);
  }

  /** The bucket is never asked. An object is there if the ledger lists it at the place that the settings now give it. */
  private listedObject(path: string): BlobId | undefined {
    const entry = this.ledgers.own.media.get(path);
    const place = entry && this.bucket && placeInBucket(this.bucket, fileNameOf(path));
    return place?.path === path && place.url === entry?.url ? entry.blob : undefined;
  }

  private mediaFile(path: RepoPath, { blob, size, width, height }: MediaEntry): MediaFile {
    const { remote, work } = this;
    // Needed only to copy it into another page's folder.
    async function read(): Promise<Uint8Array> {
      const bytes = isObjectPath(path) ? undefined : await remote.read(path, new Work(work.clock));
      if (bytes && (await blobIdOfBytes(bytes)) === blob) return bytes;
      throw new Refusal("unreadable-file", `${path} has changed on the site. Publish again.`);
    }
    return { name: fileNameOf(path), content: { blob, size, read }, width, height };
  }
}
