import { fingerprint, utf8 } from "../../base/hash";
import { folderOf, pathBelow, tidyFolder, type VaultPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { slugOf } from "../../base/slug";
import { textOf, textsOf, valueOf } from "../../base/values";
import type { Site } from "../../settings/schema";
import type { PageRules } from "../../settings/settings";
import { type Note, placeOfProperty } from "../../vault/note";
import type { PageName } from "./page-name";
import { fillText, type Lookup, namesIn } from "../../base/patterns";
import { linksAsLabels } from "../../syntax/property-text";

/** File systems stop at 255 bytes, and generators add to a name. */
const LONGEST_SEGMENT_BYTES = 180;

/** The note's folders below the selecting folder, or below its section's if that sets a folder, prefix or route. */
export function foldersOf(note: VaultPath, site: Site): string[] {
  const sections = (site.sections ?? []).filter((section) => section.notesFolder ?? section.urlPrefix ?? section.route);
  const roots = [...(site.select?.folders ?? []), ...sections.map(({ folder }) => folder)];
  const folder = folderOf(note);
  let shortest = folder;
  for (const root of roots) {
    const below = pathBelow(tidyFolder(root), folder);
    if (below !== undefined && below.length < shortest.length) shortest = below;
  }
  return shortest.split("/").filter(Boolean);
}

function shortened(segment: string): string {
  if (segment.length * 3 <= LONGEST_SEGMENT_BYTES || utf8(segment).length <= LONGEST_SEGMENT_BYTES) return segment;
  const start = new TextDecoder().decode(utf8(segment).subarray(0, LONGEST_SEGMENT_BYTES - 9), { stream: true });
  return `${start}-${fingerprint(segment).slice(0, 8)}`;
}

/** A segment that the author typed is kept if it is safe in a URL, and otherwise becomes a slug. */
function safeSegment(typed: string): string {
  return /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}_.-]*[\p{L}\p{M}\p{N}])?$/u.test(typed) ? typed : slugOf(typed);
}

/**
 * A name without the characters that a file system or a link cannot hold, and without a leading `.` or `_`, which
 * generators skip.
 */
function sanitizedName(name: string): string {
  const kept = name
    .normalize("NFC")
    .replace(/[\p{Cc}"#%*/:<>?[\\\]^`{|}]/gu, " ")
    .replace(/\s+/g, " ")
    .replace(/^[ ._]+|[ .]+$/g, "");
  return kept || slugOf(name);
}

function segmentsOfProperty(note: Note, name: "slug" | "permalink"): string[] | undefined {
  const typed = textOf(valueOf(note.properties, name))?.trim();
  if (!typed) return undefined;
  const segments = linksAsLabels(typed).normalize("NFC").split(/[\\/]/);
  const refuse = (fault: string): Refusal =>
    new Refusal("bad-route", `"${name}" is ${typed}, which ${fault}`, placeOfProperty(note, name));
  if (segments.includes("..")) throw refuse('leaves its folder. Take out the "..".');
  if (name === "slug" && segments[0] === "")
    throw refuse("leaves its folder. Take out the first /, or make it a permalink.");
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(typed))
    throw refuse("is a whole web address. Give only the part after the site's own.");
  return segments.filter((segment) => !/^\.?$/.test(segment.trim())).map(safeSegment);
}

/** The segments of a note's address. Throws a Refusal if it can have none. */
export function routeOf(
  note: Note,
  pageName: PageName,
  rules: PageRules,
  folders: readonly string[],
  lookup: Lookup,
): { segments: string[]; isFromRoot: boolean } {
  const permalink = segmentsOfProperty(note, "permalink");
  if (permalink)
    return { segments: permalink.length > 0 ? permalink.map(shortened) : ["index"], isFromRoot: permalink.length > 0 };

  const slugged = (text: string): string =>
    (rules.keepNames ? sanitizedName : slugOf)(
      (rules.slugReplacements ?? []).reduce(
        (left, { find, replace }) => left.replace(new RegExp(find, "gu"), replace),
        text,
      ),
    );
  const slug = segmentsOfProperty(note, "slug");
  const name = slugged(pageName.name);
  const pattern = rules.route ?? "{path}";
  const filled = fillText(pattern, (field) => {
    if (field === "path") return [...folders.map(slugged), pageName.isFolderPage ? "index" : name].join("/");
    if (field === "folders") return folders.map(slugged).join("/");
    if (field === "slug") return slug?.join("/") ?? name;
    const [value] = field.endsWith("?") ? [] : textsOf(lookup(field));
    if (value !== undefined) return slugged(linksAsLabels(value));
    if (field.endsWith("?"))
      return textsOf(lookup(field.slice(0, -1)))
        .filter(Boolean)
        .map((each) => slugged(linksAsLabels(each)))
        .join("/");
    throw new Refusal(
      "bad-route",
      `Its address is made from "${field}", which it lacks. Add that property.`,
      placeOfProperty(note, field),
    );
  });
  const segments = filled
    .split("/")
    .filter(Boolean)
    .map(rules.keepNames ? sanitizedName : safeSegment);
  if (slug?.length && !namesIn(pattern).includes("slug")) segments.splice(-1, 1, ...slug);
  return { segments: (segments.length > 0 ? segments : [name]).map(shortened), isFromRoot: false };
}
