import { problem, type Problem } from "../../base/problems";
import { hasPasswordError } from "../../selection/password";
import type { Facts } from "../plan/compare";
import type { PlanContext } from "../plan/context";
import { isNamedOrOverwritten } from "../plan/overwrite";
import type { LivePage } from "../site/ledgers";
import { type Decision, hold, remove } from "../plan/decision";
import { type Match, placeOfMatch } from "../plan/match";
import type { Rule } from "../plan/rules/rule";
import { isMovedTakedown, isTakenDownElsewhere } from "./takedowns";
import { isPageChangedElsewhere } from "./versions";

/** Only naming the note settles this. Overwriting does not, since scripts may pass `--overwrite` on every run. */
export const takenDownElsewhere: Rule = (match, context) => {
  if (match.isNamed || !(isTakenDownElsewhere(match, context) || isMovedTakedown(match, context))) return undefined;
  const message =
    "Another copy of the vault took it off the site or renamed it, so it is not sent. " +
    "Wait for sync, or publish this note by itself to bring it back.";
  return hold(match, "behind-site", [problem("behind-site", message, placeOfMatch(match))]);
};

export const behindSite: Rule = (match, _, facts) => {
  const behind = facts.behind.get(match);
  if (!behind) return undefined;
  // The page that it links to has the warning.
  if (behind.kind === "links-to-newer") return hold(match, "links-to-newer", []);
  const what =
    behind.kind === "older" ? "a newer version of it" : `a newer version of "${behind.note}", which it shows`;
  return holdAsOlder(match, what);
};

export function holdAsOlder(match: Match, what: string, evidence?: string): Decision {
  const sentences = [
    `Another copy of the vault published ${what}, so it is not sent.`,
    evidence,
    "Wait for sync, or publish this note by itself.",
  ];
  return hold(match, "behind-site", [problem("behind-site", sentences.filter(Boolean).join(" "), placeOfMatch(match))]);
}

/**
 * Older settings may select and write every page differently. So notes are held, unless the author names them or their
 * own properties make them private.
 */
export const olderSettings: Rule = (match, { memory }, { hasOlderSettings }) => {
  const { status, live, isNamed, problems } = match;
  if (!hasOlderSettings || isNamed) return undefined;
  const wasSelectedHere = live !== undefined && memory.agreed.get(live.entry.note)?.lines !== undefined;
  const isPrivate =
    status?.kind === "refused" ||
    status?.kind === "embed" ||
    (status?.kind === "unmarked" && wasSelectedHere) ||
    hasPasswordError(problems);
  return isPrivate || (!live && status?.kind !== "page") ? undefined : hold(match, "behind-site", []);
};

/**
 * For a page whose note is not selected here, and that another copy has added or changed. If the note is private here,
 * the page usually comes down all the same.
 */
export function ifPublishedElsewhere(
  match: Match,
  { path, entry }: LivePage,
  context: PlanContext,
  facts: Facts,
): Decision | undefined {
  const warn = (message: string): Problem[] => [
    ...match.problems,
    { ...problem("behind-site", `Another copy of the vault ${message}`, placeOfMatch(match)), path },
  ];
  if (isNamedOrOverwritten(match, context)) return undefined;
  if (context.memory.hasSeen(entry.note, entry)) {
    if (match.status || !isPageChangedElsewhere(entry, context.memory)) return undefined;
    return remove(
      match,
      "not-selected",
      warn(
        `changed ${path}, and its note was deleted here, so the page is taken down. If it should stay, publish it from that copy.`,
      ),
    );
  }
  if (!match.status)
    return hold(
      match,
      "behind-site",
      warn(`published ${path}, and its note is not here, so the page stays. Wait for sync, or take it down.`),
    );
  if (facts.privateInOlderCheckout.has(match))
    return hold(
      match,
      "behind-site",
      warn("published it after this copy's last git commit, so its page stays. If it is private, unpublish it."),
    );
  return remove(
    match,
    "not-selected",
    warn(
      "published it, but here it is private, so its page is taken down. If it should be public, wait for sync and publish again.",
    ),
  );
}
