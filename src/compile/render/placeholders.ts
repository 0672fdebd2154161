import type { VaultPath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";

/**
 * A page is rendered before it is known where it will be and which other pages will be live, with placeholders for what
 * depends on that. Filling them is cheap, so one note's change never makes the others render again.
 */
export type AddressPlaceholder =
  | {
      readonly kind: "page";
      readonly note: VaultPath;
      readonly fragment: string;
      readonly use: string;
      readonly typed: string;
      readonly place: NotePlace;
    }
  /** The folders typed before a link's name, which are shown only if the page's address shows them anyway. */
  | { readonly kind: "folders"; readonly note: VaultPath; readonly typed: string; readonly markdown: string }
  | { readonly kind: "attachment"; readonly file: VaultPath; readonly use: string; readonly suffix: string };

// Noncharacters, which decoding keeps out of every note.
const AFTER_NUMBER = "\ufdd1";
const ADDRESS = /\ufdd0(\d+)\ufdd1/g;
const CHOICE = /\ufdd2(\d+)\ufdd1([^\ufdd3]*)\ufdd3([^\ufdd4]*)\ufdd4/g;

/** Stands before and after blocks that an embed puts into the middle of a paragraph. */
export const BLOCK_EDGE = "\ufdd5";

/** A `{` of the site's own template, which is to run where a note's would be escaped. */
export const OWN_BRACE = "\ufdd9";

/** Keeps each string for the next page, since V8 is slow to join short ones that have a character past Latin-1. */
function numbered(sign: string): (placeholder: number) => string {
  const known: string[] = [];
  return (placeholder) => (known[placeholder] ??= `${sign}${placeholder}${AFTER_NUMBER}`);
}

export const addressOf = numbered("\ufdd0");
const startOfChoice = numbered("\ufdd2");

export const holdsPlaceholder = (text: string): boolean => text.includes(AFTER_NUMBER);

/** `live` if the placeholder's note has a page, else `otherwise`. One choice cannot hold another. */
export function choice(placeholder: number, live: string, otherwise: string): string {
  return `${startOfChoice(placeholder)}${live}\ufdd3${otherwise}\ufdd4`;
}

/** `addresses` has one for each placeholder, or undefined where the note has no page. */
export function fillPlaceholders(text: string, addresses: readonly (string | undefined)[]): string {
  if (!text.includes(AFTER_NUMBER)) return text;
  return text
    .replace(CHOICE, (_, placeholder: string, live: string, otherwise: string) =>
      addresses[Number(placeholder)] === undefined ? otherwise : live,
    )
    .replace(ADDRESS, (_, placeholder: string) => addresses[Number(placeholder)] ?? "");
}
