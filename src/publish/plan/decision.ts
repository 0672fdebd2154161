import type { Problem } from "../../base/problems";
import type { Destination, Page } from "../../compile/pages/page";
import type { LivePage } from "../site/ledgers";
import type { Repository } from "../site/repository";
import type { Match } from "./match";

type SendReason =
  /** The request covers the note, and no rule stands in its way. */
  | "requested"
  /** Not requested, but a page that it links to appears, moves or goes. */
  | "links-changed"
  /** Not requested, but it shows text that must leave the site. */
  | "private-text"
  /** Not requested, but it shows a note that is. */
  | "shown-note-changed";

type RemoveReason =
  /** The author asked for the page to be taken down. */
  | "unpublished"
  /** Its note is now private, or gone. */
  | "not-selected"
  /** Its note has a password, and the site would show it to everyone. */
  | "password";

type HoldReason =
  /** The note has an error of its own. */
  | "error"
  /** It would replace or delete a file that is not Pressroom's to change. */
  | "conflict"
  /** Another page has its path or its URL. */
  | "collision"
  /** Someone edited the page in the repository, and the note has no edits to send. */
  | "edited-on-site"
  /** The live page shows what only a plugin can render, and that plugin is not here. */
  | "needs-plugin"
  /** It would lose the text of an embedded note that is held back. */
  | "embed-held-back"
  /** Another copy of the vault has published something newer. */
  | "behind-site"
  /** It would lose its link to a page that another copy has added. */
  | "links-to-newer"
  /** Sync has not delivered the note, or a file that it uses. */
  | "not-synced"
  /** It is new, and may come from an excluded folder that was renamed. */
  | "lost-exclusion";

type LeaveReason =
  /** The request does not cover the note. */
  | "not-requested"
  /** The note is private or missing, and has no page to take down. */
  | "not-selected"
  /** The author asked to take down a note that has no page. */
  | "not-live";

/**
 * What a plan does with one note, and why. "hold" and "leave" both keep the site as it is: a note is held when
 * something stands in its way, and left when there is nothing to do.
 */
export type Decision = {
  readonly match: Match;
  /** All that the author is told of this note. */
  readonly problems: readonly Problem[];
} & (
  | { readonly kind: "send"; readonly why: SendReason; readonly page: Page }
  | { readonly kind: "remove"; readonly why: RemoveReason }
  | { readonly kind: "hold"; readonly why: HoldReason }
  | { readonly kind: "leave"; readonly why: LeaveReason }
);

export type SendDecision = Decision & { readonly kind: "send" };

export function sendPage(match: Match, why: SendReason, page: Page, problems = match.problems): SendDecision {
  return { kind: "send", why, match, problems, page };
}

export function remove(match: Match, why: RemoveReason, problems = match.problems): Decision {
  return { kind: "remove", why, match, problems };
}

export function hold(match: Match, why: HoldReason, problems = match.problems): Decision {
  return { kind: "hold", why, match, problems };
}

export function leave(match: Match, why: LeaveReason, problems = match.problems): Decision {
  return { kind: "leave", why, match, problems };
}

export function withProblems(decision: Decision, more: readonly Problem[]): Decision {
  return more.length === 0 ? decision : { ...decision, problems: [...decision.problems, ...more] };
}

export const isHeldAsBehind = ({ why }: Decision): boolean => why === "behind-site" || why === "links-to-newer";

export function changesNothing({ kind }: Decision): boolean {
  return kind === "hold" || kind === "leave";
}

/** The note's page, if it is in the repository and stays as it is. */
export function keptPage(decision: Decision, repository: Repository): LivePage | undefined {
  const { live } = decision.match;
  return live && changesNothing(decision) && repository.has(live.path) ? live : undefined;
}

/** The note's page after this publish, if it has one. */
export function nextPage(decision: Decision, repository: Repository): Destination | undefined {
  return decision.kind === "send" ? decision.page : keptPage(decision, repository);
}
