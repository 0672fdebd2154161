import { hold } from "../decision";
import type { Rule } from "./rule";

/** Sync has left a placeholder or an empty file in the note's place. That is no deletion, and no edit. */
export const noteNotSynced: Rule = (match) => {
  const { status, live, isNamed, problems } = match;
  if (status?.kind !== "not-synced") return undefined;
  const isUntold = problems.length === 0 && (live !== undefined || isNamed);
  return hold(match, "not-synced", status.problem && isUntold ? [status.problem] : problems);
};

/** A live page keeps what sync has not delivered. It is sent all the same if it has private text to lose. */
export const fileNotSynced: Rule = (match, { repository }, { showsPrivateText }) => {
  const { live, problems } = match;
  if (!live || !problems.some(({ code }) => code === "not-synced")) return undefined;
  return repository.has(live.path) && !showsPrivateText.has(match) ? hold(match, "not-synced") : undefined;
};
