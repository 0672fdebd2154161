import { utf8 } from "../base/hash";
import { fileNameOf, type VaultPath } from "../base/paths";
import { dataUrl, latin1Bytes } from "./bytes";
import { type DrawingLink, withBareLinks } from "./excalidraw-links";
import { cleanRaster } from "./raster";

/** A comment, a tag or text. Each may run to the end of the file, so that no match fails and starts over. */
const TOKEN = /<!--[^]*?(?:-->|$)|<(?:"[^"]*"?|'[^']*'?|[^>"']+){0,9999}>?|[^<]+/g;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
/** `metadata` holds the scene. `foreignObject` holds a note or a web page that the drawing embeds. */
const DROPPED_ELEMENTS = new Set(["metadata", "foreignobject", "script"]);
const DEEPEST_NESTING = 8;

export function isExcalidrawSvg(path: VaultPath, svg: string): boolean {
  return (
    /\.excalidraw\.[^/]*$/i.test(path) ||
    /svg-source:excalidraw|application\/vnd\.excalidraw|class="excalidraw-svg"/.test(svg)
  );
}

/** Leaves the picture: no scene, no link into the vault, no embedded note, no camera data in an embedded photo. */
export function cleanExcalidrawSvg(svg: string, links: readonly DrawingLink[] = [], depth = 0): string {
  let cleaned = "";
  let dropping: { readonly element: string; open: number } | undefined;
  // The first exports put the scene between two comments, with no element around it.
  const picture = svg.replace(/<!--\s*payload-start[^]*?(?:payload-end\s*-->|$)/g, "");
  for (const [token] of withBareLinks(picture, links).matchAll(TOKEN)) {
    const element = /^<\/?([\w:-]+)/.exec(token)?.[1]?.toLowerCase() ?? "";
    if (DROPPED_ELEMENTS.has(element)) dropping ??= { element, open: 0 };
    if (dropping) {
      if (element === dropping.element && !token.endsWith("/>")) dropping.open += token.startsWith("</") ? -1 : 1;
      if (dropping.open <= 0) dropping = undefined;
    } else if (!token.startsWith("<!--")) {
      cleaned += token.startsWith("<") ? cleanTag(token, element, links, depth) : cleanText(token);
    }
  }
  // Excalidraw serialises as HTML, and XML has no such entity.
  return cleaned.replaceAll("&nbsp;", "&#160;");
}

function cleanTag(tag: string, element: string, links: readonly DrawingLink[], depth: number): string {
  return tag.replace(ATTRIBUTE, (attribute, name: string, doubleQuoted?: string, singleQuoted?: string) => {
    if (/^(data-|on)/i.test(name)) return "";
    if (!/(^|:)href$/i.test(name)) return attribute;
    const address = doubleQuoted ?? singleQuoted ?? "";
    if (/^(https?:\/\/|mailto:)/i.test(address) || (element !== "a" && address.startsWith("#"))) return attribute;
    const image = element === "a" ? undefined : cleanEmbeddedImage(address, links, depth);
    return image ? ` ${name}="${image}"` : "";
  });
}

/** A link that is drawn as text keeps its label, as it would in a note. */
function cleanText(text: string): string {
  return text
    .replace(/\[\[([^[\]|]*)(?:\|([^[\]]*))?\]\]/g, (_link, target: string, label?: string) => {
      return label ?? fileNameOf(target.split("#", 1).join(""));
    })
    .replace(/\[([^[\]]*)\]\((?!https?:)[^()]*\)/g, "$1")
    .replace(/\b(obsidian|app|file):\/\/\S*/g, "");
}

function cleanEmbeddedImage(address: string, links: readonly DrawingLink[], depth: number): string | undefined {
  const [header, mediaType] = /^data:(image\/[\w.+-]+)(?:;charset=[\w-]+)?;base64,/.exec(address) ?? [];
  const bytes = header && fromBase64(address.slice(header.length));
  if (!bytes || !mediaType) return undefined;
  if (mediaType !== "image/svg+xml") return dataUrl(mediaType, cleanRaster(bytes)?.bytes ?? bytes);
  if (depth >= DEEPEST_NESTING) return undefined;
  return dataUrl(mediaType, utf8(cleanExcalidrawSvg(new TextDecoder().decode(bytes), links, depth + 1)));
}

function fromBase64(text: string): Uint8Array | undefined {
  try {
    return latin1Bytes(atob(text));
  } catch {
    return undefined; // No browser would show it either.
  }
}
