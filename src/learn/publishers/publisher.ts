import * as z from "zod/mini";
import type { VaultPath } from "../../base/paths";
import type { Site } from "../../settings/schema";
import type { Note } from "../../vault/note";

/** What another publisher's settings come to. */
export interface ConvertedSettings {
  /** Not yet checked against the schema. `select` is made from the fields below. */
  readonly settings: Partial<Omit<Site, "id" | "select">>;
  /** The property that marks a note for publishing. */
  readonly property: string;
  /** Values that mark a note, besides true. */
  readonly otherValues?: readonly number[];
  readonly within?: string;
  readonly exclude?: readonly string[];
  /** Why the publisher would not have sent a marked note as Pressroom would, as the end of "because …". */
  readonly whyKeptBack: (note: Note) => string | undefined;
  /** What it replaced in a note's text, which may be a secret. Never shown and never stored. */
  readonly filters?: readonly RegExp[];
  /** Sentences for the author. Those that do not apply are false or empty. */
  readonly notCarriedOver: readonly (string | false | undefined)[];
}

interface VaultContents {
  readonly files: readonly VaultPath[];
  /** Those that can be read. */
  readonly notes: readonly Note[];
}

export interface OtherPublisher {
  readonly label: string;
  /** In Obsidian's configuration folder. */
  readonly settingsFile: string;
  /** Throws if the settings have a shape that it does not know. */
  convert(stored: unknown, vault: VaultContents): ConvertedSettings;
}

export const text = z.nullish(z.string());
export const flag = z.nullish(z.boolean());
export const list = <Entry extends z.ZodMiniType>(entry: Entry): z.ZodMiniType<z.output<Entry>[]> =>
  z.prefault(z.array(entry), []);
/** A group of settings that may be missing as a whole. */
export const group = <Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): z.ZodMiniType<z.output<z.ZodMiniObject<Shape>>> =>
  z.pipe(
    z.transform((value: unknown) => value ?? {}),
    z.object(shape),
  );

/** Other publishers store "" for a setting that was left blank. */
export const filledIn = (setting: string | null | undefined): string | undefined => setting?.trim() || undefined;

export const NOT_MARKED = "it did not count as marked";

/** A pattern that cannot be read might have matched anything, so it matches everything. */
export function patternOf(source: string, flags = ""): RegExp {
  try {
    return new RegExp(source, flags.replace(/[gy]/g, ""));
  } catch {
    return /(?:)/;
  }
}

/** The pattern in `/…/flags`. Undefined for other text. */
export function patternBetweenSlashes(typed: string): RegExp | undefined {
  const [, source, flags] = /^\/(.+)\/([dgimsuvy]*)$/s.exec(typed) ?? [];
  return source === undefined ? undefined : patternOf(source, flags);
}

export function repoOf(owner: string | null | undefined, name: string | null | undefined): string | undefined {
  return owner && name ? `${owner.trim()}/${name.trim()}` : undefined;
}

export const TOKEN_NOT_COPIED = "Its token is not copied. Give Pressroom one.";
export const allNotesWarning = (property: string): string =>
  `It published every note. Here only those with ${property}: true are selected, until you select a folder.`;
