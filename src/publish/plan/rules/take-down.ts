import { problem } from "../../../base/problems";
import type { PlanContext } from "../context";
import { type Decision, hold, leave, remove } from "../decision";
import { placeOf } from "../match";
import type { Rule } from "./rule";

export const unpublished: Rule = (match, context) => {
  const { note, live } = match;
  if (note === null || !context.request.unpublish?.includes(note)) return undefined;
  if (live) return unlessEdited(remove(match, "unpublished", []), context);
  const message = "It has no page on this site, so there is nothing to take down.";
  return leave(match, "not-live", [problem("not-live", message, { note })]);
};

export const notSelected: Rule = (match, context) => {
  const { status, live, problems } = match;
  if (status?.kind === "page") return undefined;
  if (live) return unlessEdited(remove(match, "not-selected"), context);
  if (context.request.publish === "all") return leave(match, "not-selected");
  const message = `It is not published. ${status?.reason ?? "The vault has no such note."}`;
  return leave(match, "not-selected", [...problems, problem("not-selected", message, placeOf(match))]);
};

/** Any other error keeps the live page. This one takes it down, since the site would show it to everyone. */
export const unguardedPassword: Rule = (match, context) =>
  match.live && match.problems.some(({ code }) => code === "password")
    ? unlessEdited(remove(match, "password"), context)
    : undefined;

function unlessEdited(removal: Decision, { permissions }: PlanContext): Decision {
  const { match, problems } = removal;
  const path = match.live?.path;
  if (path === undefined || !permissions.blocksRemoval(path)) return removal;
  const message = `${path} was edited on the site, so it is not taken down. Overwrite to remove it all the same.`;
  return hold(match, "conflict", [...problems, { ...problem("conflict", message, placeOf(match)), path }]);
}
