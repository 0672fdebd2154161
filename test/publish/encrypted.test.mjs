import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { decrypted, keyOf, partsOf } from "../support/encrypted.mjs";
import { RepositoryWithHistory } from "../support/repository-with-history.mjs";
import { png, published, TestSite } from "../support/site.mjs";

const PASSWORD = "tern orchid basalt lantern";
const shared = (text, password = PASSWORD) => published(text, `password: ${password}\n`);
const SETTINGS = { encryptPages: true, url: "https://kiln.test/" };

async function siteWith(notes, settings = {}, world = {}) {
  const site = new TestSite(notes, { ...SETTINGS, ...settings }, world);
  await site.publish();
  return site;
}
const opened = (site, note, password = PASSWORD) => decrypted(site.page(note).text, password);

test("the page has the documented format, and nothing of the note is in the clear", async () => {
  const site = await siteWith(
    {
      "Vexholm/Quillaby.md": shared("Meet at **Marrowby**. %%hush%%\n\n![[Thornleigh.png]]"),
      "Thornleigh.png": png(1),
    },
    {
      index: { search: "search.json", pages: "pages.json", feed: "feed.xml", sitemap: "sitemap.xml" },
      cards: { property: "image" },
    },
  );
  const article = opened(site, "Vexholm/Quillaby.md");
  expect(article).toMatch(/Quillaby<\/h1>[^]*<strong>Marrowby<\/strong>[^]*data:image\/png;base64/);
  expect(article).not.toContain("hush");
  const { salt, nonce } = partsOf(site.page("Vexholm/Quillaby.md").text);
  expect(salt).toBe("pressroom test");
  expect(nonce).toEqual(
    createHmac("sha256", keyOf(PASSWORD, salt, "nonce"))
      .update(article)
      .digest()
      .subarray(0, 12),
  );
  expect(site.everything).not.toMatch(/vexholm|quillaby|marrowby|thornleigh|orchid/i);
});

test("another device has nothing to send", async () => {
  const notes = { "A.md": shared("Words.") };
  const { repository } = await siteWith(notes);
  expect((await siteWith(notes, {}, { repository })).report.outcome).toBe("unchanged");
});

test("only notes with its password link to a note or embed it", async () => {
  const site = await siteWith({
    "Plan.md": shared("Marrowby."),
    "Same.md": shared("[[Plan]]\n\n![[Plan]]"),
    "Other.md": shared("[[Plan]]\n\n![[Plan]]", "quite another five word secret"),
    "Open.md": published("[[Plan]]\n\n![[Plan]]"),
  });
  expect(opened(site, "Same.md")).toMatch(/href="[^"]+\.html#key=[\da-f]{64}"[^]*Marrowby/);
  expect(opened(site, "Other.md", "quite another five word secret")).not.toMatch(/href|Marrowby/);
  expect(site.page("Open.md").body.trim()).toBe("Plan");
  expect(site.problems).toContain("warning name-in-link Open.md:4");
});

test("a public page that is encrypted leaves no redirect and no name, and opens again only when it is named", async () => {
  const site = await siteWith({ "Quillaby.md": published("Marrowby.") });
  site.vault.write({ "Quillaby.md": shared("Marrowby.") });
  await site.publish();
  expect(site.problems).toEqual(["warning was-public Quillaby.md"]);
  expect(JSON.stringify(site.files)).not.toMatch(/quillaby|marrowby/i);

  site.vault.write({ "Quillaby.md": published("Marrowby.") });
  await site.publish({ overwrite: true });
  expect(site.problems).toEqual(["error password-removed Quillaby.md"]);
  await site.publish({ publish: ["Quillaby.md"] });
  expect(site.page("Quillaby.md").body).toBe("Marrowby.\n");
});

test("an edit before sync does not undo another device's, and the ledger gets no hash of a line", async () => {
  const text = (first, second) => ({ "A.md": shared(`${first}\n\nBetween.\n\n${second}`) });
  const laptop = await siteWith(text("Ash", "Birch"));
  const desktop = await siteWith(text("Ash", "Birch"), {}, { repository: laptop.repository });
  laptop.vault.write(text("Alder", "Birch"));
  await laptop.publish();
  desktop.vault.write(text("Ash", "Beech"));
  await desktop.publish();
  expect(desktop.problems).toEqual(["warning behind-site A.md"]);
  desktop.vault.write(text("Alder", "Beech"));
  await desktop.publish();
  expect([desktop.problems, opened(desktop, "A.md")]).toEqual([[], expect.stringMatching(/Alder[^]*Beech/)]);
  expect(desktop.files[".pressroom/test.json"]).not.toContain("formerLines");
});

