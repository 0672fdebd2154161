// What a reader of the starter can do, in Chromium.
import { expect } from "vitest";
import { note } from "../support/cli.mjs";
import { png } from "../support/site.mjs";
import { build, jekyllTest, readerTest, visit } from "./support.mjs";

const NOTES = {
  "Trips/Poland/Towns.md": note(
    `${"A long way round.\n\n".repeat(1500)}> [!tip]- Late\n> In Łódź the Phở doesn’t wait for l'été, nor 東京の雨.`,
    "aliases: [Itinerary]\ndate: 2021-03-04\ntags: [trip/east]\n",
  ),
  "Trips/Packing.md": note(
    "First this. Take a coat to [[Towns]] in spring. Last that. #trip/gear\n\n## Bag\n\n```sh\npack --light\n```\n\n![[map.png]]\n\n![[Socks]]",
    "date: 2023-05-06\ncssclasses: [plum]\n",
  ),
  "Socks.md": note("Wool is best.", "tags: [size, '<<']\n"),
  "Rain.md": note("المطر جميل اليوم.\n\nRain is fine.\n\n- مظلة", "lang: ar\n"),
  "Wide.md": note(
    `| ${"Heading | ".repeat(12)}\n|${"-|".repeat(12)}\n| ${"A cell | ".repeat(12)}\n\n> ## Quoted\n\n## Own[^1]\n\n[^1]: Note.`,
  ),
  "map.png": png(1, 240),
  "logo.png": png(2),
  "publish.css": ".plum h1 { color: rgb(128, 0, 128); }",
  "preamble.sty": "\\newcommand{\\R}{\\mathbb{R}}",
  "Sums.md": note("$\\R$"),
  ...Object.fromEntries(Array.from({ length: 35 }, (_, at) => [`Log/Day ${at}.md`, note("Drizzle again.")])),
};
const LOOK = {
  name: "Almanac",
  description: "Weather and ways.",
  color: "#225588",
  logo: "logo.png",
  favicon: "logo.png",
  menuOrder: ["Trips", "Wide"],
};

let building;
const built = () => (building ??= build("almanac", NOTES, LOOK));
const PHONE = { viewport: { width: 360, height: 700 } };
const textsOf = (page, selector) => page.locator(selector).allTextContents();

async function search(page, words) {
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill(words);
}

readerTest.each(["lodz", "pho", "doesn't", "l'ete", "東京", "itinerary", "itinerray"])(
  "search finds %s",
  async (words) => {
    const page = await visit(built(), "");
    await search(page, words);
    await page.getByText("1 found").waitFor();
    expect(await textsOf(page, ".search li b")).toEqual(["Towns"]);
  },
);

readerTest("a result opens at its match, and every result can be reached", async () => {
  const page = await visit(built(), "");
  await search(page, "drizzle");
  await page.getByRole("button", { name: "Show more" }).click();
  expect(await page.locator(".search li").count()).toBe(35);
  await page.getByRole("searchbox").fill("lodz");
  await page.keyboard.press("Enter");
  const { y } = await page.locator("mark.found", { hasText: "Łódź" }).boundingBox();
  expect(y > 0 && y < 800).toBe(true);
});

readerTest("titles answer while the text has not loaded", async () => {
  const page = await visit(built(), "");
  await page.route("**/text.json", () => {});
  await search(page, "packing");
  await page.getByText("1 found").waitFor();
});

readerTest("the whole graph can be zoomed, dragged and used by keyboard", async () => {
  const page = await visit(built(), "-/graph/", { reducedMotion: "reduce" });
  const canvas = page.locator("canvas");
  const picture = () =>
    canvas.evaluate(
      (own) =>
        new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => resolve(own.toDataURL())))),
    );
  const pictures = [await picture()];
  await canvas.press("-");
  pictures.push(await picture());
  await canvas.dragTo(canvas, { sourcePosition: { x: 9, y: 9 }, targetPosition: { x: 90, y: 60 } });
  pictures.push(await picture());
  expect(new Set(pictures).size).toBe(3);
  await canvas.press("ArrowDown");
  await canvas.press("Enter");
  await page.waitForURL("**/trips/packing/");
});

readerTest("a link shows a preview on hover and on focus", async () => {
  const page = await visit(built(), "trips/packing/");
  const link = page.locator("article p").getByRole("link", { name: "Towns" });
  for (const reach of [() => link.hover(), () => link.focus()]) {
    await reach();
    await page.getByRole("tooltip").getByText("A long way round.").first().waitFor();
    await page.keyboard.press("Escape");
    expect(await page.getByRole("tooltip").count()).toBe(0);
  }
});

