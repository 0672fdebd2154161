import type { Encoding } from "../../vault/host";
import { hasLatin1At } from "../../media/bytes";

const QUALITY = 0.82;

export const svgUrl = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/** Chromium reads an SVG only through an element. */
async function decodable(image: Uint8Array): Promise<ImageBitmapSource> {
  if (!hasLatin1At(image, 0, "<svg")) return new Blob([new Uint8Array(image)]);
  const element = new Image();
  // Not `decode()`, which can wait for as long as the window is hidden.
  await new Promise((resolve, reject) => {
    element.onload = resolve;
    element.onerror = () => reject(new Error("Obsidian could not read the drawing."));
    element.src = svgUrl(new TextDecoder().decode(image));
  });
  return element;
}

/** Chromium decodes and encodes off the main thread. Only pixels pass through a canvas, so no metadata survives. */
export async function encodeInBrowser(image: Uint8Array, { format, maxWidth }: Encoding): Promise<Uint8Array> {
  const upright = await createImageBitmap(await decodable(image), { imageOrientation: "from-image" });
  try {
    const width = Math.min(upright.width, maxWidth ?? Infinity);
    const height = Math.max(1, Math.round((upright.height * width) / upright.width));
    const canvas = new OffscreenCanvas(width, height);
    // Not `createImageBitmap`'s own resizing, which swaps the sides of a photo that is stored turned.
    const context = canvas.getContext("2d");
    if (!context) throw new Error("Obsidian gave no canvas to draw on.");
    context.imageSmoothingQuality = "high";
    context.drawImage(upright, 0, 0, width, height);
    const encoded = await canvas.convertToBlob({ type: `image/${format}`, quality: QUALITY });
    return new Uint8Array(await encoded.arrayBuffer());
  } finally {
    upright.close();
  }
}
