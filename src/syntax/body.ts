import { type Block, type Container, FOOTNOTE_MARKER, isContainer, type Leaf, walk } from "./blocks";
import { type PublicText, withoutComments } from "./comments/comments";
import { readDefinition } from "./destination";
import { findHeading, type Heading, headingKey, readHeading } from "./headings";
import { type Definitions, scanInline } from "./inline";
import { type Definition, walkSpans } from "./spans";

/** A note's text without its comments, and what links and embeds can name in it. */
export interface Body extends PublicText {
  readonly definitions: Definitions;
  /** By label, in lower case. */
  readonly footnotes: ReadonlyMap<string, Container>;
  /** What each block id names, by id in lower case. */
  readonly blocksById: ReadonlyMap<string, readonly Block[]>;
  /** The ids whose anchor goes on each block. */
  readonly idsByBlock: ReadonlyMap<Block, readonly string[]>;
}

const BLOCK_ID = /(?:^|\s|(?<=\]\]|\)))\^([A-Za-z\d-]+)[ \t]*((?:\n[ \t]*!\[.*[\])][ \t]*)*)$/;

/** Splits `Text ^id`. Lines that hold only an embed may follow the id, as a picture follows a step. */
export function splitBlockId(text: string): { readonly text: string; readonly id?: string } {
  const match = text.includes("^") ? BLOCK_ID.exec(text) : null;
  // `(a+b)^2` is no id, but `![](a.png)^id` is.
  if (!match || (match[0].startsWith("^") && text[match.index - 1] === ")" && !text.includes("]("))) return { text };
  return { text: text.slice(0, match.index).trimEnd() + (match[2] ?? ""), id: match[1]?.toLowerCase() };
}

export function parseBody(typed: string): Body {
  return bodyOf(withoutComments(typed));
}

export function bodyOf({ text, root, typedLine, comments }: PublicText): Body {
  const definitions = new Map<string, Definition>();
  const footnotes = new Map<string, Container>();
  const blocksById = new Map<string, readonly Block[]>();
  const idsByBlock = new Map<Block, string[]>();

  const commentLines = new Set(comments.map(({ line }) => line));
  function hasCommentBetween(above: number, below: number): boolean {
    for (let line = typedLine(below); line > typedLine(above); line--) if (commentLines.has(line)) return true;
    return false;
  }

  function collectFrom(parent: Container, outermostQuote?: Container): void {
    parent.children.forEach((block, position) => {
      if (isContainer(block)) {
        const label = block.kind === "footnote" && FOOTNOTE_MARKER.exec(block.prefixes[0] ?? "")?.[1]?.toLowerCase();
        if (label && !footnotes.has(label)) footnotes.set(label, block);
        collectFrom(block, outermostQuote ?? (block.kind === "quote" ? block : undefined));
        return;
      }
      const definition = block.kind === "link-definition" && readDefinition(block.lines.join("\n"));
      if (definition && !definitions.has(definition.key)) {
        const { key, address, title } = definition;
        definitions.set(key, { address, title, line: block.from, isNested: parent !== root });
      }
      const { text: words, id } = splitBlockId(lastWordsOf(block));
      if (id === undefined || blocksById.has(id)) return;
      const isAlone = block.kind === "paragraph" && block.lines.length === 1 && words === "";
      const own = isAlone ? blockBefore(parent.children, position) : [block];
      const around = parent.kind === "item" ? parent : outermostQuote;
      // An id below a comment names the comment, so an embed of it must not show the text above.
      const isOfComment = isAlone && hasCommentBetween((own.at(-1)?.to ?? 0) - 1, block.from);
      blocksById.set(id, around ? [around] : isOfComment ? [] : own);
      const anchored = own[0] ?? block;
      idsByBlock.set(anchored, [...(idsByBlock.get(anchored) ?? []), id]);
    });
  }

  if (text.includes("^") || text.includes("]:")) collectFrom(root);
  return { text, root, typedLine, comments, definitions, footnotes, blocksById, idsByBlock };
}

function lastWordsOf(leaf: Leaf): string {
  if (leaf.kind === "heading" && leaf.lines[0]?.includes("^")) return readHeading(leaf).markdown;
  if (leaf.kind !== "paragraph" && leaf.kind !== "callout-title") return "";
  const last = leaf.lines.at(-1) ?? "";
  return last.includes("![") ? leaf.lines.join("\n") : last;
}

/** One block, or all the items of a list. */
function blockBefore(blocks: readonly Block[], position: number): readonly Block[] {
  let start = position - 1;
  const continuesList = (block?: Block): boolean => block?.kind === "item" && !block.opensList;
  while (continuesList(blocks[start])) start--;
  return start < 0 ? [] : blocks.slice(start, position);
}

function keyOfHeading(leaf: Leaf): string {
  return headingKey(splitBlockId(readHeading(leaf).markdown).text);
}

interface Section extends Heading {
  readonly leaf: Leaf;
  readonly siblings: readonly Block[];
}

const knownSections = new WeakMap<Body, readonly Section[]>();

function sectionsIn(siblings: readonly Block[]): Section[] {
  return siblings.flatMap((leaf) => {
    if (isContainer(leaf)) return sectionsIn(leaf.children);
    return leaf.kind === "heading" ? [{ level: readHeading(leaf).level, key: keyOfHeading(leaf), leaf, siblings }] : [];
  });
}

/** What an embed shows: the whole note, a section or a block. Undefined if the note has no such part. */
export function partOf(body: Body, fragment: string): readonly Block[] | undefined {
  if (fragment === "") return body.root.children;
  if (fragment.startsWith("^")) {
    const blocksById = body.blocksById.get(fragment.slice(1).toLowerCase());
    return blocksById?.length ? blocksById : undefined;
  }
  const sections = knownSections.get(body) ?? sectionsIn(body.root.children);
  knownSections.set(body, sections);
  const first = findHeading(sections, fragment);
  if (!first) return undefined;
  const end = sections.find(({ leaf, level }) => leaf.from > first.leaf.from && level <= first.level)?.leaf.from;
  return first.siblings.filter(({ from, to }) => from >= first.leaf.from && to <= (end ?? Infinity));
}

/** The `#tags` in a note's text, without their `#`. */
export function tagsIn(body: Body): string[] {
  const tags: string[] = [];
  walk(body.root.children, (block) => {
    if (!["paragraph", "heading", "callout-title", "table"].includes(block.kind)) return;
    const text = block.lines.join("\n");
    if (!text.includes("#")) return;
    walkSpans(scanInline(text).spans, ({ kind, from, to }) => {
      if (kind === "tag") tags.push(text.slice(from + 1, to));
    });
  });
  return tags;
}

/** A footnote that nothing refers to is not published. */
export function withoutUnusedFootnotes(body: Body): Body {
  const { root, footnotes, text } = body;
  if (footnotes.size === 0) return body;
  const used = new Set<Block | undefined>();
  for (const [, label = ""] of text.matchAll(/\[\^([^[\]\s]+)\](?!:)/g)) used.add(footnotes.get(label.toLowerCase()));
  const children = root.children.filter((block) => block.kind !== "footnote" || used.has(block));
  return { ...body, root: { ...root, children } };
}
