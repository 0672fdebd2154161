import { expect, test } from "vitest";
import { publishVault } from "../support/site.mjs";

async function openingOf(info, generator) {
  const site = await publishVault({ "A.md": `\`\`\`${info}\ncode\n\`\`\`` }, { generator });
  return /^```(.*)\ncode\n```$/m.exec(site.page("A.md").body)[1];
}

// Hugo 0.162 builds each of the first list as typed, and fails on each of the second.
test.each([
  'go title="main.go"',
  'go {linenos=table,hl_lines=[8,"15-17"],linenostart=199}',
  'go {linenos=inline hl_lines="2-3" style=emacs}',
  "go {hl_lines=[2-3]}",
  "go { #id .wide title=a.go }",
  "{.python}",
])("Hugo gets the fence %j as typed", async (info) => {
  expect(await openingOf(info, "hugo")).toBe(info);
});

test.each([
  ["js {1,3-4}", "js"],
  ["js{1,3}", "js"],
  ["{python}", "python"],
  ["{r title, hl=5}", "r"],
  ["go {hl_lines=2-3}", "go"],
  ["go {title='a b'}", "go"],
  ["go {title=src/a.go}", "go"],
  ["go {a=null}", "go"],
  ['go title="a {b}"', "go"],
  [String.raw`cpp hl:1,/#\w{6}/`, "cpp"],
])("Hugo gets only the language of the fence %j", async (info, language) => {
  expect(await openingOf(info, "hugo")).toBe(language);
});
