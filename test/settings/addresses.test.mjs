import { expect, test } from "vitest";
import { png, publishVault } from "../support/site.mjs";
import { post } from "../learn/support.mjs";

const NOTES = {
  "A.md": post("cover: '[[c.png]]'", "[[B]] ![[c.png]] ![[t.mp3]]"),
  "B.md": "Text",
  "c.png": png(1),
  "t.mp3": "sound",
};

async function addressesWith(settings) {
  const site = await publishVault(NOTES, { generator: "eleventy", ...settings });
  return site
    .page("A.md")
    .text.replace(/-[\da-f]{12}/g, "")
    .match(/[^\s("]*(\/b\/|c\.png|\/t\.mp3)/g)
    .slice(0, 4);
}

const url = "https://a.test/blog/";

test.each([
  [{ url }, ["/blog/media/c.png", "/blog/posts/b/", "/blog/media/c.png", "/blog/media/t.mp3"]],
  [
    { basePath: "/blog", assetsUrlPrefix: "/files/" },
    ["/blog/files/c.png", "/blog/posts/b/", "/blog/files/c.png", "/blog/files/t.mp3"],
  ],
  [
    { url, addresses: { links: "without-base", images: "relative", properties: "full" } },
    [`${url}media/c.png`, "/posts/b/", "../media/c.png", "/blog/media/t.mp3"],
  ],
])("a property, a link, an image and a player with %j", async (settings, addresses) => {
  expect(await addressesWith(settings)).toEqual(addresses);
});

test("a redirect leaves the base path to a site that adds it", async () => {
  const site = await publishVault(
    { "A.md": "Text" },
    { generator: "eleventy", url, addresses: { links: "without-base" } },
  );
  site.configure({ urlPrefix: "new" });
  await site.publish();
  expect(site.files["posts/a/index.html"]).toContain("url=/new/a/");
});

test("a translation lies beside its page, and is served under its language", async () => {
  const notes = { "Bread.md": "Text", "Bread.fr.md": "Texte", "Node.js.md": "Text" };
  const placesWith = async (languages) => {
    const { report } = await publishVault(notes, { generator: "hugo", languages });
    return report.pages.map(({ path, url }) => `${path} ${url}`).sort();
  };
  expect(await placesWith(["en", "fr"])).toEqual([
    "content/posts/bread.fr.md /fr/posts/bread/",
    "content/posts/bread.md /posts/bread/",
    "content/posts/node-js.md /posts/node-js/",
  ]);
  expect(await placesWith(undefined)).toContain("content/posts/bread-fr.md /posts/bread-fr/");
});
