import { type BlobId, blobIdOfBytes } from "../../base/hash";
import { bareNameOf, fileNameOf, type RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import type { Attachment, MediaFile } from "../../compile/media/attachment";
import type { Outline } from "../../compile/outline";
import type { Destination } from "../../compile/page";
import type { SiteUrl } from "../../generators/generator";
import { EMPTY_LEDGER, filesOf, type Ledger, type MediaEntry, type PageEntry, readLedger } from "./ledger";
import { outlineOf } from "./page-entry";
import { OBSTACLE, type Remote } from "../target";

/** A page that the site's ledger lists. */
export class LivePage implements Destination {
  readonly url: SiteUrl;
  private knownOutline?: Outline;

  constructor(
    readonly path: RepoPath,
    readonly entry: PageEntry,
  ) {
    this.url = entry.url;
  }

  get outline(): Outline {
    return (this.knownOutline ??= outlineOf(this.entry));
  }
}

/** Every ledger in a repository, as one site sees them. */
export class Ledgers {
  readonly own: Ledger;
  readonly others: ReadonlyMap<string, Ledger>;
  readonly pages: readonly LivePage[];
  readonly listed: ReadonlyMap<RepoPath, BlobId>;
  readonly foreign: ReadonlySet<RepoPath>;

  private constructor(
    readonly texts: Remote["ledgers"],
    ledgers: Map<string, Ledger>,
    siteId: string,
  ) {
    this.own = ledgers.get(siteId) ?? EMPTY_LEDGER;
    ledgers.delete(siteId);
    this.others = ledgers;
    this.pages = Array.from(this.own.pages, ([path, entry]) => new LivePage(path, entry));
    this.listed = filesOf(this.own);
    this.foreign = new Set([...ledgers.values()].flatMap((ledger) => [...filesOf(ledger).keys()]));
  }

  /** Rejects with a Refusal if any cannot be read, since it could not be known whose a file is. */
  static async read({ ledgers: texts }: Remote, siteId: string, work: Work): Promise<Ledgers> {
    const ledgers = new Map<string, Ledger>();
    for (const [id, text] of texts) ledgers.set(id, await readLedger(text, id, work));
    await work.rest();
    return new Ledgers(texts, ledgers, siteId);
  }

  isOf({ ledgers }: Remote): boolean {
    return ledgers.size === this.texts.size && [...ledgers].every(([id, text]) => this.texts.get(id) === text);
  }
}

/**
 * What stands at a path. "untouched" and "edited" are files that this site wrote. Another site's file and an obstacle
 * can never be overwritten.
 */
export type Holding = "absent" | "untouched" | "edited" | "unlisted" | "foreign" | "obstacle";

/** The repository, as far as one plan has looked at it. */
export class LiveSite {
  private readonly found = new Map<RepoPath, BlobId | undefined>();
  private mediaByStem?: Map<string, Attachment>;

  constructor(
    readonly ledgers: Ledgers,
    private readonly remote: Remote,
    private readonly work: Work,
  ) {}

  async look(paths: Iterable<RepoPath>): Promise<void> {
    const unseen: RepoPath[] = [];
    for (const path of paths) {
      if (this.found.has(path)) continue;
      unseen.push(path);
      this.found.set(path, undefined);
    }
    if (unseen.length === 0) return;
    for (const [path, blob] of await this.remote.look(unseen, this.work)) this.found.set(path, blob);
  }

  /** Only for a path that has been looked at. */
  blobAt(path: RepoPath): BlobId | undefined {
    return this.found.get(path);
  }

  holdingAt(path: RepoPath): Holding {
    const blob = this.found.get(path);
    if (blob === undefined) return "absent";
    if (blob === OBSTACLE) return "obstacle";
    if (this.ledgers.foreign.has(path)) return "foreign";
    const listed = this.ledgers.listed.get(path);
    return listed === undefined ? "unlisted" : listed === blob ? "untouched" : "edited";
  }

  has(path: RepoPath): boolean {
    const holding = this.holdingAt(path);
    return holding !== "absent" && holding !== "obstacle";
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
