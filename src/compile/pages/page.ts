import { momentOf, readDate, type TypedDate } from "../../base/dates";
import { extensionOf, isSafeRepoPath, RESERVED_ON_WINDOWS, tidyFolder, type VaultPath } from "../../base/paths";
import { fillValue, type Lookup } from "../../base/patterns";
import { Refusal } from "../../base/problems";
import { AsTyped, isEmpty, mapTexts, type Properties, textOf, type Value, valueOf, fromJson } from "../../base/values";
import type { PagePlace, SitePlace } from "../../generators/generator";
import { asDateIfOne } from "../../generators/shared/properties";
import type { Attachment } from "../../media/attachment";
import { isSentAsDraft } from "../../selection/flags";
import { hasPassword } from "../../selection/password";
import { isRequired, publishedName, withIsoDate } from "../../selection/properties";
import type { Sources } from "../../selection/sources";
import { siteName } from "../../settings/settings";
import type { Outline } from "../../syntax/outline";
import { withLinksAsLabels } from "../../syntax/property-text";
import { fillPlaceholders } from "../render/placeholders";
import { shortSlugOf } from "../routes/list-pages";
import { pageNameOf } from "../routes/page-name";
import { foldersOf, routeOf } from "../routes/route";
import type { SiteLayout } from "../routes/site-layout";
import { checkFilledInLength } from "./check-length";
import type { Draft } from "./draft";
import type { Encryption } from "./encrypted-draft";
import { placeOfPost } from "./imported";

const WORDS_A_MINUTE = 225;
export const EXCERPT_CHARACTERS = 200;

/** Dates that Pressroom fills in, as `2024-03-05T09:30:00+01:00`. */
export interface Dates {
  created?: string;
  updated?: string;
}

/** What a link needs to know of the page that it leads to. */
export interface Destination extends PagePlace {
  readonly outline: Outline;
}

export interface PlacedAttachment extends SitePlace {
  readonly attachment: Attachment;
  /** It comes from the mirrored folder and keeps its own name, so its content can change at the same path. */
  readonly isMirrored: boolean;
}

/** A draft with its path and URL on the site. */
export interface Page extends Destination {
  readonly draft: Draft;
  readonly title: string;
  /** The attachments, by the vault path of their source. */
  readonly attachments: ReadonlyMap<VaultPath, PlacedAttachment>;
  /** The date that the site index sorts by. Absent if the site has no index, and for a draft. */
  readonly date?: TypedDate;
  /** The properties with the defaults filled in. Addresses are still placeholders. */
  readonly properties: Properties;
  /** The filled-in dates that the page uses. The ledger stores these. */
  readonly dates: Readonly<Dates>;
  /** For a page dated in the future, the moment of that date, when it must be placed again. Otherwise infinite. */
  readonly staleAt: number;
}

export function readingTimeOf(text: string): number {
  // Chinese and Japanese have no spaces, and about two characters to a word.
  const words = text.match(
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}|[^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+/gu,
  );
  return Math.max(1, Math.ceil((words?.length ?? 0) / WORDS_A_MINUTE));
}

export function excerptOf({ note, words }: Draft): string {
  const text = hasPassword(note) ? "" : (words?.firstParagraph ?? "").replace(/\s+/g, " ");
  if (text.length <= EXCERPT_CHARACTERS) return text;
  return `${text.slice(0, EXCERPT_CHARACTERS).replace(/ \S{0,30}$|[\ud800-\udbff]$/, "")}…`;
}

