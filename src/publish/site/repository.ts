import { type BlobId, blobIdOfBytes } from "../../base/hash";
import { bareNameOf, fileNameOf, type RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import type { Attachment, MediaFile } from "../../compile/media/attachment";
import { OBSTACLE, type Remote } from "../target";
import type { MediaEntry } from "./ledger";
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
  /** A folder or a link is in the way. */
  | "obstacle";

/** The repository, as far as one plan has looked at it. */
export class Repository {
  private readonly found = new Map<RepoPath, BlobId | undefined>();
  private mediaByStem?: Map<string, Attachment>;

  constructor(
    readonly ledgers: Ledgers,
    private readonly remote: Remote,
    private readonly work: Work,
  ) {}

  async look(paths: Iterable<RepoPath>): Promise<void> {
    const unseen = new Set<RepoPath>();
    for (const path of paths) if (!this.found.has(path)) unseen.add(path);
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
    const listed = this.ledgers.listed.get(path);
    return listed === undefined ? "unlisted" : listed === blob ? "untouched" : "edited";
  }

  has(path: RepoPath): boolean {
    const ownership = this.ownershipOf(path);
    return ownership !== "absent" && ownership !== "obstacle";
  }

  isListedOnlyByOthers(path: RepoPath): boolean {
    return this.ownershipOf(path) === "foreign" && !this.ledgers.listed.has(path);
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

  private mediaFile(path: RepoPath, { blob, size, width, height }: MediaEntry): MediaFile {
    const { remote, work } = this;
    // Needed only to copy it into another page's folder.
    async function read(): Promise<Uint8Array> {
      const bytes = await remote.read(path, new Work(work.clock));
      if (bytes && (await blobIdOfBytes(bytes)) === blob) return bytes;
      throw new Refusal("unreadable-file", `${path} has changed on the site. Publish again.`);
    }
    return { name: fileNameOf(path), content: { blob, size, read }, width, height };
  }
}
