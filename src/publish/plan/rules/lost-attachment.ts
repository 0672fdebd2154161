import { fileNameOf, type RepoPath } from "../../../base/paths";
import { problem } from "../../../base/problems";
import { hold } from "../decision";
import { placeOfMatch } from "../match";
import { withSeverity } from "../severity";
import type { Rule } from "./rule";

const withoutHash = (path: RepoPath): string => fileNameOf(path).replace(/-[\da-f]+(?=\.\w+$)/, "");

/**
 * When an attachment is missing, its link falls on a namesake in another folder and gets no warning. On a site that
 * takes a missing attachment as an error, an unedited page does not trade its own file for another page's.
 */
export const lostAttachment: Rule = (match, context, { showsPrivateText }) => {
  const { note, live, page, isNamed, problems } = match;
  if (!live || !page || isNamed || !context.compiler.layout.site.errors?.includes("missing-attachment"))
    return undefined;
  if (showsPrivateText.has(match) || page.draft.input() !== live.entry.input) return undefined;
  const before = live.entry.media ?? [];
  const now = Array.from(page.attachments.values(), ({ path }) => path);
  const lost = before.filter((path) => !now.includes(path)).map(withoutHash);
  const ofOthers = now.filter((path) => !before.includes(path) && context.repository.ledgers.own.media.has(path));
  const name = ofOthers.map(withoutHash).find((each) => lost.includes(each));
  if (name === undefined) return undefined;
  const message = `Its "${name}" seems to be missing, and another page's would take its place. Wait for sync, or publish this note by itself.`;
  return hold(match, "error", [
    ...problems,
    withSeverity(problem("missing-attachment", message, placeOfMatch(match)), note, context),
  ]);
};
