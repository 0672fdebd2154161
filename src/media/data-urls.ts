import { utf8 } from "../base/hash";
import { dataUrl, latin1Of, latin1Bytes } from "./bytes";
import type { Image } from "./image";
import { cleanRaster } from "./raster";

/** A `data:` URL. Only a quoted one may run over several lines, which SVG editors write as `&#10;`. */
const DATA_URL = /(?<=["'])data:([^\s,"'<>]{0,200}),([^"'<>]+)(?=["'])|data:([^\s,"'<>]{0,200}),([\w+/=%.~!*$:;@-]+)/gi;

const DEEPEST_NESTING = 8;

function decode(header: string, content: string): Uint8Array | undefined {
  const unescaped = latin1Of(utf8(content)).replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  try {
    return latin1Bytes(/;base64$/i.test(header) ? atob(unescaped.replace(/&#(1[03]|x[ad]);/gi, "")) : unescaped);
  } catch {
    return undefined; // No browser would show it either.
  }
}

/**
 * Cleans each photo or video that a text holds as a `data:` address, and passes it to `onFound`. An address with
 * nothing to remove stays as typed.
 */
export function cleanDataUrls(text: string, onFound: (cleaned: Image) => void, depth = 0): string {
  if (!/data:/i.test(text) || depth > DEEPEST_NESTING) return text;
  return text.replace(DATA_URL, (typed: string, ...groups: (string | undefined)[]) => {
    const isQuoted = groups[0] !== undefined;
    const [header = "", content = ""] = isQuoted ? groups : groups.slice(2);
    // A quoted value may be a list of addresses with their sizes, as in `srcset`.
    const bytes = /\s[\d.]{1,6}[wx] ?(,|$)/.test(content) ? undefined : decode(header, content);
    if (!bytes) return isQuoted ? cleanDataUrls(typed, onFound, depth + 1) : typed;
    const image = cleanRaster(bytes);
    if (image) onFound(image);
    const before = latin1Of(bytes);
    // An SVG can hold photos of its own.
    const after = image ? latin1Of(image.bytes) : cleanDataUrls(before, onFound, depth + 1);
    return after === before ? typed : dataUrl(header.replace(/;base64$/i, ""), latin1Bytes(after));
  });
}
