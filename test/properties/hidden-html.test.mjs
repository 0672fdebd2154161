// parse5 reads HTML as a browser does, and says what one would hide.
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { withoutComments } from "../../src/syntax/comments/comments";
import { diceOf } from "../support/dice.mjs";

const NAMES = "div div span span b p li ul td table a textarea script svg template button img".split(" ");
const HIDING = [
  " hidden",
  "/hidden",
  ' title="a v-neck" HIDDEN=""',
  ` a="b"c='>' hidden`,
  ' style="display:none /* for now */"',
  ' style="displ\\61y: none"',
  " style=display&#58;none",
];
const HARMLESS = ["", "", "", ' title="</div>"', ` a="b""c" d='</span>'`, ' class="hidden"'];

function hiddenWords(node, isHidden = false) {
  if (node.nodeName === "#text") return isHidden ? (node.value.match(/w\d+x/g) ?? []) : [];
  const hides =
    node.attrs?.some(({ name }) => name === "hidden" || name === "style") && node.namespaceURI.endsWith("html");
  return (
    (node.content ?? node).childNodes?.flatMap((child) => hiddenWords(child, isHidden || hides || !!node.content)) ?? []
  );
}

function jumble({ pick, below }) {
  const pieces = Array.from({ length: 2 + below(10) }, (_, at) => {
    const opener = (attributes) => `<${pick(NAMES)}${pick(attributes)}${pick([">", ">", ">", " />"])}`;
    const closer = `</${pick(NAMES)}>`;
    return `${pick([opener(HIDING), opener(HARMLESS), closer, closer, `<?${closer}`])}w${at}x`;
  });
  return `<section>${pieces.join("")}`;
}

test("no word that a browser hides is left", () => {
  const leaks = [];
  for (let seed = 1; seed <= Number(process.env.HTML_SEEDS ?? 20_000); seed++) {
    const html = jumble(diceOf(seed));
    const { text } = withoutComments(html);
    const left = hiddenWords(parseFragment(html)).filter((word) => text.includes(word));
    if (left.length > 0) leaks.push(html);
  }
  expect(leaks.sort((a, b) => a.length - b.length).slice(0, 5)).toEqual([]);
});

test.each(HIDING)("<div%s> goes, and what is around it stays", (attributes) => {
  const { text, comments } = withoutComments(
    `<section>One <div${attributes}>two <b>three</div> four</section>\n\nFive`,
  );
  expect(text).toBe("<section>One four</section>\n\nFive");
  expect(comments.map(({ kind }) => kind)).toEqual(["hidden"]);
});

test.each([
  ["a slash that a browser ignores", '<div style="display:none"/>Wrenfallow</div>', "hidden"],
  ["a tag of two lines in a quote", "> <div\n> hidden>Wrenfallow</div>", "hidden"],
  ["a capital letter", "<Div hidden>Wrenfallow</Div>", "hidden"],
  ["a long attribute", `<div title="${"a".repeat(900)}" hidden>Wrenfallow</div>`, "hidden"],
  ["a style that depends on the theme", '<div style="display: var(--shown)">Wrenfallow</div>', "unsure"],
  ["an element that is never closed", "One <b hidden>Wrenfallow", "unsure"],
])("hidden HTML with %s is cut", (_, html, kind) => {
  const { text, comments } = withoutComments(`${html}\n\nAfter, <some hidden thing>.`);
  expect([text.includes("Wrenfallow"), text.includes("After, <some hidden thing>.")]).toEqual([false, true]);
  expect(comments.map((comment) => comment.kind)).toEqual([kind]);
});
