// A note is shared through the built plugin, the starter is built with Jekyll, and a reader opens the page.
import { createRequire } from "node:module";
import { expect, onTestFinished } from "vitest";
import { buildJekyll, serveFolder } from "../support/built-site.mjs";
import { startChromium } from "../support/chromium.mjs";
import { scratch } from "../support/cli.mjs";
import { testWith } from "../support/generators.mjs";
import { click, fill, launch, see, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest } from "../support/obsidian/site.mjs";
import { png } from "../support/site.mjs";
import { browserTest } from "./support.mjs";

const NOTE = `Meet at Marrowby.[^1] {{ site.url }}

> [!tip]- Folded
> Overnight.

| Day | Place |
|-|-|
| 1 | Quay |

![[map.png]]

[^1]: At noon.
`;

testWith("jekyll", browserTest)(
  "a shared note opens by its link and by its password, until it is no longer shared",
  async () => {
    const out = scratch();
    const server = await serveFolder(out, "/blog/");
    const browser = await startChromium();
    onTestFinished(() => (server.close(), browser.close()));
    const hub = await gitHubForTest({ isPrivate: false, pagesPermission: "write", pagesUrl: server.url });
    const obsidian = await launch({ notes: { "Quillaby.md": NOTE, "map.png": png(3, 32) } });
    await buildJekyll(scratch({ "404.html": "" }), out);
    obsidian.run("add-site");
    await fill("API address", hub.apiUrl);
    await fill("2. Paste the token", hub.token);
    await click("Next");
    await see(".modal", /Which repository/);
    for (const label of ["Next", "Make me a site"]) await click(label);
    await see(".modal", /GitHub Pages is on/);
    await click("Close");

    await obsidian.open("Quillaby.md");
    obsidian.run("share-note");
    for (const label of ["Share", "Publish"]) await click(label);
    await until(() => expect(obsidian.clipboard).toContain(server.url));
    const [address, password] = obsidian.clipboard.split("#");
    expect(obsidian.read("Quillaby.md")).toContain(password);
    expect([...hub.files()].join()).not.toMatch(new RegExp(`quillaby|marrowby|${password}`, "i"));
    await buildJekyll(scratch(Object.fromEntries(hub.files())), out);

    const page = await browser.newPage({ viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    const asked = [];
    page.on("request", (request) => asked.push(request.url()));
    await page.goto(obsidian.clipboard);
    await page.getByText("Meet at Marrowby.[1] {{ site.url }}").waitFor();
    await page.getByText("Folded").click();
    expect(await page.getByText("Overnight.").isVisible()).toBe(true);
    expect(await page.evaluate(() => [document.images[0].naturalWidth, document.documentElement.scrollWidth])).toEqual([
      32, 360,
    ]);
    expect(asked.filter((url) => !url.startsWith("data:")).map((url) => url.split("#")[0])).toEqual([address]);

    // axe-core is a script, which the page's own policy would not let run.
    const typed = await browser.newPage({ bypassCSP: true });
    await typed.goto(address);
    await typed.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
    const faults = () => typed.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id));
    for (const [tried, answer] of [
      ["wrong", "That is not the password."],
      [password, "At noon."],
    ]) {
      await typed.getByLabel("Password").fill(tried);
      await typed.keyboard.press("Enter");
      await typed.getByText(answer).waitFor();
      expect(await faults()).toEqual([]);
    }

    obsidian.run("stop-sharing");
    await click("Unpublish");
    await until(() => expect([...hub.files().keys()].filter((path) => path.includes("shared/"))).toEqual([]));
  },
);
