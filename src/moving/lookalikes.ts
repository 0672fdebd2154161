import { JOINER } from "../selection/imported";
import { splitBlockId } from "../syntax/body";
import { withoutComments } from "../syntax/comments/comments";
import { scanInline } from "../syntax/inline";
import { leafTexts } from "../syntax/leaf-texts";
import { parseBlocks } from "../syntax/parse-blocks";
import { isKnownLanguage } from "../syntax/plugins/languages";
import { codeIn, walkSpans } from "../syntax/spans";
import { withoutLocalAddresses } from "../syntax/without-local-addresses";
import type { VaultConfig } from "../vault/config";

const MOST_ROUNDS = 20;

function withJoinersAt(text: string, offsets: Iterable<number>): string {
  const cuts = [0, ...[...new Set(offsets)].sort((a, b) => a - b)];
  return cuts.map((from, position) => text.slice(from, cuts[position + 1])).join(JOINER);
}

/** Where a joiner makes each comment ordinary text, or marks an HTML comment as the post's own. */
function joinerOffsetsInComments(text: string): number[] {
  const { comments } = withoutComments(text, [`${JOINER}.*`], true);
  const lines = text.split("\n");
  return comments.flatMap(({ kind, line, text: comment }) => {
    const lineStart = lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, 0);
    const at = kind === "kept" ? -1 : text.indexOf(comment.split("\n")[0] ?? "", lineStart);
    if (at < 0) return [];
    if (comment.startsWith("<!--") && !comment.startsWith(`<!--${JOINER}`)) return at + "<!--".length;
    const marks = Array.from(text.slice(at, at + comment.length).matchAll(/%(?=%)/g), ({ index }) => at + index + 1);
    return [at + 1 + (comment.length - comment.trimStart().length), ...marks];
  });
}

function joinerOffsetsInSyntax(text: string, { dataviewPrefixes, plugins }: VaultConfig): number[] {
  const offsets: number[] = [];
  for (const { leaf, text: typed, inNote } of leafTexts(
    parseBlocks(text),
    ({ kind }) => kind !== "indented-code" && kind !== "math",
  )) {
    if (leaf.kind === "fence") {
      const { 0: opening = "", 1: language = "" } = /^\s*[`~]+\s*([\w-]*)/.exec(typed) ?? [];
      if (language && !isKnownLanguage(language.toLowerCase()))
        offsets.push(inNote(opening.length - language.length + 1));
      continue;
    }
    if (leaf.kind === "callout-title") offsets.push(inNote(typed.indexOf("[!") + 1));
    if (splitBlockId(typed).id) offsets.push(inNote(typed.lastIndexOf("^") + 1));
    if (plugins.includes("templater-obsidian"))
      offsets.push(...Array.from(typed.matchAll(/<%/g), ({ index }) => inNote(index + 1)));
    walkSpans(scanInline(typed).spans, (span) => {
      const { kind, from, to } = span;
      const inside = typed.slice(from, to);
      if (kind === "wikilink") offsets.push(inNote(from + inside.indexOf("[[") + 1));
      else if (["highlight", "inline-footnote"].includes(kind)) offsets.push(inNote(from + 1), inNote(to - 1));
      else if (
        kind === "local-address" ||
        ((kind === "link" || kind === "html") && withoutLocalAddresses(inside) !== inside)
      )
        offsets.push(inNote(from + Math.max(1, inside.search(/:\/\/|:\\/))));
      else if (
        kind === "code" &&
        Object.values(dataviewPrefixes).some((prefix) => codeIn(inside).trimStart().startsWith(prefix))
      )
        offsets.push(inNote(from + inside.search(/[^`]/)));
    });
  }
  return offsets;
}

/** Keeps Obsidian and Pressroom from acting on what, in a post, only looks like their syntax. */
export function withLookalikesAsText(post: string, config: VaultConfig): string {
  let text = post;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const ofComments = joinerOffsetsInComments(text);
    const offsets = (ofComments.length > 0 ? ofComments : joinerOffsetsInSyntax(text, config)).filter(
      (at) => text[at] !== JOINER && text[at - 1] !== JOINER,
    );
    if (offsets.length === 0) break;
    text = withJoinersAt(text, offsets);
  }
  return text;
}
