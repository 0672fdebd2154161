import * as z from "zod/mini";
import { momentOf, readDate, stampOf } from "../../base/dates";
import { textOf, textsOf, toJson, valueOf } from "../../base/values";
import { hasPassword } from "../../selection/password";
import type { FilledPage } from "../pages/fill";
import { excerptOf, readingTimeOf } from "../pages/page";
import { fillPlaceholders } from "../render/placeholders";
import type { SiteLayout } from "../routes/site-layout";

/** What the site index says of a page. The ledger keeps it, so that the index shows the live page and not its note. */
export const summarySchema = z.looseObject({
  /** The folder of the repository that its section's pages go to. */
  section: z.string(),
  date: z.string(),
  updated: z.optional(z.string()),
  tags: z.array(z.string()),
  excerpt: z.string(),
  readingTime: z.number(),
  links: z.array(z.string()),
  /** Only when the site has a search file. */
  text: z.optional(z.string()),
  /** Its published `folders` property, only when the site has a navigation file. */
  folders: z.optional(z.array(z.string())),
  /** For the starter's theme: the note's other names, and for each of `links` the sentence that it stands in. */
  aliases: z.optional(z.array(z.string())),
  sentences: z.optional(z.array(z.string())),
  /** Those that the site's `indexProperties` name, as the page has them. */
  properties: z.optional(z.record(z.string(), z.unknown())),
});

export type Summary = z.infer<typeof summarySchema>;

/** Nothing when the site has no index, and for a page that is unlisted or has a password. */
export function summaryOf(filled: FilledPage, { site, facts }: SiteLayout): Summary | undefined {
  const { page, links } = filled;
  const { draft, date, properties } = page;
  if (!date || !draft.words || hasPassword(draft.note) || draft.isUnlisted) return undefined;
  const firstOf = (...names: string[]): string | undefined =>
    names.map((name) => textOf(valueOf(properties, name))).find(Boolean);
  const updated = readDate(firstOf("updated", "modified", "lastmod", "last_modified") ?? "");
  const tags = [...textsOf(properties.get("tags")), ...draft.words.tags];
  const linked = [...links].flatMap(([note, to]) => (to && to.path !== page.path ? [{ note, url: to.url }] : []));
  const hasTheme = site.index?.theme !== undefined;
  return {
    section: draft.rules.notesFolder,
    date: stampOf(momentOf(date, facts.timeZone), facts.timeZone),
    updated: updated && stampOf(momentOf(updated, facts.timeZone), facts.timeZone),
    tags: [...new Set(tags.map((tag) => tag.toLowerCase()))],
    excerpt: fillPlaceholders(firstOf("excerpt", "description", "summary") ?? excerptOf(draft), []),
    readingTime: readingTimeOf(draft.words.all),
    links: linked.map(({ url }) => url),
    aliases: hasTheme ? textsOf(properties.get("aliases")).map((name) => fillPlaceholders(name, [])) : undefined,
    sentences: hasTheme ? linked.map(({ note }) => draft.words?.sentences.get(note) ?? "") : undefined,
    properties: site.indexProperties && chosenProperties(filled, site.indexProperties),
    text: site.index?.search === undefined ? undefined : draft.words.all,
    folders:
      site.index?.navigation === undefined && !hasTheme
        ? undefined
        : textsOf(properties.get("folders")).map((name) => fillPlaceholders(name, [])),
  };
}

function chosenProperties(filled: FilledPage, names: readonly string[]): Record<string, unknown> {
  const { properties } = filled.written();
  return Object.fromEntries(names.map((name) => [name, toJson(valueOf(properties, name) ?? null, "typed")]));
}
