import { fingerprint } from "../../base/hash";
import { fileNameOf } from "../../base/paths";
import type { Draft } from "../../compile/pages/draft";
import type { Encryption } from "../../compile/pages/encrypted-draft";
import type { FilledPage } from "../../compile/pages/fill";
import { hiddenKey, type Outline } from "../../syntax/outline";
import { summaryOf } from "../../compile/site-index/summary";
import type { SiteLayout } from "../../compile/routes/site-layout";
import type { SiteUrl } from "../../generators/generator";
import { hasPassword } from "../../selection/password";
import { noteId, type PageEntry } from "./ledger";

const unlessEmpty = (list: readonly string[]): string[] | undefined => (list.length > 0 ? [...list] : undefined);

export const linkHash = (target: string): string => fingerprint(target).slice(0, 8);

/** The rows of queries and bases are shared between pages, so each is hashed once. */
const knownEmbeds = new WeakMap<object, string>();

export function embedOf(shown: Draft["shownFromOtherNotes"][number], siteId: string): string {
  const embed =
    knownEmbeds.get(shown) ??
    `${shown.hash?.(shown.note) ?? noteId(siteId, shown.note)} ${(shown.hash ?? fingerprint)(shown.text)}`;
  knownEmbeds.set(shown, embed);
  return embed;
}

const embedLists = new WeakMap<Draft, readonly string[]>();

/** `<note id> <hash of the text>`, for each piece of another note that the page shows. */
export function embedsOf(draft: Draft, siteId: string): readonly string[] {
  const embeds =
    embedLists.get(draft) ?? [...new Set(draft.shownFromOtherNotes.map((shown) => embedOf(shown, siteId)))].sort();
  embedLists.set(draft, embeds);
  return embeds;
}

export const noteIdOfEmbed = (embed: string): string => embed.split(" ")[0] ?? "";
export const textHashOfEmbed = (embed: string): string => embed.split(" ")[1] ?? "";

/** Whether the note, what it embeds and its attachments are all as they were when the page was sent. */
export function isUnedited(draft: Draft, entry: PageEntry, siteId: string): boolean {
  const names = (paths: readonly string[]): string => [...new Set(paths.map(fileNameOf))].sort().join("\n");
  return (
    draft.input() === entry.input &&
    embedsOf(draft, siteId).join() === (entry.embeds ?? []).join() &&
    names(Array.from(draft.attachments.values(), ({ name }) => name)) === names(entry.media ?? [])
  );
}

export const keyMarkOf = ({ keys }: Encryption, url: SiteUrl): string => keys.hash(`key\n${url}`);

export function entryOf(filled: FilledPage, layout: SiteLayout): PageEntry {
  const { page } = filled;
  const { draft, outline } = page;
  const { id } = layout.site;
  if (draft.encryption) {
    const embeds = unlessEmpty(embedsOf(draft, id));
    return {
      blob: filled.content().blob,
      note: noteId(id, draft.note.file.path),
      input: draft.input(),
      url: page.url,
      embeds,
      audience: "encrypted",
      keyMark: keyMarkOf(draft.encryption, page.url),
    };
  }
  return {
    blob: filled.content().blob,
    note: noteId(id, draft.note.file.path),
    input: draft.input(),
    url: page.url,
    title: hasPassword(draft.note) ? undefined : page.title,
    formerUrls: unlessEmpty(filled.formerUrls),
    media: unlessEmpty([...new Set(Array.from(page.attachments.values(), ({ path }) => path))].sort()),
    embeds: unlessEmpty(embedsOf(draft, id)),
    links: unlessEmpty(Array.from(filled.linkedUrls(), linkHash).sort()),
    // Most keys are the anchor with spaces for its dashes, and those are left out.
    headings: unlessEmpty(
      outline.headings.map(
        ({ level, key, anchor }) =>
          `${level} ${anchor}${key === anchor.replaceAll("-", " ") ? "" : ` ${hiddenKey(key)}`}`,
      ),
    ),
    anchors: unlessEmpty(
      Array.from(outline.anchors, ([name, anchor]) => (name === anchor ? name : `${name} ${anchor}`)),
    ),
    created: page.dates.created,
    updated: page.dates.updated,
    rendered: draft.pluginContent === "rendered" || undefined,
    summary: summaryOf(filled, layout),
    audience: draft.isUnlisted ? "unlisted" : undefined,
  };
}

export function outlineOf({ headings = [], anchors = [] }: PageEntry): Outline {
  return {
    hasHiddenKeys: true,
    headings: headings.map((heading) => {
      const [level, anchor = "", key = anchor.replaceAll("-", " ")] = heading.split(" ");
      return { level: Number(level), anchor, key };
    }),
    anchors: new Map(
      anchors.map((entry) => {
        const [name = "", anchor = name] = entry.startsWith("^") ? entry.split(" ") : [entry];
        return [name, anchor];
      }),
    ),
  };
}
