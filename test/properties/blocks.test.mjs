import fc from "fast-check";
import { expect, test } from "vitest";
import { blocksIn } from "../../src/syntax/lezer-blocks";
import { parseBlocks } from "../../src/syntax/parse-blocks";
import { readPlainBlocks } from "../../src/syntax/plain-blocks";
import { body, seeded } from "./notes.mjs";

const MARKS = [
  "> ",
  ">",
  "- ",
  "* ",
  "1. ",
  "2. ",
  "10) ",
  " ",
  "  ",
  "   ",
  "    ",
  "\t",
  "-\t",
  ">\t",
  "-  ",
  "1.    ",
];
const USUAL = ["", "", "", "rain", "rain", "**fell**", "[[Alder]]", "## Notes", "#tag", "```", "```` js", "---"];
const ODD = [
  ...["#", "```a`", "~~~", "***", "===", "-", "- -", "1.", " ", "\u00a0", "| a | b |", "|---|---|", "--- | ---"],
  ...["[!tip] Mind", "[a]: b", "[a]", "[ ] task", "[a", '"title"', "[^1]: aside", "[^1]", "$$", "$$a$$", "so $$"],
  ...[
    "<div>",
    "</div>",
    "<!-- a",
    "-->",
    "<b>a</b>",
    "<pre>",
    "</pre>",
    "^id",
    "^id",
    "<b>",
    '<a href=">">',
    '<a id="b"> c',
  ],
];

const marks = fc.oneof(fc.constant([]), fc.array(fc.constantFrom(...MARKS), { maxLength: 2 }));
const words = fc.oneof({ arbitrary: fc.constantFrom(...USUAL), weight: 3 }, fc.constantFrom(...ODD));
const line = fc.tuple(marks, words).map((parts) => parts.flat().join(""));
const jumble = fc.array(line, { minLength: 1, maxLength: 8 }).map((lines) => lines.join("\n"));

test.each([
  ["notes", body, 1000],
  ["jumbles of marks and indents", jumble, 20_000],
])("reading plain blocks without Lezer changes nothing in %s", (_, texts, runs) => {
  let plain = 0;
  const property = fc.property(texts, (text) => {
    const lines = text.split("\n");
    expect(parseBlocks(text).children).toEqual(blocksIn({ from: 0, to: lines.length, lines }));
    if (readPlainBlocks(lines, 0, []) === lines.length) plain++;
  });
  fc.assert(property, seeded(runs));
  expect(plain).toBeGreaterThan(runs / 10);
});
