import { problem } from "../../../base/problems";
import { hold } from "../decision";
import { placeOfMatch } from "../match";
import { wouldShowNothingNew, wouldShowTheSame } from "../unpublished-edits";
import type { Rule } from "./rule";

/** A typo in an embedded note must not cost a page its text, so the page stays unless it has edits of its own. */
export const embedHeldBack: Rule = (match, context, { showsPrivateText }) => {
  const { draft, live, problems } = match;
  if (!draft?.lacksHeldEmbed || !live || !context.repository.has(live.path) || showsPrivateText.has(match))
    return undefined;
  if (wouldShowTheSame(match, context) || !wouldShowNothingNew(match, context)) return undefined;
  const message = "It embeds a note that is held back, so its live version stays. Mend that note's errors.";
  return hold(match, "embed-held-back", [
    ...problems.filter(({ code }) => code !== "private-embed"),
    problem("private-embed", message, placeOfMatch(match)),
  ]);
};
