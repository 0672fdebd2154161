import { utf8 } from "../base/hash";
import type { VaultPath } from "../base/paths";
import { latin1Of, latin1Bytes } from "./bytes";
import { cleanDataUrls } from "./data-urls";
import { cleanExcalidrawSvg, isExcalidrawSvg } from "./excalidraw-svg";
import { type Dimensions, dimensions, type Image } from "./image";
import { keepsLocation } from "./location";

const PIXELS_PER_UNIT: Readonly<Record<string, number>> = { "": 1, px: 1, pt: 4 / 3, in: 96, cm: 37.795, mm: 3.7795 };

/** Cleans the photos in an SVG and keeps the rest. An Excalidraw export also loses its scene and links. */
export function cleanSvg(source: Uint8Array, path: VaultPath): Image {
  const svg = new TextDecoder().decode(source);
  if (isExcalidrawSvg(path, svg)) return { format: "svg", bytes: utf8(cleanExcalidrawSvg(svg)), ...svgDimensions(svg) };
  let holdsLocation = false;
  const cleaned = cleanDataUrls(latin1Of(source), (photo) => (holdsLocation ||= keepsLocation(photo)));
  return {
    format: "svg",
    bytes: latin1Bytes(cleaned),
    holdsLocation,
    ...svgDimensions(svg),
  };
}

export function svgDimensions(svg: string): Dimensions {
  const root = /<svg\s[^>]{0,4000}/.exec(svg)?.[0] ?? "";
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(root)?.[1]?.trim() ?? "";
  const [width, height] = [pixelsOf(attribute("width")), pixelsOf(attribute("height"))];
  const [, , boxWidth = NaN, boxHeight = NaN] = attribute("viewBox")
    .split(/[\s,]+/)
    .map(Number);
  const scale = width / boxWidth || height / boxHeight || 1;
  return dimensions(Math.round(width || boxWidth * scale), Math.round(height || boxHeight * scale));
}

/** NaN for a length that depends on the page, such as `100%`. */
function pixelsOf(length: string): number {
  const [, number = NaN, unit = ""] = /^([\d.]+)([a-z]{2})?$/.exec(length) ?? [];
  return Number(number) * (PIXELS_PER_UNIT[unit] ?? NaN);
}
