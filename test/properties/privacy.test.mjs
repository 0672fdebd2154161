import fc from "fast-check";
import { expect, test } from "vitest";
import { GENERATOR_NAMES } from "../../src/generators/index";
import { dataviewOver } from "../support/dataview.mjs";
import { png, TestSite } from "../support/site.mjs";
import { blocks, body, line, notes, seeded, words, wrapped } from "./notes.mjs";

const MARKER = "Wrenfallow";
const INDEX = {
  pages: "i/pages.json",
  tags: "i/tags.json",
  media: "i/media.json",
  search: "i/search.json",
  feed: "i/feed.xml",
};
const IMAGES = { "one.png": png(1), "two.png": png(2), [`${MARKER}.png`]: png(3), "unused.txt": MARKER };

const hidden = fc.constantFrom(
  MARKER,
  `#${MARKER}`,
  `[[${MARKER}]]`,
  `![[${MARKER}.png]]`,
  `\`${MARKER}\``,
  `$${MARKER}`,
  `[a](${MARKER}.png)`,
);
const remark = hidden.chain((text) => fc.constantFrom(`%%${text}%%`, `%% ${text} %%`, `<!-- ${text} -->`));
const longRemark = fc
  .tuple(
    hidden,
    fc.constantFrom("", "\n", "\n```", "\n$$", "\n\n## Heading", "\n- item"),
    fc.constantFrom(["%%", "%%"], ["<!--", "-->"]),
  )
  .map(([text, trap, [open, close]]) => `${open}\n${text}${trap}\n${MARKER}\n${close}`);

const hidingBlock = wrapped(
  fc.oneof(
    longRemark,
    fc.tuple(line, longRemark).map((parts) => parts.join(" ")),
    fc.tuple(line, remark, line).map((parts) => parts.join(" ")),
    remark.chain((text) =>
      fc.constantFrom(
        `## Title ${text}`,
        `| A | B |\n| - | - |\n| a ${text} | b |`,
        `<div>\n${text}\n</div>`,
        `[[Birch|label ${text}]]`,
        `[label ${text}](https://example.com)`,
        `https://example.com/${text}`,
        `It costs $5 ${text} or so`,
        `> [!note] Title ${text}`,
        `A note^[aside ${text}]`,
      ),
    ),
    fc.constantFrom(
      `![[${MARKER}/Diary]]`,
      `![[${MARKER}/Diary#${MARKER}]]`,
      `[[${MARKER}/Diary#${MARKER}]]`,
      `[[${MARKER}|a friend]]`,
      `[a friend](${MARKER}.md)`,
      `[a friend][${MARKER}]\n\n[${MARKER}]: ${MARKER}.md`,
      `<a href="${MARKER}.md">a friend</a>`,
      `[^unused]: ${MARKER} ![[${MARKER}.png]]`,
      "![[Locked]]",
      "![[Board.canvas]]",
      "```dataview\nLIST\n```",
      "```dataview\nTABLE mood, title\n```",
      "```dataview\nTABLE client\n```",
      `\`\`\`dataview\nLIST FROM "${MARKER}"\n\`\`\``,
      `\`= [[${MARKER}]].mood\``,
    ),
  ),
);

const card = (id, fields) => ({ id, x: id.length * 300, y: 0, width: 250, height: 80, ...fields });
const PRIVATE = {
  [`${MARKER}.md`]: `---\nmood: ${MARKER}\n---\n${MARKER}`,
  [`${MARKER}/Diary.md`]: `---\npublish: false\ntitle: ${MARKER}\n---\n## ${MARKER}\n\n![[${MARKER}.png]] [[Alder]]`,
  "Locked.md": `---\npublish: true\npassword: ${MARKER}\n---\n${MARKER}`,
  "Later.md": `---\npublish: 2999-01-01\ntitle: ${MARKER}\n---\n${MARKER}`,
  "Board.canvas": JSON.stringify({
    nodes: [
      card("a", { type: "text", text: `Open %%${MARKER}%% [[${MARKER}/Diary|card]] ![[${MARKER}]]` }),
      card("ab", { type: "file", file: `${MARKER}.md` }),
      card("abc", { type: "file", file: "Birch.md" }),
    ],
    edges: [{ id: "e", fromNode: "a", toNode: "ab", label: MARKER }],
  }),
};

test("what is hidden is in no path, byte or commit message", async () => {
  const hiding = fc.tuple(blocks, fc.array(hidingBlock, { minLength: 1, maxLength: 3 }), body);
  const property = fc.asyncProperty(
    notes,
    hiding,
    fc.constantFrom(...GENERATOR_NAMES),
    async (others, [before, secrets, after], generator) => {
      const properties = `publish: true # ${MARKER}\nclient: ${MARKER}\ninvoice: "[[${MARKER}.png]]"\nfriend: "[[${MARKER}/Diary|a friend]]"\nmood: calm`;
      const vault = {
        ...others,
        ...PRIVATE,
        "Alder.md": `---\n${properties}\n---\n${[...before, ...secrets, after].join("\n\n")}`,
      };
      const settings = {
        generator,
        index: INDEX,
        dropProperties: ["client", "invoice"],
        defaults: { description: "{excerpt}" },
      };
      const site = new TestSite({ ...vault, ...IMAGES }, settings, { dataview: () => dataviewOver(vault) });
      await site.publish();
      fc.pre(!site.problems.some((problem) => problem.startsWith("error limit-exceeded")));
      expect(site.page("Alder.md").text).toContain("calm");
      expect(site.everything.toLowerCase()).not.toContain(MARKER.toLowerCase());
      expect([...site.repository.files.values()].some((bytes) => bytes.equals(png(3)))).toBe(false);
    },
  );
  await fc.assert(property, seeded(150));
});

test("adding a comment changes nothing on the site", async () => {
  const property = fc.asyncProperty(
    blocks,
    words,
    fc.oneof(remark, longRemark),
    blocks,
    fc.boolean(),
    async (before, text, comment, after, isAlone) => {
      // An id below a comment names the comment, as it does in Obsidian.
      fc.pre(after[0] !== "^two");
      const noteWith = (middle) => ({
        "Alder.md": `---\npublish: true\n---\n${[...before, middle, ...after].join("\n\n")}\n`,
      });
      const site = new TestSite({ ...noteWith(text), ...IMAGES }, { index: INDEX, defaults: { updated: "{updated}" } });
      await site.publish();
      site.now += 86_400_000;
      site.vault.write(noteWith(isAlone ? `${text}\n\n${comment}` : `${text} ${comment}`));
      expect((await site.publish()).outcome).toBe("unchanged");
    },
  );
  await fc.assert(property, seeded(150));
});
