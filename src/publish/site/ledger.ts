import * as z from "zod/mini";
import { type BlobId, fingerprint } from "../../base/hash";
import { isSafeRepoPath, isWithin, type RepoPath, type VaultPath } from "../../base/paths";
import { summarySchema } from "../../compile/site-index/summary";
import { LEDGER_FOLDER } from "../target";

export const LEDGER_VERSION = 3;

const blob = z.string().check(z.regex(/^[\da-f]{40}$/));
const text = z.optional(z.string());
const texts = z.optional(z.array(z.string()));
const number = z.optional(z.number());
const flag = z.optional(z.boolean());

/** How an entry came to be as it is, so that a copy of the vault can tell that it is behind. */
const history = { changedIn: number, returnedIn: number, byDevice: flag, former: text };

/** `docs/ledger.md` describes each field. Loose, because fields that a later release adds must be kept. */
export const pageEntry = z.looseObject({
  ...history,
  blob,
  note: z.string(),
  input: z.string(),
  url: z.string(),
  title: text,
  formerUrls: texts,
  media: texts,
  /** The rows of queries and bases too. */
  embeds: texts,
  links: texts,
  headings: texts,
  anchors: texts,
  created: text,
  updated: text,
  rendered: flag,
  announce: z.optional(z.looseObject({ day: z.string(), url: z.string() })),
  tookOver: texts,
  keptRoute: text,
  keptDate: text,
  /** Absent for a page that is open to all. */
  audience: z.optional(z.enum(["unlisted", "encrypted"])),
  /** Tells whether two versions of an encrypted page have one password. No two pages share it. */
  keyMark: text,
  formerLines: text,
  summary: z.optional(summarySchema),
});

export const mediaEntry = z.looseObject({
  ...history,
  blob,
  size: z.number(),
  url: z.string(),
  width: number,
  height: number,
  thumbnail: text,
  placeholder: text,
  mirrored: flag,
});

export const fileEntry = z.looseObject({ blob, isIndex: flag });

/** The settings that the site was last published with, as hashes. */
export const settingsEntry = z.looseObject({ ...history, lines: z.string() });

/** A note that has left the site. `embeddable` says that only its page has, and other pages may still show its text. */
export const takedownEntry = z.looseObject({ ...history, embeddable: flag, movedTo: text, wasEncrypted: flag });

export type EntryHistory = z.infer<z.ZodMiniObject<typeof history>>;
export type TakedownEntry = z.infer<typeof takedownEntry>;
export type PageEntry = z.infer<typeof pageEntry>;
export type MediaEntry = z.infer<typeof mediaEntry>;
export type SettingsEntry = z.infer<typeof settingsEntry>;
export type FileEntry = z.infer<typeof fileEntry>;

/** Every file that Pressroom wrote for one site. */
export interface Ledger {
  /** How many publishes made it, undos among them. Version 1 has 0. */
  readonly publishes: number;
  /** How many of those are undos, or were undone. */
  readonly undone: number;
  /** Absent before version 3. */
  readonly settings?: SettingsEntry;
  readonly pages: ReadonlyMap<RepoPath, PageEntry>;
  readonly media: ReadonlyMap<RepoPath, MediaEntry>;
  /** Redirect stubs, the site index and extra files. */
  readonly files: ReadonlyMap<RepoPath, FileEntry>;
  /** By the id of the note, or of the mirrored file. */
  readonly takenDown: ReadonlyMap<string, TakedownEntry>;
  readonly unknown: Readonly<Record<string, unknown>>;
}

export const EMPTY_LEDGER: Ledger = {
  publishes: 0,
  undone: 0,
  pages: new Map(),
  media: new Map(),
  files: new Map(),
  takenDown: new Map(),
  unknown: {},
};

/** In the order in which they are written. */
export const LISTS = ["pages", "media", "files", "takenDown"] as const;

/** How many publishes still count. An undo goes back to the last state that had fewer. */
export const standingPublishes = ({ publishes, undone }: Ledger): number => publishes - undone;

/** Reveals no path, though it can confirm a guessed one. */
export function noteId(siteId: string, note: VaultPath): string {
  return fingerprint(`${siteId}\n${note}`);
}

export function isWritablePath(path: RepoPath): boolean {
  return isSafeRepoPath(path) && !isWithin(LEDGER_FOLDER, path);
}

export function filesOf({ pages, media, files }: Ledger): Map<RepoPath, BlobId> {
  const blobs = new Map<RepoPath, BlobId>();
  for (const entries of [pages, media, files]) for (const [path, entry] of entries) blobs.set(path, entry.blob);
  return blobs;
}
