import { expect, test } from "vitest";
import { publishVault } from "../support/site.mjs";

const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const chain = (length, text) =>
  Object.fromEntries(
    times(length, (n) => [n === 0 ? "Odd.md" : `${n}.md`, n < length - 1 ? text(`![[${n + 1}]]`) : "End."]),
  );

test.each([
  ["a note's size", { "Odd.md": "word ".repeat(1_000_001) }, "5 MB"],
  ["a note's lines", { "Odd.md": "- a\n".repeat(200_001) }, "200,000 lines"],
  ["nesting", { "Odd.md": `${">".repeat(51)} deep` }, "50 deep"],
  ["nesting in lists", { "Odd.md": times(51, (n) => `${"\t".repeat(n)}- item`).join("\n") }, "50 deep"],
  ["embed depth", chain(53, (embed) => embed), "50 deep"],
  ["the number of embeds", chain(13, (embed) => `${embed}\n\n${embed}`), "more than 2,000"],
  ["a page's size", { "Odd.md": "![[Big]]\n\n".repeat(11), "Big.md": "word ".repeat(200_000) }, "10 million"],
  ["YAML aliases", { "Odd.md": `---\na: &a [x]\nb: [${times(101, () => "*a")}]\n---\n` }, "100 YAML aliases"],
  ["an alias that holds itself", { "Odd.md": "---\na: &a [*a]\n---\n" }, "50 deep"],
  ["the length of properties", { "Odd.md": `---\na: ${"x".repeat(100_000)}\n---\n` }, "100,000 characters"],
  ["tangled comments", { "Odd.md": "%%\n```\n%%\n\n".repeat(300) }, "50 of its comments"],
])("past the limit on %s, that note is refused and the rest publish", async (_, notes, words) => {
  const site = await publishVault({ ...notes, "Fine.md": "Fine." });
  expect(site.report.problems).toContainEqual(
    expect.objectContaining({ code: "limit-exceeded", note: "Odd.md", message: expect.stringContaining(words) }),
  );
  expect(site.page("Fine.md").body).toBe("Fine.\n");
});

test.each([
  ["quotes", { "Odd.md": `${">".repeat(50)} End.` }],
  ["lists", { "Odd.md": times(50, (n) => `${"\t".repeat(n)}- End.`).join("\n") }],
  ["embeds", chain(51, (embed) => embed)],
])("%s at the limit are published", async (_, notes) => {
  expect((await publishVault(notes)).page("Odd.md").body).toContain("End.");
});

test.each([
  ["tag", `<a${' b=""'.repeat(980_000)}`],
  ["fence", `\`\`\`{${"a=1 ".repeat(1_200_000)}}\ncode\n\`\`\``],
])("a %s of megabytes on one line refuses its note, and the rest publish", async (_, text) => {
  const site = await publishVault({ "Odd.md": text, "Fine.md": "Fine." }, { generator: "hugo" });
  expect(site.problems).toEqual(["error limit-exceeded Odd.md"]);
  expect(site.page("Fine.md").body).toBe("Fine.\n");
});

test("a huge private note is no error", async () => {
  const site = await publishVault({ "Log.md": "word ".repeat(1_000_001) }, { select: {} });
  expect(site.problems).toEqual([]);
});

test("a file over 30 MB holds back its note, with its size", async () => {
  const site = await publishVault({ "Talk.md": "Listen.\n\n![[talk.mp3]]", "talk.mp3": Buffer.alloc(33 * 2 ** 20) });
  expect(site.report).toMatchObject({
    pages: [],
    problems: [
      { code: "attachment-too-large", note: "Talk.md", line: 3, message: expect.stringMatching(/33(\.0)? MB/) },
    ],
  });
});
