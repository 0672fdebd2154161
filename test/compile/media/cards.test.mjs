import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { sharpEncoder } from "../../../src/cli/sharp-encoder";
import { drawCard } from "../../../src/media/cards/draw";
import { png, published, TestSite } from "../../support/site.mjs";

const quickly = () => vi.fn(async (svg) => png(Buffer.from(svg).toString()));
const cardsOf = (site) => Object.keys(site.files).filter((file) => file.startsWith("media/card-"));
const withCards = (notes, settings = {}, host = { encodeImage: quickly() }) =>
  new TestSite(notes, { name: "Field notes", cards: { property: "image" }, ...settings }, host);
const wordsOn = (title) =>
  Array.from(
    drawCard({ title, siteName: "", color: "#b5482a" }).matchAll(/[\u202a\u202b](.+?)\u202c<\/text>/g),
    ([, line]) => line,
  ).filter((line) => !line.includes("<"));

test("sharp draws a PNG of 1200 by 630, whatever the title holds", async () => {
  const notes = { "A.md": published("", 'title: "Salt & <smoke> \\a \\ud800 ]]>"\n') };
  const site = withCards(notes, {}, { encodeImage: sharpEncoder });
  await site.publish();
  const [card] = cardsOf(site);
  expect(await sharp(site.repository.files.get(card)).metadata()).toMatchObject({
    format: "png",
    width: 1200,
    height: 630,
  });
  expect(site.page("A.md").text).toContain(`image: "../${card}"`);
  expect(site.report.rows[0].outgoing().card).toContain("&lt;smoke&gt;");
});

test("a card is drawn once, on any device, and again when its title changes", async () => {
  const site = withCards({ "A.md": published("One.") });
  await site.publisher.check(site.settings);
  expect(site.host.encodeImage).not.toHaveBeenCalled();
  await site.publish();
  const first = cardsOf(site);
  site.restart();
  site.vault.write({ "A.md": published("Two.") });
  await site.publish();
  expect([cardsOf(site), site.host.encodeImage.mock.calls.length]).toEqual([first, 1]);

  site.vault.write({ "A.md": published("Two.", "title: New\n") });
  const { created, deleted } = await site.publisher.recall(site.settings, { publish: "all" });
  expect([deleted, site.host.encodeImage.mock.calls.length]).toEqual([first, 1]);
  await site.publish();
  expect(cardsOf(site)).toEqual(created);
});

test.each([
  ["its own image", 'Image: "[[own.png]]"\n', {}],
  ["image: false", "image: false\n", {}],
  ["an image under another name", "cover: own.png\n", { renameProperties: { cover: "image" } }],
  ["an image that a default takes", "cover: own.png\n", { defaults: { image: "{cover}" } }],
  ["a nested image", "cover:\n  image: own.png\n", { cards: { property: "cover.image" } }],
  ["a password", "password: x\n", { features: ["passwords"] }],
])("a note with %s gets no card", async (_, properties, settings) => {
  const site = withCards({ "A.md": published("", properties), "own.png": png(1) }, settings);
  await site.publish();
  expect([site.report.pages.length, cardsOf(site), site.host.encodeImage.mock.calls]).toEqual([1, [], []]);
});

test.each([
  [{ defaults: { image: "/og.png" } }, /\nimage: \S+card-/],
  [{ defaults: { image: "{cover}" } }, /\nimage: \S+card-/],
  [{ cards: { property: "images[]" } }, /\nimages:\n +- \S+card-/],
  [
    { cards: { property: "cover.image" }, defaults: { cover: { alt: "{title}" } } },
    /\ncover:\n +alt: A\n +image: \S+card-/,
  ],
])("with %j the card is the cover", async (settings, expected) => {
  const site = withCards({ "A.md": published("") }, settings);
  await site.publish();
  expect(site.page("A.md").text).toMatch(expected);
});

test.each([
  ["no encoder", {}, 0],
  ["no font", { encodeImage: quickly(), lacksFont: async () => true }, 1],
])("with %s, the page goes out with a warning", async (_, host, cards) => {
  const site = withCards({ "窯.md": published("") }, {}, host);
  await site.publish();
  expect([site.problems, site.report.pages.length, cardsOf(site).length]).toEqual([
    ["warning incomplete-card 窯.md"],
    1,
    cards,
  ]);
});

test("lines break between words, never before a comma, and a title that cannot fit ends in an ellipsis", () => {
  expect(wordsOn("What I learned from a wood kiln").join(" ")).toBe("What I learned from a wood kiln");
  const japanese = wordsOn("窯の温度について、三日間の「焼成」で学んだこと。");
  expect([japanese.length, japanese.filter((line) => /^[、。」]|「$/.test(line))]).toEqual([3, []]);
  expect(wordsOn("On and on. ".repeat(36)).map((line) => line.endsWith("…"))).toEqual([...Array(6).fill(false), true]);
});
