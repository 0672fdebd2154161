// One small vault, published by the command line, built by Jekyll and read in Chromium.
import { createRequire } from "node:module";
import { expect } from "vitest";
import { note } from "../support/cli.mjs";
import { png } from "../support/site.mjs";
import { build, jekyllTest, readerTest, URL_OF_SITE, visit } from "./support.mjs";

const ODD = `<img src=x onerror="alert(1)"> & {{ site.url }} 'é'`;
const CALLOUTS = "note abstract info todo tip success question warning failure danger example quote".split(" ");
const numbered = (count, folder, body) =>
  Array.from({ length: count }, (_, at) => [`${folder}/Day ${at + 1}.md`, note(body)]);

const NOTES = {
  "Garden/Beans.md": note(
    `# Beans\n\nSow ==after== [[Frost]].[^1] Crème and \`\\(x\\)\`.\n\n## Sowing\n\n- [x] Soak\n- [ ] Sow\n\n### Depth\n\n| Kind | cm |\n|-|-|\n| Broad | 5 |\n\n` +
      `## Care\n\n\`\`\`js\nconst water = "daily" + 1; // ${"Long. ".repeat(30)}\n\`\`\`\n\n> [!tip]- Folded\n> Overnight.\n\n## Kinds\n\n` +
      `${CALLOUTS.map((type) => `> [!${type}]\n> See [[Frost]] and \`code\`.`).join("\n\n")}\n\n[^1]: In May.`,
    'tags: [veg]\ndate: 2099-05-01\nimage: "[[bean.png]]"\nlayout: post\n',
  ),
  "Garden/Cold/Frost.md": note("It ends in May. See [[Diary]]."),
  "Odd.md": note(
    "See [[Frost]].",
    `title: ${JSON.stringify(`${ODD}\u0007\u0085`)}\ntags: ['a"<b>&c']\nfolders: [${JSON.stringify(ODD)}]\npath: x\n`,
  ),
  "Tags.md": note("Mine."),
  "10-20-30 rule.md": note("No date."),
  "Sums.md": note("So $a < b$:\n\n$$\ne = m c^2\n$$"),
  "Flow.md": note("```mermaid\ngraph TD; A-->B\n```"),
  "Diary.md": "Wrenfallow",
  "bean.png": png(),
  ...Object.fromEntries([...numbered(45, "Log", "A day. [[Sums]]"), ...numbered(90, "Longer log", "A day. [[Flow]]")]),
};

let building;
const built = () => (building ??= build("garden", NOTES));
const texts = (root, selector) => [...root.querySelectorAll(selector)].map(({ textContent }) => textContent);

jekyllTest(
  "a first publish lacks nothing, and a page has its title once, its contents and its social tags",
  async () => {
    const { problems, read } = await built();
    expect(problems.filter(({ code }) => code === "missing-feature")).toEqual([]);
    const page = read("garden/beans/index.html");
    expect([texts(page, "h1"), texts(page, "nav.contents a")]).toEqual([
      ["Beans"],
      ["Sowing", "Depth", "Care", "Kinds"],
    ]);
    expect(page.querySelector('[property="og:image"]').content).toMatch(
      /^https:\/\/example\.com\/blog\/assets\/media\/bean-\w+\.png$/,
    );
    expect(page.querySelector('[rel="canonical"]').href).toBe(`${URL_OF_SITE}garden/beans/`);
    expect(texts(read("index.html"), ".cards a")[0]).toBe("Beans");
  },
);

jekyllTest("titles, tags and folders stay text wherever they show", async () => {
  const { read, text } = await built();
  const [odd, frost, all, tags] = ["odd", "garden/cold/frost", "-/notes", "-/tags"].map((url) =>
    read(`${url}/index.html`),
  );
  expect(texts(odd, "h1")[0]).toContain(ODD);
  expect(texts(frost, ".backlinks a")).toContain(ODD);
  expect(texts(all, "main summary")).toContain(ODD);
  expect(texts(tags, "main .tag")).toEqual(['#a"<b>&c 1', "#veg 1"]);
  for (const page of [odd, frost, all, tags]) expect(page.querySelector("img, b")).toBeNull();
  expect(JSON.parse(text("-/search.json")).map(({ title }) => title)).toContain(ODD);
  expect(texts(read("feed.xml"), "entry")).toHaveLength(50);
  expect(texts(read("sitemap.xml"), "loc")).toContain(`${URL_OF_SITE}10-20-30-rule/`);
  expect(texts(read("tags/index.html"), "article > p")).toEqual(["Mine."]);
});

jekyllTest("a page does not grow with its folder, and has all its backlinks", async () => {
  const { read } = await built();
  const linksIn = (url) => read(`${url}/index.html`).querySelectorAll("a:not(.backlinks a)").length;
  expect(linksIn("longer-log/day-1")).toBe(linksIn("log/day-1"));
  expect(linksIn("flow")).toBe(linksIn("sums"));
  expect(texts(read("flow/index.html"), ".backlinks a")).toHaveLength(90);
  expect(texts(read("longer-log/day-90/index.html"), ".side [aria-current]")).toEqual(["Day 90"]);
});

jekyllTest("only a page with math or a diagram names another host", async () => {
  const { read } = await built();
  const scriptsOf = (url) =>
    [...read(`${url}/index.html`).querySelectorAll('script[src^="http"]')].map(({ src }) => /npm\/(\w+)/.exec(src)[1]);
  expect(["garden/beans", "sums", "flow"].map(scriptsOf)).toEqual([[], ["mathjax"], ["mermaid"]]);
  expect(texts(read("sums/index.html"), ".math").map((tex) => tex.replace(/\s/g, ""))).toEqual([
    "\\(a<b\\)",
    "\\[e=mc^2\\]",
  ]);
});

jekyllTest("the author's own note can be the home page", async () => {
  const { read } = await build("home", { "Start.md": note("Welcome in.", "permalink: /\n") });
  expect(texts(read("index.html"), "h1, article > p")).toEqual(["Start", "Welcome in."]);
});

readerTest("a reader searches, follows the graph and opens a folder, by keyboard", async () => {
  const page = await visit(built(), "");
  await page.keyboard.press("/");
  await page.keyboard.type("creme SOW");
  await page.getByText("1 found").waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL("**/garden/beans/?q=*");
  await page.locator(".graph canvas").press("ArrowRight");
  await page.keyboard.press("Enter");
  await page.waitForURL("**/frost/");
  await page.locator(".side summary", { hasText: "Longer log" }).press("Enter");
  await page.getByRole("link", { name: "Day 90", exact: true }).waitFor();
  expect(await page.locator(".backlinks a").allTextContents()).toEqual(["Beans", ODD]);
});

readerTest("dark mode lasts from page to page", async () => {
  const page = await visit(built(), "");
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await paper();
  await page.getByRole("button", { name: "Dark mode" }).click();
  await page.getByRole("link", { name: "All notes" }).first().click();
  await page.getByRole("button", { name: "Dark mode", pressed: true }).waitFor();
  expect(await paper()).not.toBe(light);
});

readerTest("on a phone without scripts, folds open and the menu leads to every note", async () => {
  const page = await visit(built(), "garden/beans/", {
    javaScriptEnabled: false,
    viewport: { width: 360, height: 700 },
  });
  await page.getByText("Folded").click();
  expect(await page.getByText("Overnight.").isVisible()).toBe(true);
  await page.getByRole("button", { name: "Menu" }).click();
  await page.getByRole("link", { name: "All notes" }).click();
  await page.getByRole("link", { name: "Day 90", exact: true }).click();
  await page.waitForURL("**/day-90/");
});

readerTest.each([
  ["garden/beans/", "light", 1300],
  ["garden/beans/", "dark", 360],
  ["garden/cold/frost/", "dark", 1300],
  ["", "light", 360],
  ["-/tags/", "dark", 900],
  ["-/tags/veg/", "light", 360],
  ["-/archive/", "light", 900],
  ["-/graph/", "dark", 1300],
  ["gone/", "light", 900],
])("axe-core finds nothing on /%s, %s, %i pixels wide, and it fits", async (url, colorScheme, width) => {
  const page = await visit(built(), url, { colorScheme, viewport: { width, height: 800 } });
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
  const { violations } = await page.evaluate(() => window.axe.run());
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
});