readerTest("headings, code, images and embeds have their helpers", async () => {
  const page = await visit(built(), "trips/packing/", { permissions: ["clipboard-read", "clipboard-write"] });
  expect(await page.locator("h2 .heading-link").getAttribute("href")).toBe("#bag");
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByText("Copied").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("pack --light\n");
  await page.locator("img.can-zoom").click();
  await page.locator("dialog.zoom[open] img").click();
  await page.locator(".embed", { hasText: "Wool" }).getByRole("link", { name: "Socks" }).click();
  await page.waitForURL("**/socks/");
});

readerTest("folders, nested tags, backlinks and the archive lead to the notes", async () => {
  const page = await visit(built(), "trips/poland/towns/");
  const go = (url) => page.goto(new URL(`/blog/${url}`, page.url()).href);
  expect(await textsOf(page, ".backlinks p")).toEqual(["Take a coat to Towns in spring."]);
  await go("trips/packing/");
  await page.locator("article > p").getByRole("link", { name: "#trip/gear" }).click();
  await page.waitForURL("**/-/tags/trip/gear/");
  await go("-/tags/trip/");
  expect(await textsOf(page, ".cards a")).toEqual(["Packing", "Towns"]);
  await go("-/folders/trips/");
  expect(await textsOf(page, "main :is(.tag, .cards a)")).toEqual(["Poland 1", "Packing"]);
  await go("-/archive/");
  expect((await textsOf(page, "main h2")).slice(-2)).toEqual(["2023", "2021"]);
  expect(await textsOf(page, ".views a")).toContain("Tags");
});

readerTest("each paragraph reads in its own direction, and a note's lang is the page's", async () => {
  const page = await visit(built(), "rain/");
  const startsOnTheRight = (element) => {
    const text = new Range();
    text.selectNodeContents(element);
    return text.getBoundingClientRect().left > element.getBoundingClientRect().left + 100;
  };
  const blocks = await page.locator("article > p, article li").all();
  expect(await Promise.all(blocks.map((block) => block.evaluate(startsOnTheRight)))).toEqual([true, false, true]);
  expect(await page.locator("html").getAttribute("lang")).toBe("ar");
});

jekyllTest("the theme's words, dates and direction follow the site's language", async () => {
  const { read } = await build(
    "arabic",
    { "index.md": note("مرحبا"), "A.md": note("أ", "date: 2021-03-04\n") },
    { lang: "ar-EG" },
  );
  const page = read("a/index.html");
  expect([page.dir, page.querySelector(".find span").textContent, page.querySelector("time").textContent]).toEqual([
    "rtl",
    "بحث",
    "4 مارس 2021",
  ]);
  expect(read("index.html").querySelector("h1").textContent).not.toBe("index");
});

readerTest("the look comes from the settings and the vault", async () => {
  const page = await visit(built(), "trips/packing/");
  expect(await page.title()).toBe("Packing · Almanac");
  const style = (selector, name) =>
    page.locator(selector).evaluate((element, property) => getComputedStyle(element).getPropertyValue(property), name);
  expect([await style("h1", "color"), await style("html", "--accent")]).toEqual(["rgb(128, 0, 128)", "#225588"]);
  expect(await page.locator(".name img").evaluate(({ naturalWidth }) => naturalWidth)).toBe(8);
  expect((await page.request.get(await page.locator("[rel=icon]").evaluate(({ href }) => href))).ok()).toBe(true);
  expect(
    await textsOf(page, ".side > ul:last-child > li > :is(a, details) > summary, .side > ul:last-child > li > a"),
  ).toEqual(["Trips", "Log", "Wide", "Rain", "Socks", "Sums"]);
  const { read, text } = await built();
  expect(text(read("sums/index.html").querySelector("[data-macros]").dataset.macros.slice("/blog/".length))).toContain(
    "mathbb",
  );
});

readerTest("on a phone a wide table scrolls, and a tap beside the menu only closes it", async () => {
  const page = await visit(built(), "wide/", PHONE);
  expect(await page.locator("table").evaluate((table) => table.scrollWidth > 2 * table.clientWidth)).toBe(true);
  expect(await textsOf(page, "nav.contents a")).toEqual(["Own"]);
  await page.evaluate(() =>
    document
      .querySelector("main")
      .insertAdjacentHTML("beforeend", '<a href="/gone" style="position: fixed; inset: 60px 0 0">Beneath</a>'),
  );
  await page.getByRole("button", { name: "Menu" }).click();
  await page.mouse.click(352, 400);
  await page.locator(".side").waitFor({ state: "hidden" });
  expect(page.url()).toMatch(/wide\/$/);
});
