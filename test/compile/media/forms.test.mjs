// Several widths, the image template, and a mirror that goes elsewhere.
import { expect, test, vi } from "vitest";
import { sharpEncoder } from "../../../src/cli/sharp-encoder";
import { image } from "../../support/images.mjs";
import { publishVault } from "../../support/site.mjs";

const picture = await image("png");
const unhashed = (text) => text.replace(/-[\da-f]{12}/g, "").trim();
const filesOf = (site) =>
  Object.keys(site.files)
    .filter((file) => !file.startsWith("."))
    .map(unhashed)
    .sort();
const publish = (body, settings, encodeImage = sharpEncoder) =>
  publishVault({ "A.md": body, "a.png": picture }, settings, { encodeImage });

test("an image goes out at each narrower width, once", async () => {
  const encodeImage = vi.fn(sharpEncoder);
  const site = await publish(
    "![[a.png|Kiln]]",
    { media: { maxWidth: 30, webp: true, widths: [20, 10, 30, 99] } },
    encodeImage,
  );
  expect(unhashed(site.page("A.md").body)).toBe(
    '<img src="../media/a.webp" srcset="../media/a-10w.webp 10w, ../media/a-20w.webp 20w, ../media/a.webp 30w" sizes="(max-width: 30px) 100vw, 30px" alt="Kiln" width="30" height="15" />',
  );
  site.restart();
  expect([(await site.publish()).outcome, encodeImage.mock.calls.length]).toEqual(["unchanged", 3]);
  site.vault.write({ "A.md": "Gone." });
  await site.publish();
  expect(filesOf(site)).toEqual(["notes/a.md"]);
});

test("widths take the generator's form of HTML, or warn that it has none", async () => {
  const media = { widths: [10] };
  expect((await publish("![[a.png]]", { generator: "next", media })).page("A.md").body).toContain(" srcSet=");
  expect((await publish("![[a.png]]", { generator: "hugo", media })).problems).toEqual([
    "warning missing-feature A.md",
  ]);
});

test.each([
  [
    "next",
    '<Picture src="{src}" alt="{alt}" title="{title}" width={{width}} />',
    '<Picture src="/media/a.png" alt="&#34;&#123;&#123;x&#125;&#125;" width={40} />',
  ],
  ["hugo", '{{< img src="{src}" height={height} >}}', '{{< img src="/media/a.png" height=20 >}}'],
  ["jekyll", '{% include img.html src="{src}" %}', '{% include img.html src="/assets/media/a.png" %}'],
])("%s runs the template %s, and not the note's text", async (generator, imageTemplate, expected) => {
  const site = await publish('![[a.png|"{{x}}]]\n\n{{< mine >}} {% mine %}', { generator, media: { imageTemplate } });
  const [first, , text] = unhashed(site.page("A.md").body).split("\n");
  expect(first).toBe(expected);
  expect(text).not.toContain("{{< mine >}} {% mine %}");
});

test("a folder is mirrored to any path, and a page gets a copy that the site serves", async () => {
  const notes = { "A.md": "![[a.png]]", "Data/a.png": picture, "Data/team/people.json": "[]" };
  const site = await publishVault(notes, { generator: "astro", media: { mirror: "Data", mirrorTo: "src/data" } });
  expect(filesOf(site)).toEqual([
    "public/media/a.png",
    "src/content/blog/a.md",
    "src/data/a.png",
    "src/data/team/people.json",
  ]);
  site.vault.write({ "Data/team/people.json": "[1]" });
  expect((await site.publish()).updated).toEqual(["src/data/team/people.json"]);
});
