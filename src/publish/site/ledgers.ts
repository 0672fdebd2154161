import type { BlobId } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import type { Outline } from "../../syntax/outline";
import type { Destination } from "../../compile/pages/page";
import type { SiteUrl } from "../../generators/generator";
import { EMPTY_LEDGER, filesOf, type Ledger, type PageEntry } from "./ledger";
import { outlineOf } from "./page-entry";
import { ledgerFilesIn, type LedgerSource, pathsNamedIn, readLedger } from "./read-ledger";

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
  readonly hasEncryptedPages: boolean;
  /** By the id of the note. */
  readonly pagesByNote: ReadonlyMap<string, LivePage>;
  /** Every file of this site. */
  readonly listed: ReadonlyMap<RepoPath, BlobId>;
  /** Every file of the other sites. */
  readonly foreign: ReadonlySet<RepoPath>;
  private foreignPages?: Map<string, { siteId: string; path: RepoPath }>;

  private constructor(
    readonly texts: LedgerSource,
    ledgers: Map<string, Ledger>,
    /** The ids of other sites whose ledgers are damaged or newer. */
    readonly unreadable: readonly string[],
    siteId: string,
  ) {
    this.own = ledgers.get(siteId) ?? EMPTY_LEDGER;
    this.hasOwn = ledgers.delete(siteId);
    this.others = ledgers;
    this.pages = Array.from(this.own.pages, ([path, entry]) => new LivePage(path, entry));
    this.pagesByNote = new Map(this.pages.map((page) => [page.entry.note, page]));
    this.hasEncryptedPages = this.pages.some(({ entry }) => entry.audience === "encrypted");
    this.listed = filesOf(this.own);
    this.foreign = new Set([
      ...[...ledgers.values()].flatMap((ledger) => [...filesOf(ledger).keys()]),
      ...unreadable.flatMap((id) => [...ledgerFilesIn(texts, id).values()].flatMap(pathsNamedIn)),
    ]);
  }

  /** Rejects with a Refusal if this site's own cannot be read. */
  static async read({ ledgers: entryPoints, ledgerParts }: LedgerSource, siteId: string, work: Work): Promise<Ledgers> {
    const texts = { ledgers: entryPoints, ledgerParts };
    const ledgers = new Map<string, Ledger>();
    const unreadable: string[] = [];
    for (const id of entryPoints.keys()) {
      try {
        ledgers.set(id, await readLedger(texts, id, work));
      } catch (error) {
        if (id === siteId || !(error instanceof Refusal)) throw error;
        unreadable.push(id);
      }
    }
    await work.rest();
    return new Ledgers(texts, ledgers, unreadable, siteId);
  }

  /** Another site's page that was made from the same text and properties. */
  foreignPageWith(input: string, title: string): { siteId: string; path: RepoPath } | undefined {
    this.foreignPages ??= new Map(
      [...this.others].flatMap(([siteId, { pages }]) =>
        Array.from(pages, ([path, entry]) => [`${entry.input} ${entry.title ?? ""}`, { siteId, path }] as const),
      ),
    );
    return this.foreignPages.get(`${input} ${title}`);
  }

  isOf({ ledgers, ledgerParts }: LedgerSource): boolean {
    return isSame(ledgers, this.texts.ledgers) && isSame(ledgerParts, this.texts.ledgerParts);
  }
}

function isSame(a: ReadonlyMap<string, string> = new Map(), b: ReadonlyMap<string, string> = new Map()): boolean {
  return a.size === b.size && [...a].every(([key, text]) => b.get(key) === text);
}
