import { expect, test } from "vitest";
import { png, publishVault } from "../support/site.mjs";

async function bodyOf(text, settings) {
  const site = await publishVault({ "A.md": text, "p.png": png(1) }, settings);
  return site
    .page("A.md")
    .body.replace(/-[\da-f]{12}\./g, ".")
    .replace("# A {#_top}\n\n", "")
    .trimEnd();
}

const figure = (alt, caption) =>
  `<figure><img src="/media/p.png" alt="${alt}" /><figcaption>${caption}</figcaption></figure>`;

test.each([
  ["astro", "![[p.png|A {pot}]]", figure("A {pot}", "A &#123;pot&#125;")],
  ["astro", '![A pot](p.png "Fired twice")', expect.stringContaining("<figcaption>Fired twice</figcaption>")],
  ["astro", "![A pot](https://example.com/p.png)", expect.stringContaining("<figcaption>A pot</figcaption>")],
  ["astro", "![[p.png|center]]", "![center](/media/p.png)"],
  ["astro", "See ![[p.png|A pot]]", "See ![A pot](/media/p.png)"],
  ["hugo", "![[p.png|A pot|30]]", '{{< figure src="/media/p.png" alt="A pot" width="30" caption="A pot" >}}'],
  ["quarto", "![[p.png|A pot]]", '![A pot](../media/p.png){fig-alt="A pot"}'],
  ["markdown", "![[p.png|A pot]]", "![A pot](../media/p.png)  \n*A pot*"],
])("with captions, %s writes %j", async (generator, typed, written) => {
  expect(await bodyOf(typed, { generator, features: ["captions"] })).toEqual(written);
});

test.each([
  ["docusaurus", "![Logo](/logo.png)", "![Logo](pathname:///blog/logo.png)"],
  ["docusaurus", "![Logo][l]\n\n[l]: /blog/logo.png", "![Logo](pathname:///blog/logo.png)"],
  ["vitepress", "![Logo](/logo.png)", `<img :src="'/blog/logo.png'" alt="Logo" />`],
  ["vitepress", `A <img src="/it's.png">`, `A <img :src="'/blog/it%27s.png'" />`],
  ["vitepress", "![](/a.mp4)", expect.stringContaining(`<video :src="'/blog/a.mp4'"`)],
  ["vitepress", "![[p.png|30]]", '<img src="/media/p.png" alt="" width="30" />'],
])("the build of %s does not look for the site's own file in %j", async (generator, typed, written) => {
  expect(await bodyOf(typed, { generator, url: "https://example.com/blog/" })).toEqual(written);
});
