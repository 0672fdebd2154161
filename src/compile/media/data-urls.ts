import { dataUrl, latin1Of, tagBytes } from "./bytes";
import type { Image } from "./image";
import { cleanRaster } from "./raster";

/** Only between quotes may the content run over several lines, which SVG editors write as `&#10;`. */
const DATA_URL = /(?<=["'])data:([^\s,"'<>]{0,200}),([^"'<>]+)(?=["'])|data:([^\s,"'<>]{0,200}),([\w+/=%.~!*$:;@-]+)/gi;

function decode(header: string, content: string): Uint8Array | undefined {
  const unescaped = content.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  try {
    return tagBytes(/;base64$/i.test(header) ? atob(unescaped.replace(/&#(1[03]|x[ad]);/gi, "")) : unescaped);
  } catch {
    return undefined; // No browser would show it either.
  }
}

/**
 * Cleans each photo or video that a text holds as a `data:` address, and passes it to `onFound`. An address with
 * nothing to remove stays as typed.
 */
export function cleanDataUrls(text: string, onFound: (cleaned: Image) => void): string {
  if (!/data:/i.test(text)) return text;
  return text.replace(DATA_URL, (typed: string, ...groups: (string | undefined)[]) => {
    const [header = "", content = ""] = groups[0] === undefined ? groups.slice(2) : groups;
    const bytes = decode(header, content);
    // A quoted value may be a list of addresses, as in `srcset`.
    if (!bytes) return groups[0] === undefined ? typed : cleanDataUrls(typed, onFound);
    const mediaType = header.replace(/;base64$/i, "");
    if (/^image\/svg/i.test(header)) {
      if (mediaType === header) return `data:${header},${cleanDataUrls(content, onFound)}`;
      const svg = latin1Of(bytes);
      const cleaned = cleanDataUrls(svg, onFound);
      return cleaned === svg ? typed : dataUrl(mediaType, tagBytes(cleaned));
    }
    const image = cleanRaster(bytes);
    if (!image) return typed;
    onFound(image);
    const isSame = image.bytes.length === bytes.length && image.bytes.every((byte, at) => byte === bytes[at]);
    return isSame ? typed : dataUrl(mediaType, image.bytes);
  });
}
