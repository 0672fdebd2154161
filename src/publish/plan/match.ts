import type { RepoPath, VaultPath } from "../../base/paths";
import type { Problem } from "../../base/problems";
import type { Draft } from "../../compile/pages/draft";
import type { Page } from "../../compile/pages/page";
import type { PublishStatus } from "../../selection/select";
import type { SiteUrl } from "../../generators/generator";
import type { KnownAddress } from "../report";
import type { PageEntry } from "../site/ledger";
import type { LivePage } from "../site/ledgers";

export interface ExistingPost extends KnownAddress {
  readonly path: RepoPath;
  readonly redirects: readonly SiteUrl[];
}

/** What a page keeps of the post that it took over. */
export type KeptFromPost = Pick<PageEntry, "keptRoute" | "keptDate">;

/** A note and its page on the site. Either may be missing. */
export interface Match {
  /** Null for a page whose note has left the vault. */
  readonly note: VaultPath | null;
  /** Absent when the vault has no such note. */
  readonly status: PublishStatus | undefined;
  /** The page as the ledger lists it. */
  readonly live: LivePage | undefined;
  readonly draft: Draft | undefined;
  /** The page that the note would have if it were sent. */
  readonly page: Page | undefined;
  /** Files that no ledger lists, and that give the same page. Sending the note takes them over. */
  readonly existingPosts: readonly ExistingPost[];
  readonly kept: KeptFromPost | undefined;
  /** The request covers it, by being for all notes or by listing it. */
  readonly isRequested: boolean;
  /** The request is for some notes, and this is one of them. */
  readonly isPicked: boolean;
  /** The author has named it, so a rule that only suspects a fault lets it through. */
  readonly isNamed: boolean;
  /** From reading, converting and placing the note. */
  readonly problems: readonly Problem[];
}

/** The place of a problem with this note. */
export function placeOfMatch({ note }: Match): { note?: VaultPath } {
  return note === null ? {} : { note };
}
