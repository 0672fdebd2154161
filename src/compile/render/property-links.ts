import { isNotePath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import { mapTexts, textsOf, type Value } from "../../base/values";
import { holdsCommentMarks } from "../../syntax/comments/literals";
import { scanInline } from "../../syntax/inline";
import { linkAt, linksAsLabels, withWikilinksQuoted, PLAIN_TEXT_PROPERTIES } from "../../syntax/property-text";
import { isOutside, readAddress, type Reference } from "../../syntax/reference";
import { mediaKindOf } from "../../media/attachment";
import { copyOf } from "./outside-images";
import { addressOf, choice } from "./placeholders";
import { warnOfKeptMark } from "./comments";
import { withCleanPhotos } from "./data-urls";
import { textWithoutLocalAddresses } from "./local-addresses";
import { findLinkTarget } from "./link-target";
import type { Scope } from "./output";
import { attach, attachmentAddress, pagePlaceholder } from "./targets";

/** The properties whose address is taken for an image's, whatever its extension. */
const IMAGES = /^\w*(image|cover|banner|thumbnail)s?$/i;

/** The link that a text consists of, or else the image of the vault that it names. */
function referenceIn(text: string, { output, note }: Scope): (Reference & { readonly label?: string }) | undefined {
  const [span] = text.includes("[") ? scanInline(text).spans : [];
  const link = span && span.to - span.from === text.trim().length ? linkAt(span, text) : undefined;
  if (link || mediaKindOf(text) !== "image" || isOutside(text)) return link;
  return [{ path: text, fragment: "" }, readAddress(text)].find(({ path }) => output.resolve(path, note.file.path));
}

/** Whether a value names a file that is not a note, or is a list of such values. */
export function namesAttachment(value: Value, scope: Scope): boolean {
  const texts = textsOf(withWikilinksQuoted(value));
  const isAttachment = (text: string): boolean => {
    const path = referenceIn(text, scope)?.path;
    if (path === undefined) return false;
    const found = scope.output.resolve(path, scope.note.file.path);
    return found ? !isNotePath(found.path) : mediaKindOf(path) !== "other";
  };
  return texts.length > 0 && texts.every(isAttachment);
}

/** A value that is one link becomes its address, and one that names an image becomes the image's. */
export function renderProperty(name: string, value: Value, scope: Scope, place: NotePlace): Value {
  const { output } = scope;
  return mapTexts(withWikilinksQuoted(value), (typed) => {
    if (holdsCommentMarks(typed)) warnOfKeptMark(output, place);
    if (name === "password") return typed;
    const copy = PLAIN_TEXT_PROPERTIES.test(name) ? undefined : copyOf(typed, scope, place, IMAGES.test(name));
    if (copy) return copy.attachment ? attachmentAddress(copy.mention.path, copy.mention, "property") : null;
    const text = textWithoutLocalAddresses(withCleanPhotos(typed, output, place), scope, place);
    if (text === "" && typed !== "") return null;
    if (PLAIN_TEXT_PROPERTIES.test(name)) return linksAsLabels(text);
    const reference = referenceIn(text, scope);
    if (!reference) return linksAsLabels(text);
    const mention = { path: reference.path, fragment: reference.fragment, scope, place, typed: text };
    const target = findLinkTarget(mention);
    if (target !== undefined && isNotePath(target)) {
      const placeholder = pagePlaceholder(target, mention, "property");
      return choice(placeholder, addressOf(placeholder), reference.label ?? "");
    }
    if (target !== undefined && attach(target, mention)) return attachmentAddress(target, mention, "property");
    // A missing image gives no value: a theme would use its name as an address.
    return mediaKindOf(reference.path) === "other" ? (reference.label ?? null) : null;
  });
}
