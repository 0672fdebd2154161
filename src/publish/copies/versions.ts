import { quickHash } from "../../base/hash";
import { fileNameOf } from "../../base/paths";
import type { Draft } from "../../compile/pages/draft";
import type { History, PageEntry } from "../site/ledger";
import { embedsOf } from "../site/page-entry";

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
export function formerHashesOf({ former }: History): string[] {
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

/**
 * The hashes to keep of a version that another replaces. A piece that went with an edit of the note is not among
 * them, since putting it back is an edit like any other.
 */
export function replacedHashes(before: Version, after: Version | undefined): string[] {
  const [kept, keptSources] = [new Set(after?.pieces), new Set(after?.pieces.map(sourceOf))];
  const isEdited = before.input !== after?.input;
  const pieces = before.pieces.filter((piece) => !kept.has(piece) && (!isEdited || keptSources.has(sourceOf(piece))));
  return [...pieces.slice(0, 8).map(shortHash), ...(isEdited ? [shortHash(before.input)] : []), before.whole];
}
