import { fileNameOf, type VaultPath } from "../../base/paths";
import { isError } from "../../base/problems";
import { embedOf, embedsOf, isUnedited, textHashOfEmbed } from "../site/page-entry";
import type { PlanContext } from "./context";
import type { Decision } from "./decision";
import type { Match } from "./match";

/** The page can be sent again, and would show just what it shows now. */
export function wouldShowTheSame(match: Match, { compiler }: PlanContext): boolean {
  const { draft, live } = match;
  return !!draft && !!live && canBeSentInPlace(match) && isUnedited(draft, live.entry, compiler.layout.site.id);
}

/** Text and attachments that a page may come to show without being requested, because they are public anyway. */
export interface PublicContent {
  /** Notes that are published as they now are. */
  readonly notes: ReadonlySet<VaultPath>;
  /** Hashes of what those notes embed, and the names of their attachments. */
  readonly embeds: ReadonlySet<string>;
  readonly attachments: ReadonlySet<string>;
}

/** The page can be sent again, and would show nothing but what it shows now and what is `alreadyPublic`. */
export function wouldShowNothingNew(match: Match, { compiler }: PlanContext, alreadyPublic?: PublicContent): boolean {
  const { draft, live } = match;
  if (!draft || !live || !canBeSentInPlace(match) || draft.input() !== live.entry.input) return false;
  const shown = new Set(live.entry.embeds?.map(textHashOfEmbed));
  const media = new Set(live.entry.media?.map(fileNameOf));
  return (
    draft.shownFromOtherNotes.every((piece) => {
      const hash = textHashOfEmbed(embedOf(piece, compiler.layout.site.id));
      return shown.has(hash) || alreadyPublic?.notes.has(piece.note) || alreadyPublic?.embeds.has(hash);
    }) &&
    Array.from(draft.attachments.values(), ({ name }) => fileNameOf(name)).every(
      (name) => media.has(name) || alreadyPublic?.attachments.has(name),
    )
  );
}

/** What the requested notes show, and the live pages whose notes are unedited. */
export function publicContentOf(decisions: readonly Decision[], context: PlanContext): PublicContent {
  const content = { notes: new Set<VaultPath>(), embeds: new Set<string>(), attachments: new Set<string>() };
  for (const { match, why } of decisions) {
    const { note, draft, status, isPicked } = match;
    const isPublic = why === "requested" || (why === "not-requested" && wouldShowTheSame(match, context));
    if (note !== null && (isPublic || (isPicked && status?.kind === "embed"))) content.notes.add(note);
    if (!draft || !isPublic) continue;
    for (const embed of embedsOf(draft, context.compiler.layout.site.id)) content.embeds.add(textHashOfEmbed(embed));
    for (const { name } of draft.attachments.values()) content.attachments.add(fileNameOf(name));
  }
  return content;
}

/** The live page shows a query or a drawing, and the plugin that renders it is not here. */
export function lacksPlugin({ live, draft }: Match): boolean {
  return live?.entry.rendered === true && draft?.pluginContent === "unrendered";
}

function canBeSentInPlace(match: Match): boolean {
  const { live, page, problems } = match;
  if (!live || page?.path !== live.path || page.url !== live.url) return false;
  // A title can come from the file's name, which no hash covers.
  return page.title === (live.entry.title ?? page.title) && !problems.some(isError) && !lacksPlugin(match);
}
