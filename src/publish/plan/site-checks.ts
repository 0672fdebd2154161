import { bareNameOf, RESERVED_ON_WINDOWS } from "../../base/paths";
import { type Problem, problem } from "../../base/problems";
import { readNoteText } from "../../vault/note";
import { ledgerPath } from "../target";
import type { PlanContext } from "./context";
import { type Decision, nextPage } from "./decision";
import { lostExclusions } from "./rules/lost-exclusion";
import { lostLedger } from "./unlisted-pages";

/** Finds what is wrong with the site as a whole. It holds no page back. */
type SiteCheck = (
  context: PlanContext,
  decisions: readonly Decision[],
) => readonly Problem[] | Promise<readonly Problem[]>;

const unmatchedExclusions: SiteCheck = (context) =>
  [...new Set([...context.compiler.vaultIndex.unmatchedExclusions(), ...lostExclusions(context)])].map((folder) => {
    const message = `The excluded folder "${folder}" matches no file in the vault, so it keeps nothing back. If it was renamed, mend the settings.`;
    return problem("unmatched-exclusion", message);
  });

const unreadableLedgers: SiteCheck = ({ repository }) =>
  repository.ledgers.unreadable.map((id) => {
    const message = `Another site's ledger, ${ledgerPath(id)}, is damaged or from a newer Pressroom. The files that it names are left alone. Tell its author, or update Pressroom.`;
    return problem("other-ledger-unreadable", message);
  });

const noHomePage: SiteCheck = async ({ compiler: { layout }, repository }, decisions) => {
  const path = layout.generator.homePage?.(layout.rulesFor("note.md").notesFolder);
  const paths = path === undefined ? [] : decisions.flatMap((decision) => nextPage(decision, repository)?.path ?? []);
  if (path === undefined || paths.length === 0 || paths.includes(path) || !repository.isKnown) return [];
  await repository.look([path]);
  if (repository.has(path) && !repository.ledgers.listed.has(path)) return [];
  const message = `The site has no home page, since it has no ${path}. Give one note the property "permalink: /", or write that file.`;
  return [problem("no-home-page", message)];
};

const reservedNames: SiteCheck = ({ repository }, decisions) =>
  decisions.flatMap((decision) => {
    const path = nextPage(decision, repository)?.path ?? "";
    const name = RESERVED_ON_WINDOWS.exec(path)?.[0];
    if (name === undefined) return [];
    const message = `Windows reserves the name "${name}", so Git for Windows cannot check out a site that has ${path}. Give the note another slug, or rename its folder.`;
    return [problem("reserved-name", message, { note: decision.match.note ?? undefined })];
  });

const otherExtensions: SiteCheck = async ({ compiler: { vaultIndex } }) => {
  const problems: Problem[] = [];
  for (const file of vaultIndex.otherMarkdownFiles()) {
    const { text } = await readNoteText(vaultIndex.host.vault, file);
    const message = `It seems meant for the site, but Obsidian takes only .md files for notes, so it is not sent. Rename it to ${bareNameOf(file.path)}.md.`;
    if (vaultIndex.selection.seemsMeantForSite(file.path, text))
      problems.push(problem("not-a-note", message, { note: file.path }));
  }
  return problems;
};

const SITE_CHECKS: readonly SiteCheck[] = [
  unmatchedExclusions,
  unreadableLedgers,
  lostLedger,
  noHomePage,
  reservedNames,
  otherExtensions,
];

export async function checkSite(decisions: readonly Decision[], context: PlanContext): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const check of SITE_CHECKS) problems.push(...(await check(context, decisions)));
  return problems;
}
