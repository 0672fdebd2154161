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
