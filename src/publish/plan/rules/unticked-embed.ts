import { problem } from "../../../base/problems";
import { hashOfText } from "../../../compile/pages/draft";
import { parseNoteBody } from "../../../selection/note-body";
import { embedOf } from "../../site/page-entry";
import { hold } from "../decision";
import { placeOfMatch } from "../match";
import type { Rule } from "./rule";

/** An edit that the author keeps back does not go out inside another page. */
export const untickedEmbed: Rule = (match, { request, compiler, repository, ids }) => {
  const siteId = compiler.layout.site.id;
  const piece = match.draft?.shownFromOtherNotes.find((each) => {
    if (!request.keptBack?.includes(each.note) || match.live?.entry.embeds?.includes(embedOf(each, siteId)))
      return false;
    const { note } = compiler.vaultIndex.relevantNotes.get(each.note) ?? {};
    const sent = repository.ledgers.pagesByNote.get(ids.idOf(each.note))?.entry.input;
    return !note || !sent?.startsWith(`${hashOfText(parseNoteBody(note, compiler.vaultIndex).text)} `);
  });
  if (!piece) return undefined;
  const message = `It shows text of "${piece.note}" that is not published yet, and that note is not ticked. Tick both, or neither.`;
  return hold(match, "error", [...match.problems, problem("unticked-embed", message, placeOfMatch(match))]);
};
