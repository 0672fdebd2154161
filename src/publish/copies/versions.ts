import { quickHash } from "../../base/hash";
import { fileNameOf } from "../../base/paths";
import type { Draft } from "../../compile/pages/draft";
import type { EntryHistory, PageEntry } from "../site/ledger";
import type { Ledger } from "../site/ledger";
import { embedsOf, textHashOfEmbed } from "../site/page-entry";
import type { CopyMemory } from "./copy-memory";

/** What a page is made from. It leaves out what the settings and other pages decide, such as where links lead. */
export interface Version {
  /** A hash of all that is below. */
  readonly whole: string;
  /** The note's own text and properties, as `PageEntry.input` has them. */
  readonly input: string;
  /** Each part of another note that it shows, as `PageEntry.embeds` has them, and each attachment's name. */
  readonly pieces: readonly string[];
}

export const shortHash = (text: string): string => quickHash(text).toString(36);

const blobHashes = new WeakMap<PageEntry, string>();

/** By which a copy remembers a page's content. Every plan asks for each page's several times. */
export function blobHashOf(entry: PageEntry): string {
  let hash = blobHashes.get(entry);
  if (!hash) blobHashes.set(entry, (hash = shortHash(entry.blob)));
  return hash;
}

const known = new WeakMap<Draft | PageEntry, Version>();

function versionOf(input: string, embeds: readonly string[], attachments: readonly string[]): Version {
  const pieces = [...embeds, ...[...new Set(attachments.map(fileNameOf))].sort()];
  return { whole: shortHash(`${input}\n${pieces.join("\n")}`), input, pieces };
}

export function versionOfEntry(entry: PageEntry): Version {
  let version = known.get(entry);
  if (!version) known.set(entry, (version = versionOf(entry.input, entry.embeds ?? [], entry.media ?? [])));
  return version;
}

export function versionOfDraft(draft: Draft, siteId: string): Version {
  const names = (): string[] => Array.from(draft.attachments.values(), ({ name }) => name);
  let version = known.get(draft);
  if (!version) known.set(draft, (version = versionOf(draft.input(), embedsOf(draft, siteId), names())));
  return version;
}

/** An embed starts with its note's id, and an attachment with the slug of its name. */
export const sourceOf = (piece: string): string => piece.replace(/ \w+$|-[\da-f]+\.\w+$/, "");

/** Oldest first. */
export function formerHashesOf({ former }: EntryHistory): string[] {
  return former ? former.split(" ") : [];
}

/** Whether the site has had this version before, or some part of it that the live one has replaced. */
export function isFormerVersion({ whole, input, pieces }: Version, entry: PageEntry): boolean {
  const former = new Set(formerHashesOf(entry));
  const live = versionOfEntry(entry);
  const livePieces = new Set(live.pieces);
  return (
    former.has(whole) ||
    (input !== live.input && former.has(shortHash(input))) ||
    pieces.some((piece) => !livePieces.has(piece) && former.has(shortHash(piece)))
  );
}

/** The hash of a piece's text alone, which stays the same when its note is moved. Nothing for an attachment. */
export const textHashOfPiece = (piece: string): string | undefined =>
  piece.split(" ")[1] && shortHash(textHashOfEmbed(piece));

/**
 * The hashes to keep of a page that another replaces. A piece that went with an edit of the note is not kept, since
 * putting it back is an edit like any other.
 */
export function replacedHashes(entry: PageEntry, next: PageEntry | undefined): string[] {
  const [before, after] = [versionOfEntry(entry), next && versionOfEntry(next)];
  if (before.whole === after?.whole) return [shortHash(entry.blob)];
  const [kept, keptSources] = [new Set(after?.pieces), new Set(after?.pieces.map(sourceOf))];
  const isEdited = before.input !== after?.input;
  const pieces = before.pieces.filter((piece) => !kept.has(piece) && (!isEdited || keptSources.has(sourceOf(piece))));
  return [
    ...pieces.slice(0, 8).map(shortHash),
    ...(isEdited ? [shortHash(before.input)] : []),
    shortHash(entry.blob),
    before.whole,
  ];
}

/** Whether another copy has changed a page since this one agreed with it. Version 1 of the memory knew it by its `Version`. */
export function isPageChangedElsewhere(entry: PageEntry, memory: CopyMemory): boolean {
  const isOfFirstFormat = memory.agreed.get(entry.note)?.earlier === undefined;
  return memory.isChangedElsewhere(
    entry.note,
    entry,
    blobHashOf(entry),
    ...(isOfFirstFormat ? [versionOfEntry(entry).whole] : []),
  );
}

const changedByLedger = new WeakMap<Ledger, { readonly memory: CopyMemory; readonly hasAny: boolean }>();

/** Whether another copy has changed or added any page since this one agreed with it. That is seldom so, and the answer holds from one edit to the next. */
export function hasPagesChangedElsewhere(ledger: Ledger, memory: CopyMemory): boolean {
  const known = changedByLedger.get(ledger);
  if (known?.memory === memory) return known.hasAny;
  const hasAny = [...ledger.pages.values()].some(
    (entry) => isPageChangedElsewhere(entry, memory) || !memory.hasSeen(entry.note, entry),
  );
  changedByLedger.set(ledger, { memory, hasAny });
  return hasAny;
}
