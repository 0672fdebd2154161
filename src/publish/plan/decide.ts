import { isError } from "../../base/problems";
import type { Facts } from "./compare";
import type { PlanContext } from "./context";
import { type Decision, hold, leave, sendPage } from "./decision";
import type { Match } from "./match";
import { embedHeldBack } from "./rules/embed-held-back";
import { needsPlugin } from "./rules/needs-plugin";
import { behindSite, olderSettings, takenDownElsewhere } from "../copies/rules";
import { existingPost, publishedByAnotherSite } from "./rules/existing-post";
import { lostAttachment } from "./rules/lost-attachment";
import { lostExclusion } from "./rules/lost-exclusion";
import { fileNotSynced, noteNotSynced } from "./rules/not-synced";
import { passwordRemoved } from "./rules/password-removed";
import type { Rule } from "./rules/rule";
import { notSelected, unguardedPassword, askedToUnpublish } from "./rules/take-down";
import { unreadable } from "./rules/unreadable";
import { untickedEmbed } from "./rules/unticked-embed";

/** A note outside the request reports no problems, unless a later stage finds one that this publish causes. */
const notRequested: Rule = (match) => (match.isRequested ? undefined : leave(match, "not-requested", []));

const hasErrors: Rule = (match) => (match.problems.some(isError) ? hold(match, "error") : undefined);

/** The first rule that answers decides. A note that no rule answers for is sent. */
const RULES: readonly Rule[] = [
  askedToUnpublish,
  notRequested,
  unreadable, // Before notSelected: an unreadable or unsynced note may still be selected.
  noteNotSynced,
  takenDownElsewhere,
  olderSettings,
  notSelected,
  unguardedPassword,
  passwordRemoved,
  needsPlugin,
  hasErrors,
  embedHeldBack,
  untickedEmbed,
  fileNotSynced,
  behindSite, // After the rules that find a draft incomplete, since that can make it look like an older version.
  lostAttachment,
  lostExclusion,
  existingPost,
  publishedByAnotherSite,
];

/** What the vault and the request want for one note. `resolve` may still hold back a page that is sent here. */
export function decide(match: Match, context: PlanContext, facts: Facts): Decision {
  for (const rule of RULES) {
    const decision = rule(match, context, facts);
    if (decision) return decision;
  }
  return match.page ? sendPage(match, "requested", match.page) : hold(match, "error");
}
