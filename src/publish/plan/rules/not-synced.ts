import { isNotePath } from "../../../base/paths";
import type { Problem } from "../../../base/problems";
import { noteIdOfEmbed } from "../../site/page-entry";
import { hold } from "../decision";
import type { Rule } from "./rule";

/** Sync has left a placeholder or an empty file in the note's place. That is no deletion, and no edit. */
export const noteNotSynced: Rule = (match) => {
  const { status, live, isPicked, problems } = match;
  if (status?.kind !== "not-synced") return undefined;
  const needsWarning = problems.length === 0 && (live !== undefined || isPicked);
  return hold(match, "not-synced", status.problem && needsWarning ? [status.problem] : problems);
};

/** A live page keeps what sync has not delivered. It is sent all the same if it has private text to lose. */
export const fileNotSynced: Rule = (match, { repository, ids }, { showsPrivateText }) => {
  const { note, live, isNamed, problems } = match;
  const wouldBeLost = ({ code, file }: Problem): boolean => {
    if (code !== "not-synced" || file === undefined || !isNotePath(file)) return code === "not-synced";
    // The author may have emptied the note on purpose, and an embedded note may always have been empty.
    if (file === note) return !isNamed;
    return live?.entry.embeds?.some((embed) => noteIdOfEmbed(embed) === ids.idOf(file)) ?? false;
  };
  if (!live || !problems.some(wouldBeLost)) return undefined;
  return repository.has(live.path) && !showsPrivateText.has(match) ? hold(match, "not-synced") : undefined;
};
