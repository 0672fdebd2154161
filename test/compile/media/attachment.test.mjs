import fc from "fast-check";
import sharp from "sharp";
import { describe, expect, test, vi } from "vitest";
import { blobIdOfBytes } from "../../../src/base/hash";
import { withoutExtension } from "../../../src/base/paths";
import { sharpEncoder } from "../../../src/cli/sharp-encoder";
import { drawingAttachment, mediaKindOf, prepareAttachment } from "../../../src/media/attachment";
import { animation, excalidrawSvg, image, jpegSegment, photo, pngChunk, SECRET } from "../../support/images.mjs";

const PHOTO_FORMATS = ["jpeg", "png", "webp"];

function prepare(path, source, { options = {}, encodeImage = sharpEncoder, live = () => undefined, read, size } = {}) {
  const bytes = Buffer.from(source);
  const host = { vault: { read: read ?? (async () => bytes) }, encodeImage: encodeImage || undefined };
  return prepareAttachment({ path, size: size ?? bytes.length }, options, host, live);
}
const sent = async (file) => Buffer.from(await file.content.read());
const codes = (attachment) => attachment.problems.map(({ code }) => code);
const pixels = (bytes) => sharp(bytes, { autoOrient: true }).raw().toBuffer();

describe("names", () => {
  test("are the slug and a hash of the content, wherever the file lies", async () => {
    // The hash is the start of what `git hash-object` prints.
    expect((await prepare("Private/Tide chart (v2).PDF", "hello\n")).name).toBe("tide-chart-v2-ce013625030b.pdf");
    expect((await prepare("Tide chart (v2).pdf", "other")).name).not.toBe("tide-chart-v2-ce013625030b.pdf");
  });

  test("are short and safe", async () => {
    expect((await prepare(`${"写".repeat(200)}.pdf`, "hello\n")).name).toBe(`${"写".repeat(26)}-ce013625030b.pdf`);
    expect((await prepare("notes.v2: final?", "hello\n")).name).toBe("notes-ce013625030b.bin");
  });

  test("do not change with metadata", async () => {
    const plain = await image("jpeg");
    const commented = Buffer.concat([plain.subarray(0, 2), jpegSegment(0xfe, SECRET), plain.subarray(2)]);
    expect((await prepare("a.jpg", commented)).name).toBe((await prepare("a.jpg", plain)).name);
  });

  test("of a drawing come from its SVG", async () => {
    const drawn = drawingAttachment("My board", '<svg width="30" height="20"></svg>');
    expect(drawn).toMatchObject({ name: expect.stringMatching(/^my-board-[\da-f]{12}\.svg$/), width: 30, height: 20 });
  });

  test("tell the kind", () => {
    const kinds = ["a.JPG", "a.svg", "a.m4a", "a.webm", "a.pdf", "a.heic", "png"].map(mediaKindOf);
    expect(kinds).toEqual(["image", "image", "audio", "video", "pdf", "other", "other"]);
  });
});

