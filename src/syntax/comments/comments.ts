import { LIMITS, pastLimit } from "../../base/limits";
import { type Container, lineFinder } from "../blocks";
import { withLooseBlocksTidied } from "../loose-blocks";
import { parseBlocks } from "../parse-blocks";
import { withQuotedTabsAsSpaces } from "../quoted-tabs";
import { cutOut } from "./cut";
import { type CommentKind, findComments, type Found } from "./find";
import { findHiddenHtml, mayHideHtml } from "./hidden-html";
import { hasCommentMark, literalsIn } from "./literals";
import { markSentComments } from "./mark-sent";

export interface Comment {
  readonly kind: CommentKind;
  /** From 0, in the text as typed. */
  readonly line: number;
  readonly text: string;
}

export interface PublicText {
  readonly text: string;
  readonly root: Container;
  /** The line that the author typed, for each line that is left. Both count from 0. */
  readonly typedLine: (line: number) => number;
  readonly comments: readonly Comment[];
}

/**
 * Takes out comments, Mermaid's too, and hidden HTML. Where a comment's extent is ambiguous, the longer reading is cut.
 * An HTML comment that one of the patterns in `keep` matches stays.
 */
export function withoutComments(typed: string, keep?: readonly string[], keepsIndents = false): PublicText {
  // Changing indents can change what is code, so comments are cut both before and after it.
  const first = cutComments(
    keep
      ? markSentComments(
          typed,
          findPrivateText(typed, parseBlocks(typed)).filter(({ kind }) => kind === "closed"),
          keep,
        )
      : typed,
  );
  const tidied = keepsIndents ? first.text : withQuotedTabsAsSpaces(withLooseBlocksTidied(first.text, first.root));
  if (tidied === first.text) return first;
  const { text, root, typedLine, comments } = cutComments(tidied);
  return {
    text,
    root,
    typedLine: (line) => first.typedLine(typedLine(line)),
    comments: [
      ...first.comments.filter(({ kind }) => kind !== "kept"),
      ...comments.map((comment) => ({ ...comment, line: first.typedLine(comment.line) })),
    ],
  };
}

/** Hidden HTML is looked for once the comments are gone, since a comment can hold a tag. */
function findPrivateText(text: string, root: Container): readonly Found[] {
  const comments = hasCommentMark(text) ? findComments(text, literalsIn(root, hasCommentMark)) : [];
  if (comments.some(({ kind }) => kind !== "kept") || !mayHideHtml(text)) return comments;
  const hidden = findHiddenHtml(text, root);
  return hidden.length > 0 ? hidden : comments;
}

function cutComments(typed: string): PublicText {
  const comments: Comment[] = [];
  let text = typed;
  let typedLines: number[] | undefined;
  const typedLine = (line: number): number => typedLines?.[line] ?? line;
  // A comment can hold the start of a fence, so what is code is known only once the comments before it are gone.
  for (let round = 0; round <= LIMITS.tangledComments; round++) {
    const root = parseBlocks(text);
    const found = findPrivateText(text, root);
    const cuts = found.filter(({ kind }) => kind !== "kept");
    const lineAt = lineFinder(root.lines);
    for (const { kind, from, to } of cuts.length > 0 ? cuts : found) {
      comments.push({ kind, line: typedLine(lineAt(from)), text: text.slice(from, to) });
    }
    if (cuts.length === 0) return { text, root, typedLine, comments };
    const left = cutOut(text, cuts);
    typedLines = left.lineStarts.map((offset) => typedLine(lineAt(offset)));
    text = left.text;
  }
  throw pastLimit(
    `More than ${LIMITS.tangledComments} of its comments open code or math without closing it. Close those.`,
  );
}
