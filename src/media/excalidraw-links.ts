import { decodeEntities, escapeHtml } from "../formats/html";

/** A link's target as typed in a drawing, and where the file's name lies in it. */
export interface DrawingLink {
  readonly target: string;
  readonly nameFrom: number;
  readonly nameTo: number;
}

/** Excalidraw draws each line as an element of its own. */
const LINE = /(<text\b[^<>]*>)([^<]*)/g;

const withoutSpaces = (text: string): string => text.replace(/\s/g, "");
const linesOf = (svg: string): string[] => Array.from(svg.matchAll(LINE), ([, , line = ""]) => decodeEntities(line));

/** The drawing's text twice, line by line and joined, since a long word is broken over lines. */
export function drawnText(svg: string): string {
  const lines = linesOf(svg);
  return [...lines, lines.join("")].join("\n");
}

/**
 * Leaves only the file's name of each link that is drawn as its target. By default Excalidraw draws no brackets, and
 * it wraps a target at any character, so a target is searched for across lines and without regard to white space.
 */
export function withBareLinks(svg: string, links: readonly DrawingLink[]): string {
  if (links.length === 0) return svg;
  const drawn = withoutSpaces(linesOf(svg).join(""));
  const isCut = new Uint8Array(drawn.length);
  for (const { target, nameFrom, nameTo } of new Map(links.map((link) => [link.target, link])).values()) {
    const wanted = withoutSpaces(target);
    const [from, to] = [withoutSpaces(target.slice(0, nameFrom)).length, withoutSpaces(target.slice(0, nameTo)).length];
    for (let at = wanted ? drawn.indexOf(wanted) : -1; at >= 0; at = drawn.indexOf(wanted, at + wanted.length))
      isCut.fill(1, at, at + from).fill(1, at + to, at + wanted.length);
  }
  let position = 0;
  return svg.replace(LINE, (whole, tag: string, escaped: string) => {
    const line = decodeEntities(escaped);
    const kept = line.replace(/\s?\S/g, (character) => (isCut[position++] ? "" : character));
    return kept === line ? whole : tag + escapeHtml(kept);
  });
}
