import { JSDOM } from "jsdom";
import { expect, test, vi } from "vitest";
import { isExcalidraw } from "../../../src/selection/drawings";
import { excalidrawSvg, photo, SECRET } from "../../support/images.mjs";
import { png, published, TestSite } from "../../support/site.mjs";

const source = (texts = "Drawn ^a1", embedded = "") =>
  `![[Back of the note]]\n# Excalidraw Data\n\n## Text Elements\n${texts}\n\n## Embedded Files\n${embedded}\n\n%%\n## Drawing\n%%`;

const MAP = "Art/Map.excalidraw.md";

/** Publishes a page that embeds the drawing. `sent` is the one attachment, if there is one. */
async function publishDrawing({ text = source(), embed = "Map.excalidraw", files = {}, drawExcalidraw }) {
  const notes = { "Post.md": published(`![[${embed}]]`), [MAP]: text, "Private/Plans.md": "", ...files };
  const site = new TestSite(notes, { select: { exclude: ["Private"] } }, { drawExcalidraw });
  await site.publish();
  const [path, sent] = Object.entries(site.files).find(([path]) => /\.(svg|png)$/.test(path)) ?? [];
  return { site, path, sent, warning: site.report.problems[0]?.message };
}
const drawing = (content) => async () => excalidrawSvg(content);
const drawn = async (content, text) => (await publishDrawing({ text, drawExcalidraw: drawing(content) })).sent;
const lines = (...texts) => texts.map((text) => `<text x="0">${text}</text>`).join("");
const embeddedImage = (type, bytes) =>
  `<image href="data:image/${type};base64,${Buffer.from(bytes).toString("base64")}"/>`;
