import { isError } from "../../../base/problems";
import { hold } from "../decision";
import type { Rule } from "./rule";

/** Such a note is never sent and never removed. A broken private note gives no error unless it is named or live. */
export const unreadable: Rule = (match, { request }) => {
  const { status, live, problems } = match;
  if (status?.kind !== "unreadable") return undefined;
  const isRelevant = live !== undefined || request.publish !== "all";
  return hold(match, "error", status.problem && !problems.some(isError) && isRelevant ? [status.problem] : problems);
};
