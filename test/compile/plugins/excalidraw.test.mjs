import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { isExcalidraw, pictureOf } from "../../../src/compile/plugins/excalidraw";
import { excalidrawSvg, photo, SECRET } from "../../support/images.mjs";

const source = (texts = "Drawn ^a1", embedded = "") =>
  `![[Back of the note]]\n# Excalidraw Data\n\n## Text Elements\n${texts}\n\n## Embedded Files\n${embedded}\n\n%%\n## Drawing\n%%`;

function picture({ text = source(), beside = [], drawExcalidraw }) {
  const host = { vault: { read: async () => Buffer.from(text) }, drawExcalidraw };
  return pictureOf("Art/Map.excalidraw.md", host, (path) => (beside.includes(path) ? { path } : undefined));
}
const drawn = async (content) => (await picture({ drawExcalidraw: async () => excalidrawSvg(content) })).svg;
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
  const beside = ["Art/Map.excalidraw.png", "Art/Map.excalidraw.dark.svg", "Art/Map.excalidraw.light.svg"];
  const file = { path: "Art/Map.excalidraw.light.svg" };
  expect(await picture({ beside })).toEqual({ file });
  expect(await picture({ beside, drawExcalidraw: () => Promise.reject(new Error("Busy")) })).toEqual({ file });
  expect(await picture({ drawExcalidraw: async () => undefined })).toBeUndefined();
});

test("a picture from which another note's text cannot be removed is not used", async () => {
  expect(
    await picture({ text: source("![[Diary#^a]] ^a1"), drawExcalidraw: async () => excalidrawSvg() }),
  ).toBeUndefined();
  const beside = ["Art/Map.excalidraw.png"];
  expect(await picture({ text: source("", "f1: [[Diary v1.2#Monday]]"), beside })).toBeUndefined();
  expect(await picture({ text: source("", "f1: [[a.png]]\nf2: [[b.excalidraw.md]]"), beside })).toEqual({
    file: { path: beside[0] },
  });
});
