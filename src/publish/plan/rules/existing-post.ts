import { isWithin } from "../../../base/paths";
import { problem } from "../../../base/problems";
import { isInputOfEmptyNote } from "../../../compile/pages/draft";
import { hold } from "../decision";
import { placeOfMatch } from "../match";
import type { Rule } from "./rule";

/** A post at the page's own path is left to the page checks, which adopt it if it has the same bytes. */
export const existingPost: Rule = (match, { permissions, compiler, repository }) => {
  const posts = match.existingPosts.filter(({ path }) => path !== match.page?.path && !permissions.mayDelete(path));
  if (posts.length === 0) return undefined;
  const conflicts = posts.map(({ path, url, isConfirmed }) => {
    if (repository.isVaultNote(path)) return permissions.conflictAt(path, match.note);
    const address = compiler.layout.fullUrl(url);
    const promise = isConfirmed
      ? `, at ${address}. Overwrite to take it over, and it keeps its address.`
      : `. Overwrite to take it over, and its page will be at ${address}. Check first that the post is there now.`;
    const message = `The site already has this post: ${path}${promise} If it is another post, give the note another slug and title.`;
    return { ...problem("conflict", message, placeOfMatch(match)), path };
  });
  return hold(match, "conflict", [...match.problems, ...conflicts]);
};

/** The settings were lost and the notes moved, so the site would get each page a second time under a new id. */
export const publishedByAnotherSite: Rule = (match, { repository }) => {
  const { live, page } = match;
  if (live || !page || repository.ledgers.others.size === 0) return undefined;
  const input = page.draft.input();
  const twin = isInputOfEmptyNote(input) ? undefined : repository.ledgers.foreignPageWith(input, page.title);
  if (!twin || twin.path === page.path || !isWithin(page.draft.rules.notesFolder, twin.path)) return undefined;
  const message = `The site with the id "${twin.siteId}" has published this note already, as ${twin.path}. If that site is yours, give this one its id.`;
  const conflict = { ...problem("conflict", message, placeOfMatch(match)), cannotOverwrite: true };
  return hold(match, "conflict", [...match.problems, conflict]);
};