describe("cleaning", () => {
  const photos = [
    ...PHOTO_FORMATS.map((format) => [format, {}]),
    ["jpeg", { progressive: true }],
    ["webp", { lossless: true }],
  ];

  describe.each(photos)("%s %o", (format, options) => {
    test.each([1, 3, 6, 8])("loses all but its pixels, profile and orientation %i", async (orientation) => {
      const source = await photo(format, { orientation, ...options });
      const attachment = await prepare("misnamed.dat", source);
      const bytes = await sent(attachment);
      const [before, after] = [await sharp(source).metadata(), await sharp(bytes).metadata()];
      expect(before.exif.includes(SECRET) && before.xmp.includes(SECRET)).toBe(true);
      expect(bytes.includes(SECRET)).toBe(false);
      expect(after.exif?.length ?? 0).toBeLessThanOrEqual(32);
      expect(after.orientation ?? 1).toBe(orientation);
      expect(after.icc).toEqual(before.icc);
      expect(await pixels(bytes)).toEqual(await pixels(source));
      expect(attachment).toMatchObject({ ...before.autoOrient, problems: [] });
      expect(attachment.content).toMatchObject({ blob: await blobIdOfBytes(bytes), size: bytes.length });
      expect(await sent(await prepare("again.dat", bytes))).toEqual(bytes);
    });

    test("goes byte for byte when there is nothing to remove", async () => {
      const source = await image(format, options);
      const attachment = await prepare(`a.${format}`, source);
      expect(await sent(attachment)).toEqual(source);
      expect(attachment).toMatchObject({ width: 40, height: 20, problems: [] });
    });
  });

  test.each(PHOTO_FORMATS)("a %s that is cut short anywhere keeps no metadata", async (format) => {
    const source = await photo(format, { orientation: 6 });
    for (let length = 1; length < source.length; length += 5) {
      expect((await sent(await prepare("a.jpg", source.subarray(0, length)))).includes(SECRET)).toBe(false);
    }
    expect(codes(await prepare("a.jpg", source.subarray(0, 200)))).toEqual(["photo-not-cleaned"]);
  });

  test("a download that stopped and left zeros is damaged", async () => {
    const attachment = await prepare(
      "a.png",
      Buffer.concat([(await image("png")).subarray(0, -12), Buffer.alloc(9e6)]),
    );
    expect(codes(attachment)).toEqual(["photo-not-cleaned"]);
  });

  test("no damage makes it throw", async () => {
    const formats = [...PHOTO_FORMATS, "avif"];
    const sources = await Promise.all([...formats.map((format) => photo(format)), animation("gif"), animation("webp")]);
    const damage = fc.array(fc.tuple(fc.nat(900), fc.oneof(fc.constantFrom(0, 255), fc.nat(255))), { maxLength: 20 });
    const property = fc.asyncProperty(fc.constantFrom(...sources), damage, async (source, changes) => {
      const bytes = Buffer.from(source);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      const attachment = await prepare("a.png", bytes);
      expect(await sent(attachment)).toHaveLength(attachment.content.size);
    });
    await fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test.each([
    ["a.jpg", () => image("tiff")],
    ["a.heic", () => "\0\0\0\x18ftypheic\0\0\0\0mif1heic"],
    ["a.x3f", () => "FOVb"],
  ])("%s cannot be cleaned, and says so", async (path, make) => {
    const source = Buffer.from(await make());
    const attachment = await prepare(path, source);
    expect(codes(attachment)).toEqual(["photo-not-cleaned"]);
    expect(await sent(attachment)).toEqual(source);
  });

  test("video with no metadata goes as it is", async () => {
    const source = Buffer.from("\0\0\0\x18ftypmp42\0\0\0\0mp42isom");
    const attachment = await prepare("a.mp4", source, { options: { webp: true } });
    expect([await sent(attachment), attachment.problems]).toEqual([source, []]);
  });

  test("an Excalidraw export that is embedded directly loses its scene", async () => {
    const svg = String(await sent(await prepare("a.svg", excalidrawSvg())));
    expect(svg).toContain("<text>Drawn</text>");
    expect(svg).not.toContain(SECRET);
    const unmarked = `<svg><a href="[[${SECRET}]]"></a></svg>`;
    expect(String(await sent(await prepare("a.excalidraw.light.svg", unmarked)))).toBe("<svg><a></a></svg>");
  });
});

describe("width and height", () => {
  const bmp = Buffer.alloc(54);
  bmp.write("BM");
  [40, 40, -20].forEach((field, at) => bmp.writeInt32LE(field, 14 + at * 4));

  test.each([
    ["a.gif", () => image("gif")],
    ["a.avif", () => image("avif")],
    ["turned.avif", () => photo("avif", { width: 20, height: 40, orientation: 6 })],
    ["moving.webp", () => animation("webp")],
    ["a.bmp", () => bmp],
    ["a.svg", () => '<?xml version="1.0"?>\n<svg stroke-width="2" width="40px" height="15pt"/>'],
    ["box.svg", () => "<svg width='100%' viewBox='0,0, 40 20'/>"],
    ["half.svg", () => '<svg height="20" viewBox="0 0 2 1"/>'],
  ])("of %s", async (path, make) => {
    expect(await prepare(path, await make())).toMatchObject({ width: 40, height: 20 });
  });

  test("are left out when the file does not say", async () => {
    expect(await prepare("a.svg", '<svg width="100%"/>')).not.toHaveProperty("width");
  });
});

describe("reading", () => {
  const refusal = (code, words) => ({ problem: { code, message: expect.stringContaining(words) } });

  test("a file over 30 MB is refused unread", async () => {
    const read = vi.fn(async () => Buffer.alloc(1));
    await expect(prepare("a.mov", "", { size: 30 * 2 ** 20 + 1, read })).rejects.toMatchObject(
      refusal("attachment-too-large", "30.1 MB"),
    );
    expect(read).not.toHaveBeenCalled();
    await expect(prepare("a.mov", "", { size: 30 * 2 ** 20, read })).resolves.toBeDefined();
  });

  test("an unreadable file is refused", async () => {
    const read = () => Promise.reject(new Error("EACCES"));
    await expect(prepare("a.png", "", { read })).rejects.toMatchObject(refusal("unreadable-file", "EACCES"));
  });

  test("a file that changes before it is sent is refused", async () => {
    const versions = ["one", "two"];
    const attachment = await prepare("a.pdf", "", { read: async () => Buffer.from(versions.shift()) });
    await expect(attachment.content.read()).rejects.toMatchObject(refusal("unreadable-file", "changed"));
  });
});

describe("converting", () => {
  const options = { maxWidth: 100, webp: true, thumbnailWidth: 30, placeholder: true };

  test("gives an upright, scaled WebP, a thumbnail and a placeholder", async () => {
    const attachment = await prepare("Fjord.jpg", await photo("jpeg", { width: 400, height: 200, orientation: 6 }), {
      options,
    });
    const stem = withoutExtension(attachment.name);
    expect(attachment).toMatchObject({ name: `${stem}.webp`, width: 100, height: 200, problems: [] });
    expect(attachment.thumbnail).toMatchObject({ name: `${stem}-thumb.webp`, width: 30, height: 60 });
    expect(await sharp(await sent(attachment)).metadata()).toMatchObject({ format: "webp", width: 100, height: 200 });
    expect((await sent(attachment)).includes(SECRET)).toBe(false);
    const [header, tiny] = attachment.placeholder.split(",");
    expect(header).toBe("data:image/webp;base64");
    expect(await sharp(Buffer.from(tiny, "base64")).metadata()).toMatchObject({ width: 16, height: 32 });
  });

  test.each([
    ["jpeg", "jpg"],
    ["png", "png"],
    ["gif", "png"],
    ["avif", "webp"],
  ])("scaling a %s gives a %s", async (format, extension) => {
    const attachment = await prepare(`a.${format}`, await image(format), { options: { maxWidth: 10 } });
    expect(attachment).toMatchObject({
      name: expect.stringMatching(`\\.${extension}$`),
      width: 10,
      height: 5,
      problems: [],
    });
  });

  test("a thumbnail alone leaves the image's bytes as they are", async () => {
    const source = await image("png");
    const attachment = await prepare("a.png", source, { options: { thumbnailWidth: 10 } });
    expect([await sent(attachment), attachment.thumbnail.width]).toEqual([source, 10]);
  });

  test("only the options that apply are in the name", async () => {
    const source = await image("webp");
    const nameWith = async (options) => (await prepare("a.webp", source, { options })).name;
    expect(await nameWith({ maxWidth: 40, webp: true, dimensions: true })).toBe(await nameWith({}));
    expect(await nameWith({ maxWidth: 39 })).not.toBe(await nameWith({ maxWidth: 38 }));
  });

  test("what is live is never encoded again, whichever encoder made it", async () => {
    const source = await image("png");
    const first = await prepare("a.png", source, { options });
    const encodeImage = vi.fn();
    const live = (stem) => (stem === withoutExtension(first.name) ? first : undefined);
    expect(await prepare("a.png", source, { options, encodeImage, live })).toEqual(first);
    expect(encodeImage).not.toHaveBeenCalled();
  });

  test("an image that went out for want of an encoder is converted once there is one", async () => {
    const source = await image("png");
    const first = await prepare("a.png", source, { options, encodeImage: false });
    expect([codes(first), await sent(first)]).toEqual([["image-not-converted"], source]);
    const live = (stem) => (stem === withoutExtension(first.name) ? first : undefined);
    expect((await prepare("a.png", source, { options, live })).name).toMatch(/\.webp$/);
  });

  test("an image that cannot be decoded goes out stripped", async () => {
    const source = await photo("png");
    source.fill(0, source.indexOf("IDAT") + 4, source.indexOf("IDAT") + 20);
    const attachment = await prepare("a.png", source, { options });
    expect([codes(attachment), (await sent(attachment)).includes(SECRET)]).toEqual([["image-not-converted"], false]);
  });

  test("an encoder that gives another format is not believed", async () => {
    const attachment = await prepare("a.jpg", await image("jpeg"), { options, encodeImage: () => image("png") });
    expect([attachment.name.slice(-4), codes(attachment)]).toEqual([".jpg", ["image-not-converted"]]);
  });

  test.each([
    ["a.gif", () => animation("gif")],
    ["a.webp", () => animation("webp")],
    [
      "a.png",
      () =>
        image("png").then((png) =>
          Buffer.concat([png.subarray(0, 33), pngChunk("acTL", "\0\0\0\x02\0\0\0\0"), png.subarray(33)]),
        ),
    ],
    ["a.svg", () => '<svg width="400" height="20"><!-- kept --></svg>'],
  ])("the animated or vector %s passes through", async (path, make) => {
    const source = Buffer.from(await make());
    const attachment = await prepare(path, source, { options: { ...options, maxWidth: 10 } });
    expect([await sent(attachment), attachment.thumbnail, attachment.problems]).toEqual([source, undefined, []]);
  });
});
