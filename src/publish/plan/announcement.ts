import { isSentAsDraft, says } from "../../selection/flags";
import { hasPassword } from "../../selection/password";
import type { PageEntry } from "../site/ledger";
import type { PlanContext } from "./context";
import type { Decision } from "./decision";

/** Mastodon can delete an account's posts by itself after a week, and a post is the proof that a page was announced. */
const DUE_FOR_MS = 7 * 24 * 3600 * 1000;

/** Set for a page that is new and may be announced, from the publish that first sends it until it is a week old. */
export function announcementOf(decision: Decision, context: PlanContext): PageEntry["announce"] {
  const { compiler, repository, ids, work } = context;
  const { layout } = compiler;
  if (!layout.site.announce?.mastodon.server || decision.kind === "remove") return undefined;
  const { live, draft, existingPosts } = decision.match;
  if (!draft || hasPassword(draft.note) || draft.isUnlisted || says(draft.note, "publish-announce", "false"))
    return undefined;
  const now = work.clock.now();
  if (live) {
    const { announce } = live.entry;
    return announce && now - Date.parse(announce.day) < DUE_FOR_MS ? announce : undefined;
  }
  if (decision.kind !== "send" || isSentAsDraft(decision.page.properties, layout.site)) return undefined;
  const { path, url } = decision.page;
  const wasLive =
    repository.has(path) ||
    existingPosts.length + draft.formerAddresses.length > 0 ||
    repository.ledgers.own.takenDown.has(ids.idOf(draft.note.file.path));
  return wasLive ? undefined : { day: new Date(now).toISOString().slice(0, 10), url: layout.fullUrl(url) };
}
