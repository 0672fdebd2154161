import { bareNameOf } from "../../base/paths";
import { isError, type Problem } from "../../base/problems";
import type { Draft } from "../../compile/pages/draft";
import type { FilledPage } from "../../compile/pages/fill";
import type { Row, RowState } from "../report";
import { announcementOf } from "./announcement";
import type { PlanContext } from "./context";
import { type Decision, keptPage } from "./decision";
import type { FileDiff } from "./files/diff";
import { outgoingOf } from "./outgoing";

/** The decision's problems, with what becomes of the live page added to each error that does not say so itself. */
export function problemsOf(decision: Decision, { repository }: PlanContext): readonly Problem[] {
  const { problems } = decision;
  if (problems.length === 0 || (decision.kind !== "remove" && !keptPage(decision, repository))) return problems;
  const ending = decision.kind === "remove" ? " Its page is taken down." : " The live version stays.";
  const needsEnding = (found: Problem): boolean =>
    isError(found) && found.code !== "conflict" && found.code !== "private-text-still-live";
  return problems.map((found) => (needsEnding(found) ? { ...found, message: found.message + ending } : found));
}

/** A note that has no page, and that nothing is to be said of, has no row. */
export function rowOf(
  decision: Decision,
  filled: FilledPage | undefined,
  diff: FileDiff,
  context: PlanContext,
): Row | undefined {
  const state = stateOf(decision, diff, context);
  if (!state) return undefined;
  const { note, page, live, status, existingPosts } = decision.match;
  const place = decision.kind === "send" || (state === "conflict" && filled) ? page : (live ?? page);
  return {
    state,
    note: status ? note : null,
    title: page?.title ?? live?.entry.title ?? bareNameOf(note ?? live?.path ?? ""),
    isSelected: status?.kind === "page",
    audience: page && place === page ? audienceOf(page.draft) : live?.entry.audience,
    losesPassword: (live?.entry.audience === "encrypted" && page && !page.draft.encryption) || undefined,
    path: place?.path,
    url: place && context.compiler.layout.fullUrl(place.url),
    livePath: live && context.repository.has(live.path) ? live.path : undefined,
    existingPosts:
      existingPosts.length > 0
        ? existingPosts.map(({ path, url, isConfirmed }) => ({
            path,
            url: context.compiler.layout.fullUrl(url),
            isConfirmed,
          }))
        : undefined,
    dueAt: status?.kind === "scheduled" ? status.dueAt : undefined,
    announcement: announcementOf(decision, context),
    problems: problemsOf(decision, context),
    outgoing: filled && (() => outgoingOf(filled, context)),
  };
}

function stateOf(decision: Decision, { writes }: FileDiff, { repository }: PlanContext): RowState | undefined {
  const { live, status, isRequested, existingPosts } = decision.match;
  if (decision.kind === "remove") return "removed";
  if (decision.kind === "send") {
    const { page } = decision;
    const isChanged = writes.has(page.path) || (live !== undefined && live.path !== page.path);
    if (isChanged)
      return (live && repository.has(live.path)) ||
        existingPosts.length > 0 ||
        (page.draft.post && repository.has(page.path))
        ? "changed"
        : "new";
    for (const { path } of page.attachments.values()) if (writes.has(path)) return "changed";
    return "live";
  }
  if (decision.why === "conflict" && isRequested) return "conflict";
  if (decision.why === "behind-site" && !decision.problems.some(isError)) return "behind";
  if (decision.why === "edited-on-site") return "edited";
  if (status?.kind === "scheduled" && isRequested) return "scheduled";
  if (decision.problems.some(isError) || decision.why === "lost-exclusion") return "held-back";
  return keptPage(decision, repository) ? "live" : undefined;
}

const audienceOf = ({ encryption, isUnlisted }: Draft): Row["audience"] =>
  encryption ? "encrypted" : isUnlisted ? "unlisted" : undefined;