/** Throws a Refusal if the note can have no address. */
export function placePage(
  draft: Draft,
  layout: SiteLayout,
  sources: Sources,
  dateOf: (which: keyof Dates) => string,
): Page {
  if (draft.encryption) return placeEncrypted(draft, draft.encryption, layout);
  const { note, rules } = draft;
  const { generator, facts, site } = layout;
  const dates: Dates = {};
  const filledDate = (which: keyof Dates): string => (dates[which] ??= dateOf(which));
  const pageName = pageNameOf(note.file.path, site);
  const { name, language } = pageName;
  const folders = foldersOf(note.file.path, site);
  const property: Lookup = (wanted) => {
    const published = valueOf(draft.properties, wanted);
    return isEmpty(published) ? withIsoDate(wanted, withLinksAsLabels(valueOf(note.properties, wanted))) : published;
  };
  const ownTitle = textOf(draft.properties.get("title"));
  const ownDate = readDate(textOf(property("date")) ?? "");
  const date = (): TypedDate => ownDate ?? readDate(filledDate("created")) ?? { day: "1970-01-01" };
  const builtIn: Readonly<Record<string, () => Value>> = {
    name: () => name,
    title: () => ownTitle ?? name,
    path: () => [...folders, name].join("/"),
    folders: () => folders,
    year: () => date().day.slice(0, 4),
    month: () => date().day.slice(5, 7),
    day: () => date().day.slice(8),
    created: () => new AsTyped(filledDate("created")),
    updated: () => new AsTyped(filledDate("updated")),
    excerpt: () => textOf(valueOf(draft.properties, "excerpt")) ?? excerptOf(draft),
    readingTime: () => readingTimeOf(draft.words?.all ?? ""),
  };
  const lookup: Lookup = (wanted) => (Object.hasOwn(builtIn, wanted) ? builtIn[wanted]?.() : property(wanted));

  const inRoute: Lookup = (wanted) => {
    const found = lookup(wanted);
    const value = isEmpty(found) ? fillValue(valueOf(draft.defaults, wanted) ?? null, lookup) : found;
    return mapTexts(value ?? null, (text) => fillPlaceholders(text, []));
  };
  const { segments: routed, isFromRoot } = draft.post
    ? { segments: [name], isFromRoot: false }
    : routeOf(note, pageName, rules, folders, inRoute);
  const segments = draft.avoidsReservedNames
    ? routed.map((segment) => segment.replace(RESERVED_ON_WINDOWS, "$&-page"))
    : routed;
  const urlPrefix = rules.urlPrefix === undefined ? undefined : tidyFolder(rules.urlPrefix);
  const isNative = extensionOf(note.file.path) === generator.native;
  const ownMoment = ownDate ? momentOf(ownDate, facts.timeZone) : 0;
  let staleAt = Infinity;
  const earlierDate = (): TypedDate | undefined => {
    if (ownMoment <= sources.vaultIndex.host.clock.now()) return undefined;
    staleAt = ownMoment;
    return readDate(filledDate("created"));
  };
  const ownPlace = draft.post
    ? placeOfPost(draft.post, draft, layout)
    : generator.place(
        {
          notesFolder: rules.notesFolder,
          urlPrefix,
          segments,
          isFromRoot,
          isBundle: rules.bundle ?? false,
          isNative,
          date,
          earlierDate,
        },
        facts,
      );
  const place =
    (language && !draft.post ? generator.translation?.(ownPlace, language, site.languages?.[0] ?? "") : undefined) ??
    ownPlace;
  if (!isSafeRepoPath(place.path))
    throw new Refusal(
      "bad-route",
      `Its page would be ${place.path}, where Pressroom may not write. Give it another slug.`,
    );

  const filled = new Map(draft.properties);
  for (const [missing, pattern] of draft.defaults) {
    const value = fillValue(pattern, (wanted) => (wanted === "slug" ? segments.at(-1) : lookup(wanted)));
    if (value !== undefined) filled.set(missing, value);
    else if (isRequired(missing, rules.schema, site)) {
      const message = `It needs the property "${missing}", and the site's default gives it no value. Add it.`;
      throw new Refusal("schema", message, { line: 1 });
    }
  }
  // A time needs seconds and a zone. Generators add those only to the date properties that they know by name.
  const dateName = publishedName("date", site);
  if (!draft.post && dateName !== "date" && ownDate?.time && filled.has(dateName))
    filled.set(dateName, asDateIfOne(filled.get(dateName) ?? null, facts, false) ?? null);
  // On the starter, a folder's `index.md` goes by the folder's name, or the site's.
  const isIndex = site.index?.theme !== undefined && /^_?index$/i.test(name);
  const title = textOf(filled.get("title")) ?? (isIndex ? (folders.at(-1) ?? siteName(site)) : name);
  const properties = draft.post ? filled : new Map<string, Value>().set("title", title);
  for (const [published, value] of filled) if (published !== "title" && !draft.post) properties.set(published, value);
  for (const [published, value] of rules.schema && !draft.post ? properties : []) {
    if (typeof value === "string" && !draft.properties.has(published))
      checkFilledInLength(published, value, rules.schema, site);
  }
  const attachments = new Map<VaultPath, PlacedAttachment>();
  for (const [source, attachment] of draft.attachments) {
    const isMirrored = sources.mirroredName(source) === attachment.name;
    const { path, url } = layout.placeOfAttachment(attachment.name, isMirrored ? undefined : place);
    attachments.set(source, { path, url, attachment, isMirrored });
  }
  const indexDate =
    layout.hasIndex && !isSentAsDraft(filled, site)
      ? (readDate(textOf(filled.get("date")) ?? "") ??
        readDate(textOf(filled.get(dateName)) ?? "") ??
        readDate(filledDate("created")))
      : undefined;
  const { path, url, isBundle } = place;
  // These go in last, like those that pin the URL, since a generator drops such properties when they are a note's own.
  const urlProperties = draft.isUnlisted
    ? new Map([
        ...Object.entries({ robots: "noindex", ...generator.unlisted.properties }).map(
          ([name, value]) => [name, fromJson(value)] as const,
        ),
        ...(place.urlProperties ?? []),
      ])
    : place.urlProperties;
  return {
    path,
    url,
    urlProperties,
    isBundle,
    outline: draft.outline,
    draft,
    title,
    properties,
    attachments,
    dates,
    date: indexDate,
    staleAt,
  };
}

/** Its address says nothing of the note, unless the author gave it one. */
function placeEncrypted(draft: Draft, { title }: Encryption, layout: SiteLayout): Page {
  const { note, rules, outline } = draft;
  const own = textOf(valueOf(note.properties, "permalink")) ?? textOf(valueOf(note.properties, "slug"));
  const name = `shared/${own ? shortSlugOf(own) : (draft.hashedName ?? "")}.html`;
  const { path, url } = layout.placeOfHtmlPage(name, rules.notesFolder);
  return {
    path,
    url,
    outline,
    draft,
    title,
    properties: new Map(),
    attachments: new Map(),
    dates: {},
    staleAt: Infinity,
  };
}
