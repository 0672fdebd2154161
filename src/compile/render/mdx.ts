import { fileNameOf, isNotePath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import { HTML_TAG } from "../../formats/html";
import { readWikilink, WIKILINK_SOURCE } from "../../syntax/reference";
import { mediaKindOf } from "../../media/attachment";
import { textWithoutLocalAddresses } from "./local-addresses";
import type { Scope } from "./output";
import { addressOf, choice } from "./placeholders";
import { linksAsLabels } from "../../syntax/property-text";
import { findFile, isFileName, sendBesidePage, withoutBrackets } from "./source-files";
import { attach, attachmentAddress, findTarget, pagePlaceholder } from "./targets";

/** An ordinary HTML tag, whose addresses `html.ts` rewrites. */
const PLAIN_HTML = new RegExp(`^(?=<[a-z])(?:${HTML_TAG})$`);

/** A string literal. The keyword or attribute before it marks it as a module's path (group 2) or as text for the reader (3). */
const STRING =
  /(\b(?:(from|import|require)[ (]|(alt|title|caption|label)[=:] ?\{?))?((?<![a-z])["'`])([^\n]{0,300}?)\4/gi;

const WIKILINK = new RegExp(WIKILINK_SOURCE, "g");

/** Points each string in a tag, an expression or an import at the file of the vault that it names. */
export function withComponentFiles(code: string, scope: Scope, placeAt: (offset: number) => NotePlace): string {
  if (PLAIN_HTML.test(code) || code.startsWith("{/*")) return code;
  let rewritten = "";
  let at = 0;
  for (const { 0: whole, 2: isModule, 3: isWords, 5: typed = "", index } of code.matchAll(STRING)) {
    const name = withoutBrackets(typed).replace(/(?<=\.(?:mdx?|qmd))#.*/, "");
    const place = placeAt(index);
    const address =
      isWords || !isFileName(name)
        ? undefined
        : isModule
          ? modulePath(name, scope, place)
          : addressFor(name, code.startsWith("<"), scope, place);
    const end = index + whole.length - 1;
    rewritten += code.slice(at, end - typed.length) + (address ?? withoutPrivateNames(typed, scope, place));
    at = end;
  }
  return rewritten + code.slice(at);
}

/** Replaces each wikilink into the vault with its label. Other double brackets may be data, such as `[[1, 2]]`. */
function withoutPrivateNames(text: string, scope: Scope, place: NotePlace): string {
  return textWithoutLocalAddresses(text, scope, place).replace(WIKILINK, (link, inside: string) =>
    findFile(readWikilink(inside).path, scope) ? linksAsLabels(link) : link,
  );
}

/** Undefined for a package or a component of the site's own. */
function modulePath(name: string, scope: Scope, place: NotePlace): string | undefined {
  if (!name.startsWith(".") || (mediaKindOf(name) === "other" && !findFile(name, scope))) return undefined;
  const sent = sendBesidePage(name, scope, place);
  return sent === name || isNotePath(name) ? undefined : `./${sent ?? fileNameOf(name)}`;
}

/** Undefined for a string that is to stay as typed, and empty for a file that may not be sent. */
function addressFor(path: string, isInTag: boolean, scope: Scope, place: NotePlace): string | undefined {
  const kind = mediaKindOf(path);
  if (!isInTag && kind === "other") return undefined;
  const mention = { path, fragment: "", scope, place, typed: path };
  const target = findFile(path, scope);
  if (!target) {
    if (kind !== "other" && !path.startsWith("/")) findTarget(mention); // Reports the missing file.
    return undefined;
  }
  if (!isNotePath(target))
    return attach(target, mention) ? attachmentAddress(target, mention, kind === "image" ? "img" : "embed") : "";
  // `Next.js` may well be the name of a note.
  if (!isNotePath(path)) return undefined;
  const placeholder = pagePlaceholder(target, mention, "a");
  return choice(placeholder, addressOf(placeholder), "");
}
