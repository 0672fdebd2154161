import { isNotePath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import { isList, isMap, mapTexts, textsOf, type Value, valueOf } from "../../base/values";
import { rulesFor } from "../../settings/settings";
import { isOutside } from "../../syntax/reference";
import type { Scope } from "./output";
import { withWikilinksQuoted } from "../../syntax/property-text";
import { findFile, isFileName, linkToFile, sendBesidePage, withoutBrackets } from "./source-files";

/** The properties that name files. They stand at the top level, or below `format`. */
const FILE_PROPERTIES =
  /^(bibliography|csl|citation-abbreviations|css|theme|filters|shortcodes|(format-)?resources|metadata-files|template(-partials)?|reference-doc|include-(in-header|before-body|after-body))$/;

/** A shortcode that names a file. Quarto does not run one that has three braces or stands in backticks. */
const SHORTCODE = /(?<![{`])\{\{< *(include|embed|video) +("[^"\n]{1,300}"|[^\s">#]{1,300})(.{0,300}?)>\}\}/g;

/** A page's files keep their names only in a folder of its own, where they cannot collide with another page's. */
function hasOwnFolder({ output: { context, own } }: Scope): boolean {
  return rulesFor(context.sources.vaultIndex.site, own.note.file.path).bundle === true;
}

/** Sends the files that a property names. Its other values go through `render`. */
export function renderQuartoProperty(
  name: string,
  value: Value,
  scope: Scope,
  place: NotePlace,
  render: (value: Value) => Value,
): Value {
  if (!FILE_PROPERTIES.test(name)) {
    if (!isMap(value) || place.property !== "format") return render(value);
    return new Map([...value].map(([key, entry]) => [key, renderQuartoProperty(key, entry, scope, place, render)]));
  }
  const isResource = name === "resources";
  const rendered = mapTexts(withWikilinksQuoted(value), (text) => {
    const typed = withoutBrackets(text);
    if (isResource && !typed.startsWith("/") && (!isFileName(typed) || /^!|\*/.test(typed)))
      scope.output.warn("missing-attachment", `Nothing is sent for "${typed}". List each file by its name.`, place);
    else if (isFileName(typed)) return sendBesidePage(typed, scope, place, isResource && hasOwnFolder(scope)) ?? null;
    return render(text);
  });
  return isList(rendered) ? rendered.filter((entry) => entry !== null) : rendered;
}

/** Turns an `include` of a note into an embed, except in code, and sends any other file that a shortcode names. */
export function withShortcodeFiles(
  text: string,
  scope: Scope,
  placeAt: (offset: number) => NotePlace,
  isCode = false,
): string {
  return text.replace(SHORTCODE, (typed, kind: string, quoted: string, rest: string, offset: number) => {
    const name = quoted.replaceAll('"', "");
    if (isOutside(name)) return typed;
    const path = findFile(name, scope);
    if (path && isNotePath(path) && kind === "include" && !isCode) return `![[${linkToFile(name, scope)}]]`;
    const sent = sendBesidePage(name, scope, placeAt(offset));
    return sent === name ? typed : sent ? `{{< ${kind} ${sent}${rest}>}}` : "";
  });
}

/** Data is sent only when the author lists it, so a cell that reads any other file of the vault gets a warning. */
export function warnOfFilesInCell(code: string, scope: Scope, placeAt: (offset: number) => NotePlace): void {
  const { output } = scope;
  const resources = valueOf(output.own.note.properties, "resources");
  const listed = hasOwnFolder(scope) ? textsOf(resources).map((name) => findFile(withoutBrackets(name), scope)) : [];
  for (const { 2: name = "", index } of code.matchAll(/(["'])([^"'\n]{1,300})\1/g)) {
    const path = isFileName(name) && findFile(name, scope);
    if (!path || (listed.includes(path) && !/^(\.\.)?\//.test(name))) continue;
    const message = `Its code names "${name}", which the site's build will not find. Keep the file in or below the note's folder, list it under resources, and give each page a folder of its own (bundle).`;
    output.warn("missing-attachment", message, placeAt(index));
  }
}

/** An image with attributes. */
export const IMAGE_WITH_ATTRIBUTES = /!\[.{0,500}?[\])]\{(?!\{)/;

const SIZED_FIGURE = /\\?\|(\d+)(?:x(\d+))?(\]\]|\]\([^)\n]{0,500}\))\{((?:"[^"\n]*"|[^{}"\n]){1,300})\}/g;

/** Quarto reads one pair of braces after an image, so Obsidian's `|300` joins the author's own attributes. */
export function withSizesAsAttributes(text: string): string {
  return text.replace(
    SIZED_FIGURE,
    (_, width: string, height: string | undefined, end: string, own: string) =>
      `${end}{${own}${own.includes("width=") ? "" : ` width=${width}${height ? ` height=${height}` : ""}`}}`,
  );
}