const decoded = (svg) => Buffer.from(/base64,([^"]*)/.exec(svg)[1], "base64").toString("latin1");

test("a drawing is known by its property or its name", () => {
  expect(isExcalidraw("Map.md", ["tags", "excalidraw-plugin"])).toBe(true);
  expect(isExcalidraw("Map.excalidraw.md", []) && isExcalidraw("Map.excalidraw", [])).toBe(true);
  expect(isExcalidraw("Excalidraw.md", ["tags"]) || isExcalidraw("Map.excalidraw.svg", [])).toBe(false);
});

test.each([
  `<a href="obsidian://open?vault=v&amp;file=${SECRET}"><path/></a>`,
  `<a href="[[Diary > ${SECRET}]]"><path/></a><a href='#${SECRET}'></a>`,
  `<g data-path="${SECRET}" onclick="${SECRET}()"/><script>${SECRET}</script>`,
  `<image href="app://local/${SECRET}.png"/>`,
  `<foreignObject><div><foreignObject></foreignObject><br>${SECRET}</div></foreignObject>`,
  `<text>[[${SECRET}/Plan#${SECRET}]],&nbsp;[[${SECRET}|a label]], obsidian://open?file=${SECRET}</text>`,
  `<text>[a label](${SECRET}/Plan.md)</text>`,
  `<!-- payload-start -->${SECRET}<!-- payload-end -->`,
])("the picture is well-formed, and holds nothing private of %s", async (content) => {
  const svg = await drawn(`${content}<text>Last</text>`);
  expect(svg).not.toContain(SECRET);
  expect(new JSDOM(svg, { contentType: "image/svg+xml" }).window.document.documentElement.textContent).toMatch(
    /^Drawn.*Last$/,
  );
});

test("links to the web and within the picture stay", async () => {
  const content = '<a href="https://example.com/?a=1&amp;b"><use href="#image-1"/></a>';
  expect(await drawn(content)).toContain(content);
});

test("embedded photos, drawings and notes are cleaned too", async () => {
  const jpeg = decoded(await drawn(embeddedImage("jpeg", await photo("jpeg"))));
  expect([jpeg.includes("JFIF"), jpeg.includes(SECRET)]).toEqual([true, false]);
  const nested = decoded(
    await drawn(embeddedImage("svg+xml", excalidrawSvg(`<foreignObject>${SECRET}</foreignObject>`))),
  );
  expect([nested.includes("Drawn"), nested.includes(SECRET)]).toEqual([true, false]);
});

test("when the plugin is off or fails, the export beside the drawing is used, SVG first", async () => {
  const files = {
    "Art/Map.excalidraw.png": png(1),
    "Art/Map.excalidraw.dark.svg": excalidrawSvg(lines("Dark")),
    "Art/Map.excalidraw.light.svg": excalidrawSvg(lines("Light")),
  };
  expect((await publishDrawing({ files })).sent).toContain("Light");
  const drawExcalidraw = vi.fn(drawing(lines("Fresh"))).mockRejectedValueOnce(new Error("Busy"));
  const { site, sent } = await publishDrawing({ files, drawExcalidraw });
  expect(sent).toContain("Light");
  await site.publish();
  expect(site.everything).toContain("Fresh");
  expect((await publishDrawing({ drawExcalidraw: async () => undefined })).warning).toContain("Turn on Excalidraw");
});

const inner = (text, properties = "") => ({ "Inner.md": `---\nexcalidraw-plugin: parsed\n${properties}---\n${text}` });
const holdingInner = source("", "f1: [[Inner]]");

test.each([
  ...["^frame=Public", "^clippedframe=a1", "^group=a1", "^area=a1", "^a1", "A heading"].map((part) => [
    "only a part",
    { embed: `Map.excalidraw#${part}` },
  ]),
  ["only a part", { text: source("", "f1: [[Inner#^a1]]"), files: inner(source()) }],
  ["quotes a note", { text: source("![[Diary#^a]] ^a1") }],
  ["quotes a note", { text: source("![](Diary.md#^a) ^a1") }],
  ["quotes a note", { text: holdingInner, files: inner(source("![[Diary#^a]] ^a1")) }],
  ["off the site", { text: holdingInner, files: inner(source(), "publish: false\n") }],
  ["off the site", { text: holdingInner, files: inner(source(), "draft: on\n") }],
  ["cannot be read", { text: holdingInner, files: inner(source(), "publish: false\npublish: false\n") }],
  ["excluded folder", { text: source("", "f1: [[scan.png]]"), files: { "Private/scan.png": png(1) } }],
  ["excluded folder", { text: source("", "f1: [[In.excalidraw]]"), files: { "Private/In.excalidraw.md": source() } }],
  ["a GitHub token", { drawExcalidraw: drawing(lines(`ghp_${"a".repeat(20)}`, "a".repeat(16))) }],
])("a drawing is left out with a warning that says %j (%#)", async (words, given) => {
  const { sent, warning } = await publishDrawing({ drawExcalidraw: drawing(), ...given });
  expect(sent).toBeUndefined();
  expect(warning).toContain(words);
});

test("a live picture comes down once the embed names only a part of it", async () => {
  const { site, path } = await publishDrawing({ drawExcalidraw: drawing() });
  site.vault.write({ "Post.md": published("![[Map.excalidraw#^frame=Public]]") });
  await site.publish();
  expect(site.files[path]).toBeUndefined();
});

test.each([
  ["[[Wren fallow/Plan#Ombre lune]]", ["📍Wren fallow/Plan#Ombre lune now"], "📍Plan now"],
  ["[[Wren fallow/Plan#Ombre lune]]", ["See Wren", "fallow/Pl", "an#Omb", "re lune"], "SeePlan"],
  ["[[R&D <Wren>/Plan#^ombre]]", ["R&amp;D &lt;Wren&gt;/Plan#^ombre"], "Plan"],
  ["[[Wren/Plan|a label]]", ["[[Wr", "en/Plan|a label]]"], "[[Plan|a label]]"],
  ["[](Wren/Plan.md)", ["Wren/Plan.md"], "Plan.md"],
  ["obsidian://open?file=Wren", ["obsidian://op", "en?file=Wren"], ""],
  ["[](https://example.com/a#b) either/or", ["https://example.com/a#b either/or"], "https://example.com/a#b either/or"],
])("the link %s, drawn as %j, keeps no folder or heading", async (typed, drawnLines, words) => {
  const text = source(`${typed} ^a1`);
  const svg = excalidrawSvg(lines(...drawnLines));
  const exported = await publishDrawing({ text, files: { "Art/Map.excalidraw.svg": svg } });
  for (const sent of [await drawn(lines(...drawnLines), text), exported.sent])
    expect(sent.replace(/<[^>]*>/g, "")).toBe(`Drawn${words}`);
});

test("a drawing within a drawing loses its links' folders too", async () => {
  const drawExcalidraw = drawing(embeddedImage("svg+xml", excalidrawSvg(lines("Wren/Plan"))));
  const { sent } = await publishDrawing({ text: holdingInner, files: inner(source("[[Wren/Plan]]")), drawExcalidraw });
  expect(decoded(sent)).toContain(">Plan<");
});

test.each([
  [source("", "f1: [[Diary v1.2#Monday]]"), false],
  [source("[[Wren/Plan]] ^a1"), false],
  [source("[[Wren/Plan|a label]] [[Plan]] ^a1", "f1: [[a.png]]\nf2: [[Inner]]"), true],
])("a PNG export is used only if nothing in it needs taking out (%#)", async (text, isUsed) => {
  const { sent } = await publishDrawing({ text, files: { "Art/Map.excalidraw.png": png(1), ...inner(source()) } });
  expect(sent !== undefined).toBe(isUsed);
});

test("a drawing is drawn again only when it, or a file in it, changes", async () => {
  const drawExcalidraw = vi.fn(drawing());
  const files = { "a.png": png(1), "Diary.md": "One" };
  const { site } = await publishDrawing({ text: source("", "f1: [[a.png]]"), files, drawExcalidraw });
  const drawsAfter = async (edit) => {
    drawExcalidraw.mockClear();
    site.vault.write(edit);
    await site.plan();
    return drawExcalidraw.mock.calls.length;
  };
  expect(await drawsAfter({ "Diary.md": "Two" })).toBe(0);
  expect(await drawsAfter({ "Post.md": published("More words ![[Map.excalidraw]]") })).toBe(0);
  expect(await drawsAfter({ "a.png": png(2) })).toBe(1);
  expect(await drawsAfter({ [MAP]: source("Other ^a1") })).toBe(1);
});
