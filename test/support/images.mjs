// Test images, made on the spot. Every kind of metadata in them holds SECRET.
import { crc32 } from "node:zlib";
import sharp from "sharp";

export const SECRET = "Wrenfallow";

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, "latin1")));

function canvas(width, height) {
  const pixels = Buffer.from(Array.from({ length: width * height * 3 }, (_, at) => (at * 7) % 251));
  return sharp(pixels, { raw: { width, height, channels: 3 } });
}

/** With no metadata. `format` is any that sharp writes. */
export function image(format, { width = 40, height = 20, ...options } = {}) {
  return canvas(width, height).toFormat(format, options).toBuffer();
}

/** As a phone would save it: Exif with a location, XMP, a colour profile, and more after the picture's end. */
export async function photo(format, { width = 40, height = 20, orientation = 1, ...options } = {}) {
  const bytes = await canvas(width, height)
    .withMetadata({ orientation })
    .withIccProfile("p3")
    .withExifMerge({ IFD0: { Make: SECRET }, IFD3: { GPSLatitudeRef: "N", GPSLatitude: "59/1 54/1 0/1" } })
    .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${SECRET}</x:xmpmeta>`)
    .toFormat(format, options)
    .toBuffer();
  const video = `\0\0\0\x18ftypmp42${SECRET}`;
  if (format === "png") {
    const texts = ["tEXt", "iTXt", "zTXt", "caBX"].map((name) => pngChunk(name, `Comment\0${SECRET}`));
    return bytesOf(bytes.subarray(0, -12), ...texts, bytes.subarray(-12), video);
  }
  if (format === "jpeg") {
    const segments = [
      jpegSegment(0xe0, `JFIF\0\x01\x01\0\0\x01\0\x01\x04\x01${SECRET}\0\0`),
      jpegSegment(0xe0, `JFXX\0\x10\xff\xd8${SECRET}\xff\xd9`),
      jpegSegment(0xe2, `MPF\0${SECRET}`),
      jpegSegment(0xed, `Photoshop 3.0\0${SECRET}`),
    ];
    const comment = jpegSegment(0xfe, SECRET);
    return bytesOf(bytes.subarray(0, 2), ...segments, bytes.subarray(2, -2), comment, "\xff\xd9", bytes, video);
  }
  return format === "webp" ? bytesOf(bytes, video) : bytes;
}

/** Two frames of 40 by 20, as GIF or WebP. */
export async function animation(format) {
  const frames = ["red", "blue"].map((background) =>
    sharp({ create: { width: 40, height: 20, channels: 3, background } })
      .png()
      .toBuffer(),
  );
  return sharp(await Promise.all(frames), { join: { animated: true } })
    .toFormat(format)
    .toBuffer();
}

export function jpegSegment(marker, body) {
  return bytesOf([0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 0xff], body);
}

export function pngChunk(name, body) {
  const chunk = bytesOf("size", name, body, "crc.");
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** As Excalidraw exports it with "embed scene" on. `content` goes inside. */
export function excalidrawSvg(content = "") {
  const scene = `<!-- payload-type:application/vnd.excalidraw+json --><!-- payload-start -->${SECRET}<!-- payload-end -->`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 30" width="120" height="60"><!-- svg-source:excalidraw --><metadata>${scene}</metadata><text>Drawn</text>${content}</svg>`;
}
