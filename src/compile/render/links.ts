import { folderOf, isNotePath, type VaultPath } from "../../base/paths";
import { markdownLink } from "../../generators/markup";
import { bareLabel } from "../../syntax/reference";
import { addressOf, choice } from "./placeholders";
import { findLinkTarget } from "./link-target";
import { linkToAttachment } from "./media";
import type { Passage } from "./output";
import { attach, type Mention, pagePlaceholder } from "./targets";

export interface LinkText {
  /** Markdown. Without one, the link shows the name of its target. */
  readonly label?: string;
  /** With its quotes. */
  readonly title?: string;
  readonly startsLine: boolean;
}

export function renderLink(mention: Mention, text: LinkText, passage: Passage): string {
  return linkTo(findLinkTarget(mention), mention, text, passage);
}

export function linkTo(
  target: VaultPath | undefined,
  mention: Mention,
  text: LinkText,
  { scope, setting }: Passage,
): string {
  const { markup } = scope.output;
  const label = text.label || markup.literal(bareLabel(mention));
  const plain = text.startsLine ? label.replace(/^(?=[#>+=-])|^\d+(?=[.)](?: |$))/, "$&\\") : label;
  if (target === undefined || setting === "label") return plain;
  if (!isNotePath(target))
    return attach(target, mention) ? linkToAttachment(target, mention, label, text.title) : plain;
  // A heading's anchor comes from its words, so those must not depend on whether the target is live.
  const live =
    text.label || setting === "heading" || mention.path === "" ? label : labelAsWritten(target, mention, label);
  const placeholder = pagePlaceholder(target, mention, "link");
  return choice(placeholder, markdownLink(live, addressOf(placeholder), text.title), plain);
}

/** As Obsidian shows a link without a label: `Trips/Oslo > Hotels`. A block's id is not for readers. */
function labelAsWritten(note: VaultPath, { scope: { output }, path, fragment }: Mention, name: string): string {
  const typed = folderOf(path);
  const folders =
    typed &&
    addressOf(output.placeholder({ kind: "folders", note, typed, markdown: output.markup.literal(`${typed}/`) }));
  const heading = /^[^^#]/.test(fragment) ? ` > ${output.markup.literal(bareLabel({ path: "", fragment }))}` : "";
  return folders + name + heading;
}
