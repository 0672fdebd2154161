// An author with an old Hugo blog moves in, through the built main.js. Hugo builds the site before and after.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { startHost } from "../live/support.mjs";
import { note, readTree, scratch } from "../support/cli.mjs";
import { findGenerator, testWith } from "../support/generators.mjs";
import { siteOf } from "../support/obsidian/author.mjs";
import { click, fill, launch, see, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, pageOn } from "../support/obsidian/site.mjs";
import { png } from "../support/site.mjs";

const hugoTest = testWith("hugo");
const post = (title, day, text, more = "") => `---\ntitle: ${title}\ndate: 2019-03-0${day}\n${more}---\n${text}\n`;
const blogAt = (url) => ({
  "config.toml": `baseURL = "${url}"\ndisableKinds = ["taxonomy", "term"]\n[permalinks]\nposts = "/:year/:month/:title/"\n`,
  "layouts/_default/single.html": '<h1>{{ .Title }}</h1>{{ .Date.Format "2006-01-02" }}{{ .Content }}',
  "layouts/_default/list.html": '{{ range .Site.RegularPages }}<a href="{{ .Permalink }}">{{ .Title }}</a>{{ end }}',
  "layouts/shortcodes/oven.html": "Bake at {{ .Get 0 }}.",
  "static/crust.png": png(1),
  "content/posts/one.md": post(
    "Rye bread",
    1,
    "Rise 100%% and\nwait [[sic]].\n\n{{< oven 220 >}}\n\n![Crust](/crust.png)",
    "aliases: [/rye/]\n",
  ),
  "content/posts/two.md": post("Leek soup", 2, "Serve with [bread](/2019/03/rye-bread/).", "aliases: [/leeks/]\n"),
  "content/posts/2019/three.md": post("Plum jam", 3, "Boil the plums with sugar until it sets."),
});

function built(hub) {
  const source = scratch(Object.fromEntries(hub.files()));
  execFileSync(findGenerator("hugo"), ["--quiet"], { cwd: source });
  return readTree(`${source}/public`);
}
const pagesIn = (site) => Object.keys(site).filter((path) => path.endsWith(".html"));

async function chooseRepository(obsidian, hub) {
  obsidian.run("add-site");
  await fill("API address", hub.apiUrl);
  await fill("2. Paste the token", hub.token);
  await click("Next");
  await see(".modal", /Which repository/);
  await click("Next");
}

/** Sets the plugin up for the blog, which `host` serves as Hugo builds it. */
async function movedIn(notes) {
  const host = await startHost();
  const hub = await gitHubForTest({ files: blogAt(host.url) });
  const before = built(hub);
  host.intercept = ({ url }) => before[`${url.slice(1)}index.html`] && [200, {}, before[`${url.slice(1)}index.html`]];
  host.files = before;
  const obsidian = await launch({ notes });
  await chooseRepository(obsidian, hub);
  await see(".modal", /Does this look right/);
  // Set-up takes a loopback address in a configuration for a placeholder.
  await fill("Site address", host.url);
  expect(host.requests).toEqual([]);
  await click("Ask the site");
  await see(".pressroom-findings", /Confirmed by your site.*live site/);
  await click("Finish");
  await until(() => expect(siteOf(obsidian).route).toBe("{year}/{month}/{title}"));
  expect(JSON.stringify(host.requests)).not.toContain(hub.token);
  return { hub, obsidian, before };
}

const openRow = (title) =>
  until(() =>
    [...document.querySelectorAll(".pressroom-row")].find((row) => row.textContent.startsWith(title)).click(),
  );

hugoTest("imported posts read as before after an edit, and keep every address", async () => {
  const { hub, obsidian, before } = await movedIn({});
  obsidian.run("import-posts");
  await click("Import");
  await until(() => expect(obsidian.notices().join()).toMatch(/Imported 3 posts and 1 image/));
  expect([hub.commitCount(), obsidian.read("Posts/Leek soup.md")]).toEqual([
    1,
    expect.stringContaining("[bread](Rye%20bread.md)"),
  ]);

  for (const path of ["Posts/Rye bread.md", "Posts/Leek soup.md"])
    obsidian.write(path, `${obsidian.read(path)}\nMore. %%hush%%\n`);
  obsidian.run("publish-all");
  await click("Publish");
  await until(() => expect(pageOn(hub, "content/posts/one.md")).toContain("More."));
  const after = built(hub);
  const words = (html) => html.replace(/src="[^"]*"|<p>More\.<\/p>\n/g, "");
  expect(pagesIn(after)).toEqual(pagesIn(before));
  for (const path of pagesIn(before)) expect(words(after[path])).toBe(words(before[path]));
});

hugoTest("posts are taken over one after another, and each keeps its address, its redirects and its date", async () => {
  const { hub, obsidian, before } = await movedIn({
    "Leek soup.md": note("Serve with bread, hot."),
    "Plum jam.md": note("Boil the plums with sugar until it sets well."),
  });
  obsidian.run("open-view");
  for (const [title, old] of [
    ["Leek soup", "two.md"],
    ["Plum jam", "2019/three.md"],
  ]) {
    await openRow(title);
    for (const label of ["Take over this post", "Ask the live site"]) await click(label);
    await see(".modal", /keeps its address/);
    await click("Take over 1 post");
    if (title === "Leek soup") await click("Publish");
    await until(() => expect(pageOn(hub, `content/posts/${old}`)).toBeUndefined());
  }
  const after = built(hub);
  expect(pagesIn(after)).toEqual(pagesIn(before));
  expect(after["2019/03/leek-soup/index.html"]).toMatch(/2019-03-02[^]*hot/);
  expect(after["2019/03/plum-jam/index.html"]).toMatch(/2019-03-03[^]*sets well/);
});

hugoTest("a reader's fix goes into the note, which keeps its comments and wikilinks", async () => {
  const { hub, obsidian } = await movedIn({
    "Tea.md": note("Steep teh leaves.\n\nSee [[Pot]]. %%hush%%"),
    "Pot.md": note("Clay."),
  });
  obsidian.run("publish-all");
  await click("Publish");
  const path = await until(() => [...hub.files().keys()].find((each) => /tea\.md$/.test(each)) ?? expect.unreachable());
  hub.push({ [path]: pageOn(hub, path).replace("teh", "the") });
  await click("Read the site again");
  await see(".pressroom-view", /Edited on the site/);
  await openRow("Tea");
  for (const label of ["Take the site's edit", "Change the note"]) await click(label);
  await until(() => expect(obsidian.read("Tea.md")).toBe(note("Steep the leaves.\n\nSee [[Pot]]. %%hush%%")));
  obsidian.run("publish-all");
  await until(() =>
    expect(document.querySelector(".pressroom-view").textContent).not.toMatch(/Edited on the site|conflict/),
  );
  expect(Object.values(built(hub)).join()).toContain("Steep the leaves.");
});

test("set-up names a generator that it cannot write for, and does not finish unasked", async () => {
  const hub = await gitHubForTest({
    files: { "pelicanconf.py": "SITENAME = 'Old'", "content/a.md": "Title: A\n\nWords." },
  });
  const obsidian = await launch({});
  await chooseRepository(obsidian, hub);
  await see(".pressroom-banner.is-error", /Pelican/);
  await click("Finish");
  await see(".modal", /press Finish again/);
  expect(obsidian.storedSettings()).toBeUndefined();
});
