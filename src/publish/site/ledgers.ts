import type { BlobId } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import type { Work } from "../../base/work";
import type { Outline } from "../../compile/outline";
import type { Destination } from "../../compile/page";
import type { SiteUrl } from "../../generators/generator";
import type { Remote } from "../target";
import { EMPTY_LEDGER, filesOf, type Ledger, type PageEntry, readLedger } from "./ledger";
import { outlineOf } from "./page-entry";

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
  readonly hasOwn: boolean;
  readonly others: ReadonlyMap<string, Ledger>;
  readonly pages: readonly LivePage[];
  /** By the id of the note. */
  readonly pagesByNote: ReadonlyMap<string, LivePage>;
  /** Every file of this site, and below every file of the others. */
  readonly listed: ReadonlyMap<RepoPath, BlobId>;
  readonly foreign: ReadonlySet<RepoPath>;

  private constructor(
    private readonly texts: Remote["ledgers"],
    ledgers: Map<string, Ledger>,
    siteId: string,
  ) {
    this.own = ledgers.get(siteId) ?? EMPTY_LEDGER;
    this.hasOwn = ledgers.delete(siteId);
    this.others = ledgers;
    this.pages = Array.from(this.own.pages, ([path, entry]) => new LivePage(path, entry));
    this.pagesByNote = new Map(this.pages.map((page) => [page.entry.note, page]));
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
