import type { ProblemCode } from "../../base/problems";
import type { Feature } from "../../generators/generator";

export const FEATURE_LABELS: Readonly<Record<Feature, string>> = {
  html: "Raw HTML",
  math: "Math",
  mermaid: "Mermaid diagrams",
  admonitions: "Admonitions",
  folds: "Callouts that fold",
  footnotes: "Footnotes",
  tasks: "Task lists",
  "nested-fences": "Code blocks inside lists and quotes",
  templates: "Template code in notes is run",
  passwords: "Pages with a password are guarded",
  captions: "Captions below images, from their alt text",
  commonmark: "CommonMark in place of kramdown (Jekyll)",
  "md-files": "Pages are .md files, not .mdx (Next.js)",
  "obsidian-classes": "Styles for Obsidian's callout and math classes (Jekyll)",
};

/** The warnings that a page can have. The others are about the whole site, and have no note to hold back. */
export const WARNING_LABELS: Readonly<Partial<Record<ProblemCode, string>>> = {
  "broken-link": "A link to no note",
  "ambiguous-link": "A link that fits two files",
  "missing-heading": "A link to a heading that is not there",
  "missing-block": "A link to a block that is not there",
  "missing-attachment": "An attachment that is not there",
  "local-address": "An address on this computer",
  "private-embed": "An embed of a note that is not published",
  "private-attachment": "An attachment that is kept private",
  "conflict-copy": "An attachment that is a sync tool's conflict copy",
  "canvas-text": "A canvas whose cards hold text",
  "comment-mark-kept": "A comment mark that is sent as text",
  "unclosed-comment": "A comment that is never closed",
  "photo-not-cleaned": "A photo that may say where it was taken",
  "location-kept": "A file with a location that cannot be removed",
  "image-not-converted": "An image that cannot be converted",
  "image-not-copied": "An outside image that cannot be copied",
  "incomplete-card": "A social card that cannot be drawn whole",
  "missing-feature": "Something that the site cannot show",
  unrenderable: "A query, a base or a drawing that is left out",
  "unknown-fence": "A code block in no known language",
  "tags-as-text": "Tags written as one text",
  "ambiguous-date": "A date that can be read two ways",
};
