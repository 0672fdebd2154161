import { isNotePath, type VaultPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { isOutside, readWikilink } from "../../syntax/reference";
import { headOf } from "../../vault/frontmatter";
import { parseNote } from "../../vault/note";
import { mediaKindOf } from "../../media/attachment";
import type { DrawingLink } from "../../media/excalidraw-links";
import { isExcalidraw, isPrivateDrawing } from "../../selection/drawings";
import type { ContentInputs } from "../inputs";

/** What a drawing's source, and those of the drawings in it, tell about its picture. */
export interface DrawingFacts {
  /** Why no picture of it may be sent. */
  refusal?: string;
  readonly links: DrawingLink[];
  /** It shows a note or a link's folder or heading. Those can be taken out of an SVG, but not out of a PNG. */
  needsCleaning: boolean;
}

export const PART_OF_DRAWING =
  "It shows only a part of a drawing, and the picture would hold all of it. Move that part into a drawing of its own.";
const QUOTES_NOTE = "Its text quotes a note, which cannot be taken out of the picture. Type the words in instead.";
const HOLDS_PRIVATE = "It holds a drawing whose properties keep that off the site. Remove that one from it.";
const HOLDS_EXCLUDED = "It holds a file that is in an excluded folder or is a conflict copy. Remove that from it.";
const HOLDS_UNREADABLE = "It holds a drawing whose properties cannot be read. Mend those.";

/** A wikilink, a Markdown link or a bare address on this computer. */
const LINK =
  /\[\[([^[\]|]+)(\|)?|\[([^[\]]*)\]\(((?:[^()\n]|\([^()\n]*\)){1,2000})\)|\b((?:obsidian|app|file):\/\/[^\s"]+)/g;

export async function readDrawing(drawing: VaultPath, inputs: ContentInputs): Promise<DrawingFacts> {
  const facts: DrawingFacts = { links: [], needsCleaning: false };
  const sources = new Map([[drawing, await inputs.readText(drawing)]]);
  // The loop also visits the drawings that it adds.
  for (const [path, source] of sources) {
    const texts = sectionOf(source, "Text Elements");
    // Excalidraw draws `![[Note#^block]]` as that block's words, like any other text.
    if (/!\[(\[|[^[\]]*\]\()/.test(texts)) return { ...facts, refusal: QUOTES_NOTE };
    for (const link of linksIn(source)) facts.links.push(link);
    facts.needsCleaning ||= linksIn(texts).some(({ hasLabel }) => !hasLabel);

    for (const [, inside = ""] of sectionOf(source, "Embedded Files").matchAll(/\[\[([^[\]]+)/g)) {
      const { path: name, fragment } = readWikilink(inside);
      const file = inputs.file(inputs.resolve(name, path) ?? name);
      if (!file || !(isNotePath(file.path) || isExcalidraw(file.path, []))) {
        if (file && inputs.isExcludedByPath(file.path)) return { ...facts, refusal: HOLDS_EXCLUDED };
        facts.needsCleaning ||= !["image", "pdf"].includes(mediaKindOf(name));
        continue;
      }
      const text = sources.get(file.path) ?? (await inputs.readText(file.path));
      const note = parseNote(file, text);
      const propertyNames = note instanceof Refusal ? headOf(text).split(/[\s:"']/) : [...note.properties.keys()];
      if (!isExcalidraw(file.path, propertyNames)) facts.needsCleaning = true;
      else if (note instanceof Refusal) return { ...facts, refusal: HOLDS_UNREADABLE };
      else if (inputs.isExcludedByPath(file.path)) return { ...facts, refusal: HOLDS_EXCLUDED };
      else if (fragment !== "") return { ...facts, refusal: PART_OF_DRAWING };
      else if (isPrivateDrawing(note)) return { ...facts, refusal: HOLDS_PRIVATE };
      else sources.set(file.path, text);
    }
  }
  return facts;
}

/** The links whose target says more than a file's name. */
function linksIn(text: string): (DrawingLink & { readonly hasLabel: boolean })[] {
  return Array.from(text.matchAll(LINK)).flatMap(([, wikilink, pipe, label, address, bare]) => {
    const target = wikilink ?? address ?? bare ?? "";
    if (/^(https?|mailto):/i.test(target)) return [];
    const path = isOutside(target) && wikilink === undefined ? "" : target.split("#", 1).join("");
    const link = { target, nameFrom: path.lastIndexOf("/") + 1, nameTo: path.length, hasLabel: Boolean(pipe ?? label) };
    return link.nameTo - link.nameFrom === target.length ? [] : [link];
  });
}

function sectionOf(source: string, heading: string): string {
  const sections = source.split(/^##? (?=(?:Text Elements|Element Links|Embedded [Ff]iles|Drawing)\r?$)/m);
  return sections
    .filter((section) => section.slice(0, heading.length).toLowerCase() === heading.toLowerCase())
    .join("");
}
