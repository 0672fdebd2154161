import { type Block, type Container, indentLength, isContainer, type Leaf } from "./blocks";
import { hasUnpairedMathMark } from "./math-rows";

/** Replaces the part of a line that lies in a container. */
type Edit = (container: Container, line: number, change: (text: string) => string) => void;

const EMPTY_BULLET = /^[ \t]*(?:[-+*]|1[.)])[ \t]*$/;

const filled = (bullet: string): string => `${bullet.trimEnd()} &nbsp;`;

/**
 * Obsidian reads some blocks more loosely than CommonMark does. This rewrites them so that every parser reads them as
 * Obsidian does. Lines keep their numbers.
 */
export function withLooseBlocksTidied(text: string, root: Container): string {
  let lines: string[] | undefined;
  tidyIn(root, root, (container, line, change) => {
    lines ??= [...root.lines];
    const whole = lines[line] ?? "";
    const start = (root.lines[line]?.length ?? 0) - (container.lines[line - container.from]?.length ?? 0);
    lines[line] = whole.slice(0, start) + change(whole.slice(start));
  });
  return lines?.join("\n") ?? text;
}

/** Inner blocks are edited before the containers around them, which change the start of the line. */
function tidyIn(parent: Container, root: Container, edit: Edit): void {
  let above: Block | undefined;
  /** The marker of the numbered item that the bullets here may belong to. */
  let step: string | undefined;
  for (const block of parent.children) {
    if (isContainer(block)) tidyIn(block, root, edit);
    else if (block.kind === "fence" && parent.kind === "quote") keepTabsOfCode(block, parent, root, edit);
    else if (block.kind === "paragraph" || block.kind === "heading") {
      if (block.lines.length > 1) fillEmptyBullets(block, parent, edit);
      if (parent.kind === "item" && block.to === parent.to) indentRestOfMath(block, root, edit);
    }
    if ((block.kind === "paragraph" || block.kind === "table") && above?.to === block.from)
      joinCalloutAbove(block, above, root, edit);
    const marker = isContainer(block) && block.kind === "item" ? (block.prefixes[0] ?? "") : "";
    if (marker && above?.kind === "paragraph" && above.to === block.from && block.lines[0]?.trim() === "")
      edit(parent, block.from, filled);
    if (marker.includes(".")) step = marker;
    else if (step && marker && isShallow(marker, step))
      indentBullet(block, step.length - indentLength(marker), parent, edit);
    else step = undefined;
    above = block;
  }
}

/** Math that opens in a list's item ends at its closing dollars, even where those are indented too little for the item. */
function indentRestOfMath({ from, to, lines }: Leaf, root: Container, edit: Edit): void {
  const marks = lines.flatMap((line, index) => (hasUnpairedMathMark(line) ? from + index : []));
  const opener = marks.length % 2 === 1 ? marks.at(-1) : undefined;
  if (opener === undefined || !lines[opener - from]?.trimStart().startsWith("$$")) return;
  let closer = to;
  while (root.lines[closer]?.trim() && !root.lines[closer]?.includes("$$")) closer++;
  if (!root.lines[closer]?.trimEnd().endsWith("$$")) return;
  const indent = (root.lines[opener] ?? "").replace(/\$\$.*/, "").replace(/[^>\s]/g, " ");
  for (let line = opener + 1; line <= closer; line++) edit(root, line, (whole) => whole.replace(/^[ \t>]*/, indent));
}

/** In `>` and a tab, the tab is the code's. CommonMark takes part of it for the quote's space. */
function keepTabsOfCode({ from, to }: Leaf, quote: Container, root: Container, edit: Edit): void {
  const hasTab = (line: number): boolean => quote.prefixes[line - quote.from]?.endsWith("\t") ?? false;
  if (hasTab(from)) return;
  for (let line = from + 1; line < to; line++) {
    const code = quote.lines[line - quote.from] ?? "";
    if (hasTab(line)) edit(root, line, (whole) => `${whole.slice(0, -code.length - 1)} \t${code}`);
  }
}

/** To CommonMark an empty bullet below text is more text, or the underline of a heading. */
function fillEmptyBullets({ from, lines }: Leaf, parent: Container, edit: Edit): void {
  for (let index = 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const isBullet = EMPTY_BULLET.test(line) && (parent.kind === "item" || line.endsWith("- "));
    if (lines[index - 1]?.includes("$$")) return;
    if (isBullet) edit(parent, from + index, filled);
  }
}

/** Lines directly below a callout's title, or below a heading in it, are in the callout, even without its `>`. */
function joinCalloutAbove({ from, to }: Block, above: Block, root: Container, edit: Edit): void {
  let title: Block | undefined;
  let last: Block | undefined = above;
  for (; last && isContainer(last); last = last.children.at(-1))
    if (last.children[0]?.kind === "callout-title") title = last.children[0];
  if (!title || last?.to !== from || (last !== title && last.kind !== "heading")) return;
  const titleLine = root.lines[title.from] ?? "";
  const marks = titleLine.slice(0, titleLine.indexOf("[!")).replace(/[^>\s]/g, " ");
  for (let line = from; line < to; line++) edit(root, line, (whole) => whole.replace(/^[ \t>]*/, marks));
}

/** Two spaces put a bullet under a numbered item in Obsidian. CommonMark wants it as far in as that item's text. */
function isShallow(bullet: string, step: string): boolean {
  return (
    /^ +[-+*]/.test(bullet) && indentLength(bullet) >= indentLength(step) + 2 && indentLength(bullet) < step.length
  );
}

function indentBullet({ from, to }: Block, spaces: number, parent: Container, edit: Edit): void {
  for (let line = from; line < to; line++)
    edit(parent, line, (text) => text.replace(/^[ \t]/, (first) => " ".repeat(spaces + (first === "\t" ? 4 : 1))));
}