test("a weak password is warned of, and a site that does not encrypt holds the note back", async () => {
  expect((await siteWith({ "A.md": shared("a", "1234") })).problems).toEqual(["warning weak-password A.md:3"]);
  const released = await siteWith({ "A.md": shared("a") }, { encryptPages: undefined });
  expect([released.problems, released.report.pages]).toEqual([["error password A.md:3"], []]);
});

test("an unlisted page is in no index, base or backlink", async () => {
  const site = await siteWith(
    {
      "Quillaby.md": published("See [[Open]].", "publish-unlisted: true\ntags: [vexholm]\n"),
      "Open.md": published("```base\nviews:\n  - type: table\n    name: All\n```"),
    },
    {
      index: {
        search: "search.json",
        pages: "pages.json",
        tags: "tags.json",
        feed: "feed.xml",
        sitemap: "sitemap.xml",
      },
    },
  );
  const naming = Object.keys(site.files).filter((path) => /quillaby|vexholm/i.test(site.files[path]));
  expect(naming).toEqual([".pressroom/test.json", "notes/quillaby.md"]);
});

test.each(["#Tr0ub4dor", "!Tr0ub4dor", "&Tr0ub4dor", "Tr0ub #4dor", "!Tr0ub 4dor", "|\n  Tr0ub4dor", "[a, b]"])(
  "the password %j is not guessed at: the note is held back",
  async (typed) => {
    const site = await siteWith({ "A.md": shared("Marrowby.", typed) });
    expect([site.problems.join(), site.report.pages]).toEqual([expect.stringContaining("error password A.md"), []]);
  },
);

test.each(["password:: ", '"password ": ', "Password: "])("%j gives a password", async (name) => {
  const site = await siteWith({ "A.md": published("Marrowby.", `${name}${PASSWORD}\n`) });
  expect(opened(site, "A.md")).toContain("Marrowby");
});

test.each(["", "null", '""', "# Optional"])("a template's password: %s is none", async (typed) => {
  expect((await siteWith({ "A.md": shared("Open.", typed) })).page("A.md").body).toBe("Open.\n");
});

test.each([
  ["an open page", { "A.md": published("Marrowby.") }, { "A.md": shared("Marrowby.") }],
  ["an old password", { "A.md": shared("Marrowby.", "the earlier five word secret") }, { "A.md": shared("Marrowby.") }],
  ["an embed", { "A.md": shared("![[B]]"), "B.md": "---\npublish: embed\n---\nMarrowby." }, { "B.md": "Private." }],
  [
    "an open page's embed",
    { "A.md": published("![[B]]"), "B.md": "---\npublish: embed\n---\nMarrowby." },
    { "B.md": `---\npublish: embed\npassword: ${PASSWORD}\n---\nMarrowby.` },
  ],
])("undo warns of %s, and can leave it down", async (_, before, after) => {
  const site = await siteWith(before, {}, { repository: new RepositoryWithHistory() });
  site.vault.write(after);
  await site.publish();
  const { path, text } = site.page("A.md");
  const { problems } = await site.publisher.undo(site.settings, { keepPrivate: true });
  expect([problems.map(({ code }) => code), site.files[path]]).toEqual([["private-note-in-undo"], text]);
  expect(JSON.stringify(site.files)).not.toContain("Marrowby");
});

test("an older copy does not put the old password back", async () => {
  const laptop = await siteWith({ "A.md": shared("Ash.") });
  const desktop = await siteWith({ "A.md": shared("Ash.") }, {}, { repository: laptop.repository });
  laptop.vault.write({ "A.md": shared("Ash.", "quite another five word secret") });
  await laptop.publish();
  desktop.vault.write({ "A.md": shared("Ash.\n\nMore.") });
  expect([(await desktop.publish()).outcome, desktop.problems]).toEqual(["unchanged", ["warning behind-site A.md"]]);
});

test("an open page comes down when its note gains a password and an error", async () => {
  const site = await siteWith({ "A.md": published("Marrowby.") });
  site.vault.write({ "A.md": shared("Marrowby.\n\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other") });
  await site.publish();
  expect([site.report.pages, site.problems]).toEqual([[], expect.arrayContaining(["error password A.md"])]);
});

test("a renamed note keeps its link through an edit, its guard without its password, and frees its old name", async () => {
  const text = "Meet at Marrowby.\n\nBring a lamp.";
  const site = await siteWith({ "A.md": shared(text) });
  const { url } = site.page("A.md");
  site.vault.write({ "A.md": null, "B.md": shared(`${text}\n\nAnd a rope.`) });
  await site.publish();
  site.vault.write({ "A.md": shared("Another.") });
  await site.publish();
  expect([site.page("B.md").url, site.page("A.md").url === url, site.problems]).toEqual([url, false, []]);
  site.vault.write({ "B.md": null, "C.md": published(text) });
  await site.publish();
  expect([site.problems, site.everything.includes("Marrowby")]).toEqual([["error password-removed C.md"], false]);
});

