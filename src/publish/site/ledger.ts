import * as z from "zod/mini";
import { type BlobId, fingerprint } from "../../base/hash";
import { compareText, isSafeRepoPath, isWithin, type RepoPath, type VaultPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { summarySchema } from "../../compile/site-index/summary";
import { LEDGER_FOLDER, ledgerPath } from "../target";

const LEDGER_VERSION = 1;

const blob = z.string().check(z.regex(/^[\da-f]{40}$/));
const text = z.optional(z.string());
const texts = z.optional(z.array(z.string()));
const number = z.optional(z.number());

/** `docs/ledger.md` describes each field. Loose, because fields that a later release adds must be kept. */
const pageEntry = z.looseObject({
  blob,
  note: z.string(),
  input: z.string(),
  url: z.string(),
  title: text,
  formerUrls: texts,
  media: texts,
  embeds: texts,
  links: texts,
  headings: texts,
  anchors: texts,
  created: text,
  updated: text,
  rendered: z.optional(z.boolean()),
  summary: z.optional(summarySchema),
});

const mediaEntry = z.looseObject({
  blob,
  size: z.number(),
  url: z.string(),
  width: number,
  height: number,
  thumbnail: text,
  placeholder: text,
  mirrored: z.optional(z.boolean()),
});

const fileEntry = z.looseObject({ blob });

/** Its entries are checked one by one, with rests between. */
const section = z.custom<Readonly<Record<string, unknown>>>(
  (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value),
);
const ledgerFile = z.looseObject({
  version: z.literal(LEDGER_VERSION),
  pages: section,
  media: section,
  files: section,
});

export type PageEntry = z.infer<typeof pageEntry>;
export type MediaEntry = z.infer<typeof mediaEntry>;
export type FileEntry = z.infer<typeof fileEntry>;

/** Every file that Pressroom wrote for one site. */
export interface Ledger {
  readonly pages: ReadonlyMap<RepoPath, PageEntry>;
  readonly media: ReadonlyMap<RepoPath, MediaEntry>;
  /** Redirect stubs, the site index and extra files. */
  readonly files: ReadonlyMap<RepoPath, FileEntry>;
  readonly unknown: Readonly<Record<string, unknown>>;
}

export const EMPTY_LEDGER: Ledger = { pages: new Map(), media: new Map(), files: new Map(), unknown: {} };

/** Reveals no path, though it can confirm a guessed one. */
export function noteId(siteId: string, note: VaultPath): string {
  return fingerprint(`${siteId}\n${note}`);
}

export function isWritablePath(path: RepoPath): boolean {
  return isSafeRepoPath(path) && !isWithin(LEDGER_FOLDER, path);
}

/** A ledger is untrusted input. Rejects with a Refusal for one that is damaged or newer. */
export async function readLedger(ledgerText: string, siteId: string, work: Work): Promise<Ledger> {
  const refuse = (fault: string, cause?: unknown): Refusal =>
    new Refusal("bad-ledger", `The ledger ${ledgerPath(siteId)} ${fault}`, { cause });
  const damaged = (fault: string, cause?: unknown): Refusal =>
    refuse(
      `is damaged: ${fault}. Nothing was changed. Restore it from the repository's history, or delete it: pages that match their notes are then adopted again.`,
      cause,
    );
  let json: unknown;
  await work.rest();
  try {
    json = JSON.parse(ledgerText.replace(/^\ufeff/, ""));
  } catch (cause) {
    throw damaged("it is not whole JSON", cause);
  }
  if (z.object({ version: z.number().check(z.gt(LEDGER_VERSION)) }).safeParse(json).success) {
    throw refuse("was written by a newer Pressroom. Nothing was changed. Update Pressroom.");
  }
  const whole = ledgerFile.safeParse(json).data;
  if (!whole) throw damaged("it lacks its version or its lists");
  const { pages, media, files, ...rest } = whole;
  const unknown = Object.fromEntries(Object.entries(rest).filter(([name]) => name !== "version"));

  async function entriesOf<T>(
    listed: Readonly<Record<string, unknown>>,
    shape: z.ZodMiniType<T>,
  ): Promise<Map<RepoPath, T>> {
    const entries = new Map<RepoPath, T>();
    await work.rest();
    await work.each("Reading the ledger", Object.keys(listed), (path) => {
      if (!isWritablePath(path)) throw damaged(`it lists ${JSON.stringify(path)}, where Pressroom never writes`);
      const { data } = shape.safeParse(listed[path]);
      if (!data) throw damaged(`the entry for ${JSON.stringify(path)} cannot be read`);
      entries.set(path, data);
    });
    return entries;
  }
  return {
    pages: await entriesOf(pages, pageEntry),
    media: await entriesOf(media, mediaEntry),
    files: await entriesOf(files, fileEntry),
    unknown,
  };
}

export function filesOf({ pages, media, files }: Ledger): Map<RepoPath, BlobId> {
  const blobs = new Map<RepoPath, BlobId>();
  for (const entries of [pages, media, files]) for (const [path, entry] of entries) blobs.set(path, entry.blob);
  return blobs;
}

const lines = new WeakMap<object, string>();

/** With its fields in order, so that the same entry is the same line whoever wrote it. */
export function lineOf(entry: object): string {
  const sorted = (fields: object): object =>
    Object.fromEntries(
      Object.entries(fields)
        .sort(([a], [b]) => compareText(a, b))
        .map(([name, value]: [string, unknown]) => [
          name,
          typeof value === "object" && value && !Array.isArray(value) ? sorted(value) : value,
        ]),
    );
  const line = lines.get(entry) ?? JSON.stringify(sorted(entry));
  lines.set(entry, line);
  return line;
}

/** One sorted line an entry, so that git shows and merges it well. */
export function writeLedger({ pages, media, files, unknown }: Ledger): string {
  const block = (name: string, entries: ReadonlyMap<RepoPath, object>): string => {
    const paths = [...entries.keys()].sort();
    return `"${name}": {${paths.map((path) => `\n${JSON.stringify(path)}: ${lineOf(entries.get(path) ?? {})}`).join(",")}\n}`;
  };
  const others = Object.entries(unknown).map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
  return `{\n${[`"version": ${LEDGER_VERSION}`, ...others, block("pages", pages), block("media", media), block("files", files)].join(",\n")}\n}\n`;
}
