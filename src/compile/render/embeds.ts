import { LIMITS, pastLimit } from "../../base/limits";
import { extensionOf, fileNameOf, isNotePath, type VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import type { Block } from "../../syntax/blocks";
import { partOf } from "../../syntax/body";
import { referenceKey } from "../../syntax/destination";
import type { Attachment } from "../../media/attachment";
import { passwordOf } from "../../selection/password";
import type { Embeddable, ParsedNote } from "../../selection/sources";
import { BLOCK_EDGE } from "./placeholders";
import { warnOfComments } from "./comments";
import { framedEmbed } from "./for-theme";
import { linkTo } from "./links";
import { type EmbedText, renderAttachment } from "./media";
import { renderPluginEmbed } from "./plugin-content";
import { type Passage, type Scope, within } from "./output";
import { reportSyncProblem } from "./sync";
import { attach, findTarget, type Mention } from "./targets";

export function renderEmbed(mention: Mention, text: EmbedText, passage: Passage): string {
  const { output } = passage.scope;
  const target = findTarget(mention);
  if (target === undefined || reportSyncProblem(target, output, mention.place)) return "";
  if (isCutOut(target, mention)) {
    const message = `The embed shows only a part of "${fileNameOf(target)}", and the whole file would be sent, so it is left out. Save that part as an image, or embed the whole file.`;
    output.warn("private-attachment", message, mention.place);
    output.leaveOut("attachment", mention.typed, mention.place);
    return "";
  }
  const show = (attachment?: Attachment): string =>
    attachment ? renderAttachment(target, attachment, mention, text) : "";
  if (!isNotePath(target)) return renderPluginEmbed(target, mention, text, passage) ?? show(attach(target, mention));

  const found = embeddable(target, passage.scope);
  if (!found) return "";
  if (found.kind === "drawing") return renderPluginEmbed(target, mention, text, passage) ?? "";
  if (found.kind !== "note") {
    const code = found.kind === "not-synced" ? "not-synced" : "private-embed";
    output.warn(code, `The embed of "${mention.path}" is left out. ${found.reason}`, mention.place);
    output.leaveOut("embed", mention.typed, mention.place);
    if (found.kind === "held") output.lacksHeldEmbed = true;
    return "";
  }
  const part = partOf(found.body, mention.fragment);
  if (!part) {
    const [code, what] = mention.fragment.startsWith("^")
      ? (["missing-block", "block"] as const)
      : (["missing-heading", "heading"] as const);
    output.warn(
      code,
      `"${fileNameOf(target)}" has no ${what} "${mention.fragment}", so the embed is left out. Point it at one that is there.`,
      mention.place,
    );
    return "";
  }
  const key = `${target}#${mention.fragment.toLowerCase()}`;
  const isCycle = key === `${output.own.note.file.path}#` || passage.scope.chain.includes(key);
  if (isCycle || passage.setting === "heading" || passage.setting === "label")
    return linkTo(target, mention, { startsLine: text.fillsLine }, passage);

  const scope = enter(passage.scope, found, key, part);
  const isOneParagraph = part.length === 1 && part[0]?.kind === "paragraph";
  const isInLine = passage.setting === "line" || (isOneParagraph && !text.fillsLine);
  const { inLine, blocks } = output.context.render;
  const markdown = isInLine ? inLine(part, scope) : blocks(part, scope).join("\n");
  const closers = output.markup.closingTags?.(markdown) ?? "";
  return isInLine
    ? markdown + closers
    : BLOCK_EDGE + framedEmbed(markdown + (closers && `\n\n${closers}`), target, mention) + BLOCK_EDGE;
}

/** Obsidian's own viewer takes a page and a height, and shows the whole PDF. Anything else is a plugin's, such as `rect`. */
function isCutOut(path: VaultPath, { fragment }: Mention): boolean {
  return (
    extensionOf(path) === "pdf" &&
    fragment.split(/[&#]/).some((part) => part.includes("=") && !/^(page|height)=/.test(part))
  );
}

/** Undefined until the note has been read. */
function embeddable(path: VaultPath, { output }: Scope): Embeddable | undefined {
  const { sources, publishContext } = output.context;
  if (path === output.own.note.file.path) return { kind: "note", ...output.own };
  output.dependencies.add(path);
  if (publishContext.unpublishing.has(path)) return { kind: "private", reason: "It is being unpublished." };
  const file = sources.vaultIndex.files.get(path);
  const known = sources.embeddable(path);
  if (!known && file) output.missing.set(path, () => sources.loadEmbeddable(file));
  const guarded = known && "forSamePassword" in known ? known.forSamePassword : undefined;
  return guarded && passwordOf(guarded.note) === passwordOf(output.own.note) ? { kind: "note", ...guarded } : known;
}

function enter(outer: Scope, { note, body }: ParsedNote, key: string, part: readonly Block[]): Scope {
  const { output } = outer;
  const scope = within(outer, { note, body, chain: [...outer.chain, key], isMoved: true });
  if (scope.chain.length > LIMITS.embedDepth)
    throw pastLimit(`Its embeds are nested more than ${LIMITS.embedDepth} deep. Turn some into links.`);
  if (++output.embedCount > LIMITS.embedsOnPage)
    throw pastLimit(
      `With the embeds in its embeds, it has more than ${count(LIMITS.embedsOnPage, "embed")}. Turn some into links.`,
    );
  if (note !== output.own.note && !output.shownFromOtherNotes.some((piece) => piece.note === note.file.path))
    warnOfComments(scope, output);
  recordShownText(scope, part);
  return scope;
}

/** Records text that the page takes from another note. */
export function recordShownText({ output, note, body }: Scope, blocks: readonly Block[]): void {
  const typed = blocks.map(({ lines }) => lines.join("\n")).join("\n\n");
  // A link by reference takes its address from elsewhere in the note.
  const labels = body.definitions.size > 0 ? (typed.match(/(?<=\[)[^[\]]+/g) ?? []) : [];
  const text = typed + labels.map((label) => body.definitions.get(referenceKey(label))?.address ?? "").join("");
  output.embeddedCharacters += text.length;
  if (output.embeddedCharacters > LIMITS.pageCharacters) {
    throw pastLimit(
      `With its embeds it is over ${LIMITS.pageCharacters / 1e6} million characters. Turn some into links.`,
    );
  }
  if (note !== output.own.note) output.shownFromOtherNotes.push({ note: note.file.path, text });
}
