import { lineHash, unpackLines, wordedLines } from "../../base/line-hashes";
import type { RepoPath } from "../../base/paths";
import type { FilledPage } from "../../compile/pages/fill";
import type { Facts } from "../plan/compare";
import type { PlanContext } from "../plan/context";
import { type Decision, hold } from "../plan/decision";
import { linksToAny, lostLinkTargets } from "../plan/lost-links";
import type { Match } from "../plan/match";
import { isNamedOrOverwritten, isOverwritten } from "../plan/overwrite";
import { wouldShowNothingNew, wouldShowTheSame } from "../plan/unpublished-edits";
import type { LivePage } from "../site/ledgers";
import { ledgerPath } from "../target";
import { missedChange, type MissedChange } from "./lines";
import { holdAsOlder } from "./rules";
import { formerHashesOf, isPageChangedElsewhere, shortHash, hasPagesChangedElsewhere } from "./versions";

const LONGEST_QUOTE = 80;

/**
 * Holds back each finished page that would undo another copy's change. It compares the page that this copy would send,
 * the one that the site has, and the one that this copy had when they last agreed, so the cause does not matter.
 */
export async function holdOlderPages(
  decisions: readonly Decision[],
  filled: ReadonlyMap<Match, FilledPage>,
  context: PlanContext,
  facts: Facts,
): Promise<Decision[]> {
  const { repository, memory, request, compiler, work } = context;
  const contested: { match: Match; live: LivePage; page: FilledPage; onlyDropsTextOrRelinks: boolean }[] = [];
  let isRelinked: ((match: Match) => boolean) | undefined;
  await work.each(
    "Comparing with the site",
    hasPagesChangedElsewhere(repository.ledgers.own, memory) ? decisions : [],
    ({ kind, match }) => {
      const { live } = match;
      const page = kind === "send" && filled.get(match);
      if (!live || !page || !isPageChangedElsewhere(live.entry, memory) || isNamedOrOverwritten(match, context)) return;
      if (page.content().blob === live.entry.blob || !repository.has(live.path)) return;
      // The author has chosen these settings, and the note is as the site has it.
      if (isOverwritten(ledgerPath(compiler.layout.site.id), context) && wouldShowTheSame(match, context)) return;
      const onlyDropsTextOrRelinks = facts.showsNoteMarkedPrivate.has(match)
        ? wouldShowNothingNew(match, context)
        : wouldShowTheSame(match, context) && (isRelinked ??= relinkedBy(decisions))(match);
      contested.push({ match, live, page, onlyDropsTextOrRelinks });
    },
  );

  const toRead = contested.filter(
    ({ live, onlyDropsTextOrRelinks }) =>
      onlyDropsTextOrRelinks || memory.agreed.get(live.entry.note)?.lines !== undefined,
  );
  const siteFiles = await repository.readTexts(toRead.map(({ live }) => live.path));
  const siteTexts = new Map<RepoPath, string | undefined>();
  for (const { live, page } of toRead) {
    const file = siteFiles.get(live.path);
    if (file !== undefined) siteTexts.set(live.path, await page.comparedTextOf(file));
  }
  return contested.flatMap(({ match, live, page, onlyDropsTextOrRelinks }) => {
    const agreement = memory.agreed.get(live.entry.note);
    const mine = shortHash(page.content().blob);
    const siteText = siteTexts.get(live.path);
    // Removing private text, and updating links to pages that this publish adds or removes, go ahead if they add no
    // words.
    if (onlyDropsTextOrRelinks && (siteText === undefined || hasNoNewWords(page.comparedText(), siteText))) return [];
    const missed =
      (agreement?.lines !== undefined && siteText !== undefined
        ? missedChange(agreement.lines, siteText, page.comparedText())
        : undefined) ?? formerLineIn(page, live);
    const isUnread = agreement?.lines !== undefined && siteText === undefined && !request.isOffline;
    const isOlder = mine === agreement?.version || formerHashesOf(live.entry).includes(mine);
    if (!missed && !isUnread && !isOlder) return [];
    // A page outside the request is simply not sent.
    return match.isRequested
      ? holdAsOlder(match, "a newer version of it", missed && describe(missed))
      : hold(match, "links-to-newer", []);
  });
}

/**
 * Whether the site's text has every word of `mine`. Addresses, markup and numbers are ignored, since they change with
 * links and dates.
 */
function hasNoNewWords(mine: string, site: string): boolean {
  const wordsOf = (text: string): string[] =>
    text.replace(/\]\([^)\n]*\)|<[^<>\n]*>|\S*\/\S*/g, " ").match(/\p{L}[\p{L}\p{N}]*/gu) ?? [];
  const known = new Set(site.match(/\p{L}[\p{L}\p{N}]*/gu));
  return wordsOf(mine).every((word) => known.has(word));
}

/**
 * A line of this copy's page that the ledger says was removed from the site's. It covers a copy that remembers no
 * lines, and one that got the line by sync before it was replaced.
 */
function formerLineIn(page: FilledPage, { entry }: LivePage): MissedChange | undefined {
  const lost = new Set(unpackLines(entry.formerLines ?? ""));
  const line = lost.size > 0 ? wordedLines(page.written().text).find((each) => lost.has(lineHash(each))) : undefined;
  return line === undefined ? undefined : { kind: "removed", line };
}

/** Gives a test of whether a page links to one that these decisions add, move or remove. */
function relinkedBy(decisions: readonly Decision[]): (match: Match) => boolean {
  const lostTargets = lostLinkTargets(decisions);
  const placed = new Set(
    decisions.flatMap((decision) =>
      decision.kind === "send" && decision.page.url !== decision.match.live?.url ? decision.match.note : [],
    ),
  );
  return (match) =>
    linksToAny(match, lostTargets) ||
    (match.draft?.placeholders.some((link) => link.kind === "page" && placed.has(link.note)) ?? false);
}

function describe({ kind, line }: MissedChange): string {
  const quoted = `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
  return kind === "added" ? `This copy lacks the line ${quoted}.` : `This copy still has the line ${quoted}.`;
}
