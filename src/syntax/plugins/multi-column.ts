import { type Edit, leavesOf, readFence, replaceBlock, type Rewrite } from "./edits";

const MARKER =
  /^[\s>]*(?:---|===) *(?:(?:start-multi-column|multi-column-start)(?::.*)?|end-multi-column|multi-column-end|(?:column-(?:break|end)|(?:break|end)-column) *(?:---|===))\s*$/;
const SETTINGS = /^(start-multi-column|multi-column-(start|settings)|column-settings)$/;

/** Multi-Column Markdown. Without its markers and settings, the columns stand one after another. */
export const dropColumnMarkers: Rewrite = (text) => {
  const { lines } = text.root;
  const edits: Edit[] = [];
  for (const leaf of leavesOf(text, "paragraph", "heading", "table", "html", "fence")) {
    if (leaf.kind === "fence") {
      const { language } = readFence(leaf);
      const isSettings =
        SETTINGS.test(language) || (language === "settings" && MARKER.test(lines[leaf.from - 1] ?? ""));
      if (isSettings) edits.push(replaceBlock(text, leaf, []));
      continue;
    }
    for (let line = leaf.from; line < leaf.to; line++) {
      const typed = lines[line] ?? "";
      if (MARKER.test(typed))
        edits.push({ from: line, to: line + 1, lines: [{ text: typed.replace(/ ?[-=].*/, ""), origin: line }] });
    }
  }
  return edits;
};
