import { stampOf } from "../../base/dates";
import { fingerprint } from "../../base/hash";
import { RESERVED_ON_WINDOWS } from "../../base/paths";
import type { Problem } from "../../base/problems";
import { AsTyped, isEmpty, valueOf } from "../../base/values";
import type { Draft } from "../../compile/pages/draft";
import type { Dates, Page } from "../../compile/pages/page";
import { publishedName } from "../../selection/properties";
import type { Site } from "../../settings/schema";
import type { LivePage } from "../site/ledgers";
import { isUnedited } from "../site/page-entry";
import type { PlanContext } from "./context";
import type { KeptFromPost } from "./match";

/** Gives a draft its path, its URL and its dates, or says why it can have none. */
export function placeDraft(
  draft: Draft,
  live: LivePage | undefined,
  context: PlanContext,
  { keptRoute, keptDate }: KeptFromPost = live?.entry ?? {},
): Page | Problem {
  if (draft.encryption) {
    const hashedName = hashedNameOf(draft, live, context);
    const known = renamedDrafts.get(draft);
    const named = known?.hashedName === hashedName ? known : { ...draft, hashedName };
    renamedDrafts.set(draft, named);
    return context.compiler.place(named, () => "");
  }
  const dated = keptDate === undefined ? draft : withDate(draft, keptDate, context.compiler.layout.site);
  const routed = keptRoute === undefined ? dated : withRoute(dated, keptRoute);
  const place = (each: Draft): Page | Problem =>
    context.compiler.place(each, (which) => dateOf(which, draft, live, context));
  const page = place(routed);
  // A name that Windows reserves is avoided only for a new page: a live page keeps its name, and so does a post that is
  // taken over.
  if (
    "code" in page ||
    !RESERVED_ON_WINDOWS.test(page.path) ||
    page.path === live?.path ||
    routed !== draft ||
    draft.post
  )
    return page;
  const renamed = renamedDrafts.get(draft) ?? { ...draft, avoidsReservedNames: true };
  renamedDrafts.set(draft, renamed);
  return place(renamed);
}

const hashedNameIn = ({ path, entry }: LivePage): string | undefined =>
  entry.audience === "encrypted" ? /([\da-f]{16})\.html$/.exec(path)?.[1] : undefined;

/**
 * An encrypted page keeps its name when the note is renamed, so that its link goes on working. A new note at the old
 * path then needs another name.
 */
function hashedNameOf({ note }: Draft, live: LivePage | undefined, { repository, compiler }: PlanContext): string {
  const kept = live && hashedNameIn(live);
  if (kept) return kept;
  const taken = new Set(repository.ledgers.hasEncryptedPages ? repository.ledgers.pages.map(hashedNameIn) : []);
  let name = fingerprint(`address\n${compiler.layout.site.id}\n${note.file.path}`);
  while (taken.has(name)) name = fingerprint(name);
  return name;
}

const renamedDrafts = new WeakMap<Draft, Draft>();

const datedDrafts = new WeakMap<Draft, Draft>();

/** A date of the note's own has the last word. */
function withDate(draft: Draft, date: string, site: Site): Draft {
  const name = publishedName("date", site);
  if (!isEmpty(valueOf(draft.note.properties, "date")) || !isEmpty(valueOf(draft.properties, name))) return draft;
  const dated = datedDrafts.get(draft) ?? {
    ...draft,
    note: { ...draft.note, properties: new Map(draft.note.properties).set("date", new AsTyped(date)) },
    defaults: new Map(draft.defaults).set(name, new AsTyped(date)),
  };
  datedDrafts.set(draft, dated);
  return dated;
}

const routedDrafts = new WeakMap<Draft, { readonly route: string; readonly draft: Draft }>();

/** A `slug` or a `permalink` of the note's own still has the last word, so the author can move the page. */
function withRoute(draft: Draft, route: string): Draft {
  const known = routedDrafts.get(draft);
  if (known?.route === route) return known.draft;
  const { note, rules } = draft;
  const hasOwnAddress = ["slug", "permalink"].some((name) => !isEmpty(valueOf(note.properties, name)));
  const routed = !route.startsWith("/")
    ? { ...draft, rules: { ...rules, route } }
    : hasOwnAddress
      ? draft
      : { ...draft, note: { ...note, properties: new Map(note.properties).set("permalink", route) } };
  routedDrafts.set(draft, { route, draft: routed });
  return routed;
}

/** From the file's times once, and from the ledger after that: a sync or a fresh clone changes a file's times. */
function dateOf(which: keyof Dates, draft: Draft, live: LivePage | undefined, { compiler }: PlanContext): string {
  const { layout, vaultIndex } = compiler;
  const { file } = draft.note;
  const kept = live?.entry[which];
  if (which === "created") return kept ?? stampOf(Math.min(file.created, file.modified), layout.facts.timeZone);
  if (live && kept && isUnedited(draft, live.entry, layout.site.id)) return kept;
  const sources = [...draft.shownFromOtherNotes.map(({ note }) => note), ...draft.attachments.keys()];
  const modified = sources.reduce(
    (latest, path) => Math.max(latest, vaultIndex.files.get(path)?.modified ?? 0),
    file.modified,
  );
  return stampOf(modified, layout.facts.timeZone);
}
