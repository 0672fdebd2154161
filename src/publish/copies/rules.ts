import { problem } from "../../base/problems";
import { isMovedTakedown, isTakenDownElsewhere } from "./behind";
import { hold } from "../plan/decision";
import { placeOfMatch } from "../plan/match";
import type { Rule } from "../plan/rules/rule";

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
  const message = `Another copy of the vault published ${what}, so it is not sent. Wait for sync, or publish this note by itself.`;
  return hold(match, "behind-site", [problem("behind-site", message, placeOfMatch(match))]);
};
