import fc from "fast-check";
import { expect, test } from "vitest";
import { GENERATOR_NAMES } from "../../src/generators/index";
import { deadLinks, readPage } from "../support/reader.mjs";
import { png, publishVault, TestSite } from "../support/site.mjs";
import { blocks, containers, notes, seeded, words, wrapped } from "./notes.mjs";

const IMAGES = { "one.png": png(1), "two.png": png(2) };
const joined = (piece, separator, maxLength) =>
  fc.array(piece, { minLength: 1, maxLength }).map((list) => list.join(separator));

const tricky = fc.constantFrom(
  "[[Birch]]",
  "![[one.png]]",
  "%%x%%",
  "<!-- x -->",
  "==x==",
  "#x",
  "^one",
  "[^1]",
  "\\",
  "a|b",
  "{{ x }}",
  "&amp;",
  "*",
  "é",
);
const code = joined(tricky, " ", 4);

test("code and math come out byte for byte, embedded or not", async () => {
  const property = fc.asyncProperty(
    blocks,
    joined(code, "\n", 3),
    code,
    containers,
    async (around, lines, span, wrappers) => {
      const fence = wrappers.reduce((inner, wrap) => wrap(inner), `~~~text\n${lines}\n\n\tend $& $1\n~~~`);
      const math = `$$\n${lines}\n$$`;
      const text = [...around, fence, `Some \`x ${span} y\` and $x ${span} y$ here`, math].join("\n\n");
      const site = await publishVault({ "Code.md": text, "Host.md": "![[Code]]" });
      for (const note of ["Code.md", "Host.md"]) {
        const { body, source } = readPage(site.page(note).text);
        expect(body.querySelector("code.language-text").textContent).toBe(`${lines}\n\n\tend $& $1\n`);
        for (const typed of [`\`x ${span} y\``, `$x ${span} y$`]) expect(source).toContain(typed);
        // A row that looks like a list's item is indented, which keeps it in its paragraph.
        expect(source.replace(/^ {4}(?=\*)/gm, "")).toContain(math);
      }
    },
  );
  await fc.assert(property, seeded(100));
});

test("a body with no Obsidian syntax and no single line break comes out unchanged", async () => {
  const inline = fc.constantFrom(
    "[a](https://example.com 'T')",
    "![a](https://example.com/a.png)",
    "<https://example.com>",
    "`a`",
    "<b>a</b>",
    "\\*",
    "[a][ref]",
    "~~a~~",
    "[sic]",
  );
  const prose = joined(fc.oneof(words, inline), " ", 4);
  const plainBlock = fc.oneof(
    prose,
    prose.map((text) => `##   ${text} ##`),
    prose.map((text) => `${text}\n===`),
    prose.map((text) => `>${text}\n>\n> * ${text}`),
    prose.map((text) => `*   ${text}\n\t+ ${text}\n\n\n*   [ ] ${text}\n* [X] done`),
    prose.map((text) => `7) ${text}\n\n       code\n7) ${text}`),
    prose.map((text) => `a|b\n:-|-:\n${text} |  ${text}`),
    prose.map((text) => `<div class='a'>\n${text}\n</div>`),
    fc.constantFrom("___", "\tcode\n\n\tmore  ", " ~~~~ js\n a\n~~~~~", "-\n- b"),
  );
  const property = fc.asyncProperty(
    fc.array(plainBlock, { minLength: 1, maxLength: 6 }),
    fc.constantFrom("\n\n", "\n\n\n", "\n \n"),
    async (list, gap) => {
      // Each block follows a rule, so that none can run on into the one before.
      const text = `${list.join(`${gap}***${gap}`)}\n\n[a][ref]\n\n[ref]: https://example.com 'T'\n`;
      expect((await publishVault({ "A.md": text })).page("A.md").body).toBe(text);
    },
  );
  await fc.assert(property, seeded(200));
});

test("every link that is written leads to a file and an anchor that exist", async () => {
  const property = fc.asyncProperty(
    notes,
    notes,
    fc.subarray(["Alder.md", "Birch.md", "Cedar.md"]),
    async (first, second, picked) => {
      const site = new TestSite({ ...first, ...IMAGES });
      const { pages } = await site.publish();
      expect(
        deadLinks(
          site.repository.files,
          pages.map(({ path }) => path),
        ),
      ).toEqual([]);
      site.vault.write(second);
      const { created, updated } = await site.publish({ publish: picked, allowDeletions: true });
      expect(
        deadLinks(
          site.repository.files,
          [...created, ...updated].filter((path) => path.endsWith(".md")),
        ),
      ).toEqual([]);
    },
  );
  await fc.assert(property, seeded(100));
});

const SIGNS = [
  "[[",
  "]]",
  "![",
  "](",
  ")",
  "[^",
  "]:",
  "^[",
  "%%",
  "<!--",
  "-->",
  "$$",
  "$",
  "```",
  "`",
  "==",
  "\n",
  "\n\n",
  "> ",
  "- ",
  "1. ",
  "\t",
  "    ",
  "|",
  "|-|",
  "#",
  "## ",
  "^a",
  "[!a]",
  "---",
  "<a href=",
  '"',
  ">",
  "\\",
  "A",
  "one.png",
  " ",
  "%",
  "\0",
  "\ufdd2",
  "\r",
  "{{<",
  ": ",
];
const scribble = fc.oneof(
  joined(fc.constantFrom(...SIGNS), "", 60),
  fc.string({ unit: "binary" }),
  wrapped(joined(fc.constantFrom(...SIGNS), "", 20)),
);

test("no text makes the compiler throw, or leaves a placeholder unfilled", async () => {
  const property = fc.asyncProperty(
    scribble,
    scribble,
    fc.constantFrom(...GENERATOR_NAMES),
    async (a, b, generator) => {
      const vault = {
        "A.md": a,
        "B.md": `---\n${b}\n---\n![[A]]\n\n| a |\n|-|\n| ![[A]] |`,
        "C.md": `${b} ![[A]]`,
        "Fine.md": "Fine.",
        ...IMAGES,
      };
      const site = await publishVault(vault, { generator, index: { search: "search.json" } });
      expect(site.page("Fine.md").text).toContain("Fine.");
      expect(site.report.pages.map(({ path }) => site.files[path]).join()).not.toMatch(/[\ufdd0-\ufdef\0\r]/);
    },
  );
  await fc.assert(property, seeded(500));
});

test("the order of the vault's files changes nothing", async () => {
  const files = notes.map((all) =>
    Object.entries({ ...all, ...IMAGES, "Wood/one.png": png(3), "Bush/one.png": png(4) }),
  );
  const shuffled = files.chain((entries) =>
    fc.tuple(fc.constant(entries), fc.shuffledSubarray(entries, { minLength: entries.length })),
  );
  const property = fc.asyncProperty(shuffled, async (orders) => {
    const sites = orders.map(
      (entries) => new TestSite(Object.fromEntries(entries), { index: { pages: "pages.json", media: "media.json" } }),
    );
    for (const site of sites) await site.publish();
    expect(sites[1].files).toEqual(sites[0].files);
    expect(JSON.stringify(sites[1].report)).toBe(JSON.stringify(sites[0].report));
  });
  await fc.assert(property, seeded(50));
});