test("turning encryptPages off never sends the password of an encrypted page", async () => {
  const site = await siteWith({ "A.md": shared("Marrowby.") }, { features: ["passwords"] });
  site.configure({ encryptPages: false });
  await site.publish({ publish: ["A.md"] });
  expect([site.problems, site.everything.includes("orchid")]).toEqual([["error password-removed A.md"], false]);
});

test("what shows in the clear is warned of", async () => {
  const notes = { "A.md": published("a"), "Open.md": published("o", 'related: "[[A]]"\n'), "Img/a.png": png(1) };
  const site = await siteWith(notes, { media: { mirror: "Img" } });
  await site.publish({ publish: [], unpublish: ["A.md"] });
  site.vault.write({ "A.md": shared("![[a.png]]") });
  await site.publish();
  expect(site.problems).toEqual([
    "warning was-public A.md",
    "warning was-public A.md",
    "warning name-in-link Open.md:3",
  ]);
});

test("publishing an embedded note sends the encrypted page, and a new password raises no false alarm", async () => {
  const part = (text) => ({ "B.md": `---\npublish: embed\n---\n${text}` });
  const site = await siteWith({ "A.md": shared("![[B]]"), "C.md": published("c"), ...part("Ash.") });
  site.vault.write(part("Birch."));
  await site.publish({ publish: ["B.md"] });
  expect([site.problems, opened(site, "A.md")]).toEqual([[], expect.stringContaining("Birch.")]);
  site.vault.write({ "A.md": shared("New. ![[B]]", "quite another five word secret") });
  await site.publish({ publish: ["C.md"] });
  expect(site.problems).toEqual([]);
});

test.each([
  [{ generator: "hugo", assetsFolder: "blog/assets/img" }, "blog/static/shared/"],
  [{ generator: "astro", assetsFolder: "src/assets" }, "public/shared/"],
  [
    { generator: "jekyll", media: { mirror: "Data", mirrorTo: "_data", imageTemplate: '<Picture src="{src}" />' } },
    "assets/media/shared/",
  ],
])("with %j the page lies where it is served, and shows its image", async (settings, folder) => {
  const site = await siteWith({ "A.md": shared("![[a.png]]"), "a.png": png(1) }, settings);
  expect(site.page("A.md").path.slice(0, folder.length)).toBe(folder);
  expect(opened(site, "A.md")).toContain('<img src="data:image/png');
});

test("what only looks like a tag stays text", async () => {
  expect(opened(await siteWith({ "A.md": shared("A List<String>, <b>bold") }), "A.md")).toContain(
    "A List&lt;String&gt;, <b>bold</b>",
  );
});

test.each([
  ["jekyll", ["warning listed-anyway A.md:3"]],
  ["hugo", []],
])("a draft that is sent to %s has the problems %j", async (generator, problems) => {
  const site = await siteWith({ "A.md": published("a", "draft: true\n") }, { generator, select: { sendDrafts: true } });
  expect(site.problems).toEqual(problems);
});

test("a draft is not embedded, even by a page with its password", async () => {
  const notes = { "A.md": shared("![[B]]"), "B.md": published("Marrowby.", `password: ${PASSWORD}\ndraft: true\n`) };
  expect(opened(await siteWith(notes, { select: { sendDrafts: true } }), "A.md")).not.toContain("Marrowby");
});

test("a note that has lost its password is in no open page until it is named", async () => {
  const site = await siteWith({ "A.md": shared("Marrowby."), "Open.md": published("![[A]]") });
  site.vault.write({ "A.md": published("Marrowby.") });
  await site.publish();
  expect([site.problems, site.everything.includes("Marrowby")]).toEqual([
    expect.arrayContaining(["error password-removed A.md"]),
    false,
  ]);
});

test("an undo that leaves a private note down does not put its text back in the index", async () => {
  const notes = { "A.md": published("Marrowby."), "B.md": published("b") };
  const site = await siteWith(notes, { index: { search: "search.json" } }, { repository: new RepositoryWithHistory() });
  site.vault.write({ "A.md": "Marrowby.", "B.md": published("Edited.") });
  await site.publish();
  await site.publisher.undo(site.settings, { keepPrivate: true });
  expect([site.files["notes/b.md"].includes("Edited"), JSON.stringify(site.files).includes("Marrowby")]).toEqual([
    false,
    false,
  ]);
});
