// Random notes, made of the pieces that real ones are made of.
import fc from "fast-check";

/** Set PRESSROOM_SEED and PRESSROOM_RUNS to search further than the tests do. */
export const seeded = (numRuns) => ({
  seed: Number(process.env.PRESSROOM_SEED ?? 1),
  numRuns: numRuns * Number(process.env.PRESSROOM_RUNS ?? 1),
});

export const NAMES = ["Alder", "Birch", "Cedar", "Wood/Alder", "Wood/Dogwood"];

const word = fc.constantFrom(
  "rain",
  "fell",
  "on the",
  "roof",
  "café",
  "**all night**",
  "*softly*",
  "a_b",
  "50%",
  "1 < 2",
  "R&D",
  "日本",
);
export const words = fc.array(word, { minLength: 1, maxLength: 4 }).map((list) => list.join(" "));

const headingText = fc.constantFrom(
  "Notes",
  "Notes",
  "What's *new*?",
  "C++ & C#",
  "日本語",
  "`git push`",
  "1. Start",
  "!!!",
  "_Soft_ rain",
);
const fragment = fc.oneof(
  fc.constant(""),
  headingText.map((text) => `#${text.replaceAll("#", " ")}`),
  fc.constantFrom("#^one", "#^two"),
);
const target = fc.tuple(fc.constantFrom(...NAMES, "Nowhere", ""), fragment).map((parts) => parts.join("") || "Birch");

export const link = fc.oneof(
  target.map((to) => `[[${to}]]`),
  target.map((to) => `[[${to}|see this]]`),
  target.map((to) => `[see that](<${to}>)`),
  target.map((to) => `![[${to}]]`),
  fc.constantFrom(
    "![[one.png]]",
    "![[two.png|120]]",
    "![A map](two.png)",
    '<img src="one.png">',
    '<a href="Birch.md">there</a>',
    "[[one.png]]",
  ),
);

const extras = fc.constantFrom(
  "==marked==",
  "#tag",
  "a note[^1]",
  "an aside^[with [[Birch]]]",
  "`code`",
  "$x^2$",
  "https://example.com/a_b",
);
export const line = fc
  .array(fc.oneof(words, link, extras), { minLength: 1, maxLength: 4 })
  .map((list) => list.join(" "));

const indent = (text, first, rest) =>
  text
    .split("\n")
    .map((row, index) => ((index === 0 ? first : rest) + row).trimEnd())
    .join("\n");

/** Puts a block into a quote, a callout or a list item. */
export const containers = fc.array(
  fc.constantFrom(
    (text) => indent(text, "> ", "> "),
    (text) => `> [!tip] Mind\n${indent(text, "> ", "> ")}`,
    (text) => `> [!note]-\n${indent(text, "> ", "> ")}`,
    (text) => indent(text, "- ", "  "),
    (text) => `1. first\n${indent(text, "2. ", "   ")}`,
  ),
  { maxLength: 2 },
);

export const wrapped = (block) =>
  fc.tuple(block, containers).map(([text, wrappers]) => wrappers.reduce((inner, wrap) => wrap(inner), text));

export const block = fc.oneof(
  wrapped(line),
  wrapped(fc.tuple(line, line).map((lines) => lines.join("\n"))),
  wrapped(fc.tuple(line, fc.constantFrom("one", "two")).map(([text, id]) => `${text} ^${id}`)),
  fc.tuple(fc.constantFrom("##", "###"), headingText).map((parts) => parts.join(" ")),
  fc.tuple(link, words).map(([cell, other]) => `| A | B |\n| - | - |\n| ${cell.replace("|", "\\|")} | ${other} |`),
  wrapped(fc.constantFrom("```js\nlet a = [[1]];\n```", "$$\na = b\n$$")),
  fc.tuple(line, line).map(([outer, inner]) => `- ${outer}\n\t- ${inner}\n- last`),
  line.map((text) => `[^1]: ${text}`),
  fc.constantFrom("***", "^two"),
);

export const blocks = fc.array(block, { minLength: 1, maxLength: 6 });
export const body = blocks.map((list) => `${list.join("\n\n")}\n`);

export const marking = fc.constantFrom("true", "true", "true", "false", "embed");
export const note = fc.tuple(marking, body).map(([publish, text]) => `---\npublish: ${publish}\n---\n${text}`);
export const notes = fc.record(Object.fromEntries(NAMES.map((name) => [`${name}.md`, note])));
