import { withoutComments } from "../comments/comments";
import { type Edit, leavesOf, type Line, readFence, replaceBlock, type Rewrite } from "./edits";
import type { EnabledPlugins } from "./instructions";

interface ContentLine extends Line {
  /** It belongs to a fence within this one. */
  readonly isCode: boolean;
}

/** A fence that a plugin shows as Markdown. */
interface MarkdownFence {
  readonly plugin: string;
  readonly language: RegExp;
  /** Gives the Markdown that stands for it. Its comments are already cut. */
  readonly unwrap: (lines: readonly ContentLine[], language: string, origin: number) => readonly Line[];
}

const MARKDOWN_FENCES: readonly MarkdownFence[] = [
  { plugin: "obsidian-admonition", language: /^ad-[^\][|]+$/, unwrap: admonition },
  { plugin: "obsidian-columns", language: /^col(-md)?$/, unwrap: columns },
  { plugin: "tabs", language: /^tabs$/, unwrap: tabs },
];

function admonition(lines: readonly ContentLine[], language: string, origin: number): readonly Line[] {
  const options = new Map<string, Line>();
  let start = 0;
  for (const line of lines) {
    const [, name, value = ""] = /^(title|collapse|icon|color|metadata):(.*)/.exec(line.text) ?? [];
    if (name === undefined || options.has(name)) break;
    options.set(name, { text: value.trim(), origin: line.origin });
    start++;
  }
  const collapse = options.get("collapse")?.text.toLowerCase() ?? "none";
  const fold = collapse === "none" || collapse === "" ? "" : collapse === "open" ? "+" : "-";
  const title = options.get("title") ?? { text: "", origin };
  const callout = [{ ...title, text: `[!${language.slice(3)}]${fold} ${title.text}`.trimEnd() }, ...lines.slice(start)];
  return callout.map((line) => ({ ...line, text: line.text === "" ? ">" : `> ${line.text}` }));
}

/** Settings stand above a line of `===`. */
function columns(lines: readonly ContentLine[]): readonly Line[] {
  const end = lines.findIndex(({ text, isCode }) => isCode || text.trim() === "===");
  return lines[end]?.isCode ? lines : lines.slice(end + 1);
}

/** Settings stand above the first tab. Each tab's name becomes a line in bold. */
function tabs(lines: readonly ContentLine[]): readonly Line[] {
  const opensTab = ({ text, isCode }: ContentLine): boolean => !isCode && text.startsWith("tab:");
  return lines.slice(Math.max(0, lines.findIndex(opensTab))).flatMap<Line>((line) => {
    if (!opensTab(line)) return [line];
    const name = line.text.slice("tab:".length).trim();
    return ["", name === "" || name.includes("**") ? name : `**${name}**`, ""].map((text) => ({ ...line, text }));
  });
}

export const MARKDOWN_FENCE_PLUGINS = MARKDOWN_FENCES.map(({ plugin }) => plugin);

/** Unwraps the outermost of these fences. Those within them take another round. */
export function unwrapFences(enabled: EnabledPlugins): Rewrite {
  const kinds = MARKDOWN_FENCES.filter(({ plugin }) => enabled.includes(plugin));
  return (text) =>
    leavesOf(text, "fence").flatMap((leaf): Edit[] => {
      const { language, content } = readFence(leaf);
      const kind = kinds.find((candidate) => candidate.language.test(language));
      if (!kind) return [];
      const { lines, comments } = readContent(content, leaf.from + 1);
      return [{ ...replaceBlock(text, leaf, kind.unwrap(lines, language, leaf.from)), comments }];
    });
}

/** The plugin renders a fence's text by itself, so a comment or a fence that opens there ends there. */
function readContent(content: readonly string[], firstLine: number): { lines: ContentLine[] } & Pick<Edit, "comments"> {
  const inner = withoutComments(content.join("\n"));
  const { root } = inner;
  const isCode = new Uint8Array(root.to);
  const fences = leavesOf(inner, "fence");
  for (const { from, to } of fences) isCode.fill(1, from, to);
  const lines = root.lines.map((text, line) => ({
    text,
    origin: firstLine + inner.typedLine(line),
    isCode: isCode[line] === 1,
  }));
  const last = fences.at(-1);
  if (last && last === root.children.at(-1) && !readFence(last).isClosed)
    lines.push({ text: readFence(last).marks, origin: firstLine + content.length - 1, isCode: true });
  const cut = inner.comments.filter(({ kind }) => kind !== "kept");
  return { lines, comments: cut.map((comment) => ({ ...comment, line: firstLine + comment.line })) };
}
