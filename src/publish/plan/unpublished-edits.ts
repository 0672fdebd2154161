import { fileNameOf } from "../../base/paths";
import { isError } from "../../base/problems";
import { embedsOf, isUnedited, textHashOfEmbed } from "../site/page-entry";
import type { PlanContext } from "./context";
import type { Match } from "./match";

/** The page can be sent again, and would show just what it shows now. */
export function wouldShowTheSame(match: Match, { compiler }: PlanContext): boolean {
  const { draft, live } = match;
  return !!draft && !!live && canBeSentInPlace(match) && isUnedited(draft, live.entry, compiler.layout.site.id);
}

/** The page can be sent again, and would show nothing that it does not show now. It may show less. */
export function wouldShowNothingNew(match: Match, { compiler }: PlanContext): boolean {
  const { draft, live } = match;
  if (!draft || !live || !canBeSentInPlace(match) || draft.input() !== live.entry.input) return false;
  const shown = new Set(live.entry.embeds?.map(textHashOfEmbed));
  const media = new Set(live.entry.media?.map(fileNameOf));
  return (
    embedsOf(draft, compiler.layout.site.id).every((embed) => shown.has(textHashOfEmbed(embed))) &&
    [...draft.attachments.values()].every(({ name }) => media.has(fileNameOf(name)))
  );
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
