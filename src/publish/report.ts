import type { RepoPath, VaultPath } from "../base/paths";
import type { Problem } from "../base/problems";
import type { LeftOut } from "../compile/render/left-out";
import type { SiteUrl } from "../generators/generator";
import type { Commit } from "./target";

export type { LeftOut };

/** It is confirmed if the live site lists it, or the post sets it itself. */
export interface KnownAddress {
  readonly url: SiteUrl;
  readonly isConfirmed: boolean;
}

/** What the author asked for. */
export interface Request {
  /** "all" makes the site match the vault. A list sends only those notes. */
  readonly publish: "all" | readonly VaultPath[];
  /** Those of them that the author named one by one. Only that waives a guard: a folder or a selection names none. */
  readonly named?: readonly VaultPath[];
  /** Notes whose edits the author keeps back. A page that would show one of those edits is held. */
  readonly keptBack?: readonly VaultPath[];
  readonly unpublish?: readonly VaultPath[];
  /** Pages to take down whose note has left the vault. */
  readonly removePages?: readonly RepoPath[];
  /** Settles conflicts in the vault's favour: all of them, or those at these paths. */
  readonly overwrite?: boolean | readonly RepoPath[];
  readonly allowDeletions?: boolean;
  /** Where the site serves its own posts, by their paths, for a take-over. */
  readonly postAddresses?: ReadonlyMap<RepoPath, KnownAddress>;
  /** The plan is only to be looked at, so no image is fetched and no card is drawn for it. */
  readonly isOffline?: boolean;
  /** Renames that the editor saw, from the new path to the old. */
  readonly renames?: ReadonlyMap<VaultPath, VaultPath>;
}

/** The request for notes that the author has named. */
export const naming = (...notes: readonly VaultPath[]): Request => ({ publish: notes, named: notes });

/** A page as it would be sent. */
export interface Outgoing {
  /** The whole file, properties included. */
  readonly text: string;
  readonly body: string;
  readonly properties: Readonly<Record<string, unknown>>;
  /** Each with the address that the page gives it. */
  readonly attachments: readonly { readonly from: VaultPath; readonly to: RepoPath; readonly address: string }[];
  /** Its social card as SVG, if it has one. */
  readonly card?: string;
  readonly leftOut: readonly LeftOut[];
  /** Selected notes that it links to and that will not be live, so that those links are plain text. */
  readonly waitingFor: readonly VaultPath[];
}

/** "live" also covers a page that this request leaves as it is. "behind" is one that another copy has changed, and "edited" one that was changed by hand in the repository. */
export type RowState =
  "new" | "changed" | "removed" | "conflict" | "held-back" | "behind" | "edited" | "scheduled" | "live";

/** What becomes of one note, or of a page whose note is gone. */
export interface Row {
  readonly state: RowState;
  readonly note: VaultPath | null;
  readonly title: string;
  /** The site selects its note. */
  readonly isSelected: boolean;
  /** Absent for a page that is open to all. */
  readonly audience?: "unlisted" | "encrypted";
  /** Its live page is encrypted, and the note is not. */
  readonly losesPassword?: true;
  /** Where the page will be; for one that is removed, where it was. */
  readonly path?: RepoPath;
  /** In full when the site has a `url`, otherwise from the site's root. */
  readonly url?: string;
  /** Where the page is now, if it is live. */
  readonly livePath?: RepoPath;
  /** For a scheduled note, in milliseconds since 1970. */
  readonly dueAt?: number;
  /** The site's own posts that it would take over, each with its address in full. */
  readonly existingPosts?: readonly (KnownAddress & { readonly path: RepoPath })[];
  /** For a new page that may be announced: the day when it was first sent, and its address then. */
  readonly announcement?: { readonly day: string; readonly url: string };
  readonly problems: readonly Problem[];
  readonly outgoing?: () => Outgoing;
}

/** What a request would do. Status, preview, dry run and publish all show this. */
export interface Plan {
  readonly rows: readonly Row[];
  /** Files of the site, without the ledger. */
  readonly created: readonly RepoPath[];
  readonly updated: readonly RepoPath[];
  readonly deleted: readonly RepoPath[];
  /** The keys of objects in the site's bucket. */
  readonly uploaded: readonly string[];
  readonly deletedFromBucket: readonly string[];
  /** Every page on the site afterwards. */
  readonly pages: readonly { readonly note: VaultPath | null; readonly path: RepoPath; readonly url: string }[];
  readonly problems: readonly Problem[];
  /** It takes a page, or a private note's text, off the site. */
  readonly takesDown?: boolean;
  /** Goes up whenever a note arrives or turns private by its own properties. Another copy may have published that note. */
  readonly refusedNotes?: number;
  /** Nothing was ever published to the site, or all of it was undone. */
  readonly isFirst: boolean;
  /** It removes so many pages that the author must agree first. */
  readonly isMassRemoval: boolean;
}

/** What a request did. When it is "stopped", the site is as it was and a problem says why. */
export interface Report extends Plan {
  readonly outcome: "published" | "unchanged" | "stopped";
  /** A folder has none. */
  readonly commit?: Commit;
  /** For an undo: the commit that it takes back, and the notes that are private now and that it shows again. */
  readonly undoes?: { readonly commitId: string; readonly privateNotes: readonly VaultPath[] };
  /** The one of its problems that stopped it. */
  readonly stopReason?: Problem;
}

export const NO_FILES = { created: [], updated: [], deleted: [], uploaded: [], deletedFromBucket: [] };

export const NO_PLAN: Plan = {
  rows: [],
  ...NO_FILES,
  pages: [],
  problems: [],
  isFirst: false,
  isMassRemoval: false,
};

export function stoppedReport(reason: Problem, plan = NO_PLAN): Report {
  return { ...plan, problems: [reason, ...plan.problems], outcome: "stopped", stopReason: reason };
}

export const isSent = (state: RowState): boolean => state === "new" || state === "changed";
