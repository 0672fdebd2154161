import fc from "fast-check";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { prepareAttachment } from "../../../src/media/attachment";
import { cleanDataUrls } from "../../../src/media/data-urls";
import { image, photo, SECRET } from "../../support/images.mjs";

const PLACE = "+59.9139+010.7522/";
const FRAMES = "frames of the film";

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, "latin1")));
const numbers = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const box = (type, ...parts) => bytesOf(numbers(8 + bytesOf(...parts).length), type, ...parts);
const HEADER = box("ftyp", "mp42\0\0\0\0mp42isom");

/** The first sample of `mdat` is the route, which `routeTrack` points at. */
const movie = (inMovie, ...after) => bytesOf(HEADER, box("mdat", SECRET, FRAMES), box("moov", ...inMovie), ...after);

const routeTrack = (offset = HEADER.length + 8) =>
  box(
    "trak",
    box(
      "mdia",
      box("hdlr", numbers(0, 0), "meta"),
      box(
        "minf",
        box(
          "stbl",
          box("stsd", numbers(0, 1), box("gpmd")),
          box("stsz", numbers(0, 0, 2, 4, SECRET.length - 4)),
          box("stsc", numbers(0, 1, 1, 2, 1)),
          box("stco", numbers(0, 1, offset)),
        ),
      ),
    ),
  );

async function send(path, bytes) {
  const { content, problems } = await prepareAttachment(
    { path, size: bytes.length },
    {},
    { vault: { read: async () => bytes } },
    () => undefined,
  );
  return { bytes: Buffer.from(await content.read()), codes: problems.map(({ code }) => code) };
}

describe("a movie", () => {
  test.each([
    ["Android's tag", movie([box("udta", box("\xa9xyz", PLACE))])],
    ["Apple's keys", movie([box("meta", box("keys", "com.apple.quicktime.location.ISO6709"), box("ilst", PLACE))])],
    ["a track's 3GPP tag", movie([box("trak", box("udta", box("loci", "\0\0\0\0 010.7522")))])],
    ["XMP", movie([], box("uuid", "<exif:GPSLongitude>010.7522</exif:GPSLongitude>"))],
    ["padding that an editor left", movie([], box("free", PLACE))],
    ["a file without ftyp", movie([box("udta", box("\xa9xyz", PLACE))]).subarray(HEADER.length)],
  ])("loses the location in %s, and no frame moves", async (_, source) => {
    const original = Buffer.from(source);
    const { bytes, codes } = await send("a.mov", source);
    expect(bytes.includes("010.7522")).toBe(false);
    expect([bytes.length, bytes.indexOf(FRAMES), codes]).toEqual([source.length, source.indexOf(FRAMES), []]);
    expect(source).toEqual(original);
  });

  test("loses a track that records the route", async () => {
    const { bytes, codes } = await send("a.mp4", movie([routeTrack()]));
    expect([bytes.includes(`mdat${"\0".repeat(SECRET.length)}${FRAMES}`), bytes.includes("gpmd"), codes]).toEqual([
      true,
      false,
      [],
    ]);
  });

  test("keeps its title when it names no place", async () => {
    const source = movie([box("udta", box("\xa9nam", "Episode one"))]);
    expect(await send("a.m4a", source)).toEqual({ bytes: source, codes: [] });
  });

  test("with any damage is still sent at its own length", async () => {
    const source = movie([routeTrack(), box("udta", box("\xa9xyz", PLACE))]);
    const damage = fc.array(fc.tuple(fc.nat(source.length - 1), fc.constantFrom(0, 1, 8, 255)), { maxLength: 6 });
    const property = fc.asyncProperty(damage, async (changes) => {
      const bytes = Buffer.from(source);
      for (const [at, byte] of changes) bytes[at] = byte;
      expect((await send("a.mp4", bytes)).bytes).toHaveLength(source.length);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test.each(["avif", "heic"])("%s loses its Exif and XMP, and keeps its pixels", async (brand) => {
  const source = await photo("avif", { orientation: 6 });
  const branded = (bytes, from, to) =>
    bytesOf(bytes.toString("latin1", 0, 32).replaceAll(from, to), bytes.subarray(32));
  const { bytes, codes } = await send(`a.${brand}`, branded(source, "avif", brand));
  expect([source.includes(SECRET), bytes.includes(SECRET), codes]).toEqual([true, false, []]);
  const pixels = (each) => sharp(each, { autoOrient: true }).raw().toBuffer();
  expect(await pixels(branded(bytes, brand, "avif"))).toEqual(await pixels(source));
});

test.each([
  ["a.webm", bytesOf("\x1aE\xdf\xa3LOCATION", PLACE)],
  ["a.pdf", bytesOf("%PDF-1.7 <exif:GPSLatitude>59,54.8N</exif:GPSLatitude>")],
  ["dashboard.mp4", bytesOf(HEADER, box("mdat", "$GPRMC,101500,A,5954.83,N"))],
  ["route-elsewhere.mp4", movie([routeTrack(1e6)])],
  ["cut-short.mp4", movie([box("udta", box("\xa9xyz", PLACE)), box("mvhd", "....")]).subarray(0, -2)],
])("%s keeps its location, and says so", async (path, source) => {
  expect((await send(path, source)).codes).toEqual(["location-kept"]);
});

describe("a photo in a data: address", async () => {
  const jpeg = await photo("jpeg");
  const base64 = jpeg.toString("base64");
  const cleaned = `data:image/jpeg;base64,${(await send("a.jpg", jpeg)).bytes.toString("base64")}`;
  const clean = (text) => cleanDataUrls(text, () => {});
  const svg = (address) => `<svg><text>é</text><image href="${address}"/></svg>`;

  test.each([
    ["![](@)", base64],
    ['<img src="@">', base64.replace(/.{76}/g, "$&\n")],
    ['<img srcset="@ 2x">', base64],
    ["<p style='background: url(@)'>", encodeURIComponent(base64)],
    ['<image href="@"/>', base64.replace(/.{76}/g, "$&&#10;")],
  ])("is cleaned in %s", (around, content) => {
    expect(clean(around.replace("@", `data:image/jpeg;base64,${content}`))).toBe(around.replace("@", cleaned));
  });

  test("is cleaned in an SVG, be that a file or an address itself", async () => {
    const source = svg(`data:image/jpeg;base64,${base64}`);
    expect((await send("a.svg", Buffer.from(source))).bytes.toString()).toBe(svg(cleaned));
    const address = (text) => `data:image/svg+xml;base64,${Buffer.from(text).toString("base64")}`;
    expect(clean(address(source))).toBe(address(svg(cleaned)));
  });

  test("stays as typed when there is nothing to remove", async () => {
    const text = `"data:,Hello there" data:image/png;base64,%% ![](data:image/jpeg;base64,${(await image("jpeg")).toString("base64")})`;
    expect(clean(text)).toBe(text);
  });
});
