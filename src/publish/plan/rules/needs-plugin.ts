import { problem } from "../../../base/problems";
import { hold } from "../decision";
import { placeOfMatch } from "../match";
import { withSeverity } from "../severity";
import { lacksPlugin } from "../unpublished-edits";
import type { Rule } from "./rule";

export const needsPlugin: Rule = (match, context) => {
  const { note, live, problems } = match;
  if (!live || !lacksPlugin(match) || !context.repository.has(live.path)) return undefined;
  const message =
    "Its page shows what only a plugin can render, so the live version stays. Publish it from Obsidian, with that plugin on.";
  return hold(match, "needs-plugin", [
    ...problems.filter(({ code }) => code !== "unrenderable"),
    withSeverity(problem("kept-rendered-version", message, placeOfMatch(match)), note, context),
  ]);
};
