import { textOf } from "../../base/values";
import { majority, templatesShow } from "../evidence/posts";
import { guessed } from "../finding";
import type { Evidence, Topic } from "../site-model";

const TITLE_IN_HEADING =
  /<h[12]\b(?:(?!<\/h)[^]){0,300}?\{[{\s-]*(\$?\.|page\.|post\.|[\w.]*(data|frontmatter)\.)?title\b/i;

function printsTitle(evidence: Evidence): boolean {
  const { kind, posts, themes } = evidence;
  if (kind.title === "heading") return false;
  if (kind.title === "printed" || templatesShow(evidence, TITLE_IN_HEADING)) return true;
  const habit = majority(posts, ({ properties, text }) =>
    textOf(properties.get("title")) && !/^\s*# /.test(text) ? "title in properties" : "heading",
  );
  return habit ? habit !== "heading" : themes.length > 0;
}

export const title: Topic = (evidence) =>
  printsTitle(evidence)
    ? guessed("Your theme shows each title itself, so a first heading that repeats it is left out.", {
        dropTitleHeading: true,
      })
    : [];
