// Search answers from the titles at once, and from the whole text when that has loaded.
import { findIn, isOneTypoApart, plain, wordsOf } from "./matching.js";
import { all, load, loadNotes, make, parse } from "./page.js";

/** @typedef {import("./page.js").Note & { text: string, inNames: string, inText: string }} Entry */

const AT_ONCE = 30;
const SHORTEST_WITH_TYPO = 4;

const dialog = /** @type {HTMLDialogElement} */ (document.querySelector("dialog.search"));
const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
const [status, results, more] = /** @type {[HTMLElement, HTMLElement, HTMLElement]} */ (all("p, ul, .more", dialog));

/** @type {Entry[]} */
let entries = [];
/** @type {Set<string> | undefined} */
let vocabulary;
/** @type {Promise<void> | undefined} */
let loading;
let shown = AT_ONCE;

async function loadEntries() {
  entries = (await loadNotes()).map((note) => ({
    ...note,
    text: "",
    inNames: plain([note.title, ...note.aliases].join("\n")),
    inText: "",
  }));
  search();
  /** @type {Map<string, string>} */
  const texts = new Map(JSON.parse(await load("text.json")));
  for (const entry of entries) {
    const escaped = texts.get(entry.id) ?? "";
    entry.text = escaped.includes("&") ? (parse(escaped).body.textContent ?? "") : escaped;
    entry.inText = plain(`${entry.text} #${entry.tags.join(" #")}`);
  }
  vocabulary = undefined;
  search();
}

/** @param {Entry} entry @param {string} word */
const has = ({ inNames, inText }, word) => inNames.includes(word) || inText.includes(word);

/** The word itself if any note has it, and otherwise those that are one typo away. @param {string} word */
function spellingsOf(word) {
  if (word.length < SHORTEST_WITH_TYPO || entries.some((entry) => has(entry, word))) return [word];
  vocabulary ??= new Set(
    entries.flatMap(({ inNames, inText }) => `${inNames} ${inText}`.match(/[\p{L}\p{N}]+/gu) ?? []),
  );
  return [...vocabulary].filter((other) => isOneTypoApart(word, other));
}

/** @param {Entry} entry @param {string[]} words */
function resultFor({ url, title, text, inText }, words) {
  const word = words.find((each) => inText.includes(each));
  const [from, to] = (word && findIn(text, word)) || [0, 0];
  const before = from > 50 ? text.slice(from - 50, from).replace(/^\S{0,20}\s|^/, "…") : text.slice(0, from);
  const after = text.length > to + 110 ? text.slice(to, to + 110).replace(/\s\S{0,20}$|$/, "…") : text.slice(to);
  const passage = make(
    "span",
    { class: "quiet" },
    before,
    to > from ? make("mark", {}, text.slice(from, to)) : "",
    after,
  );
  return make(
    "li",
    { dir: "auto" },
    make(
      "a",
      { href: word ? `${url}?${new URLSearchParams({ q: words.join(" ") })}` : url },
      make("b", {}, title),
      passage,
    ),
  );
}

function search() {
  const wanted = wordsOf(input.value).map(spellingsOf);
  const found = entries.flatMap((entry) => {
    const words = wanted.flatMap((spellings) => spellings.find((word) => has(entry, word)) ?? []);
    const score = words.filter((word) => entry.inNames.includes(word)).length / (entry.title.length + 50);
    return words.length > 0 && words.length === wanted.length ? [{ entry, words, score }] : [];
  });
  const focused = [...results.querySelectorAll("a")].findIndex((link) => link === document.activeElement);
  results.replaceChildren(
    ...found
      .sort((a, b) => b.score - a.score)
      .slice(0, shown)
      .map(({ entry, words }) => resultFor(entry, words)),
  );
  results.querySelectorAll("a")[focused]?.focus();
  more.hidden = found.length <= shown;
  const { found: some = "", none = "" } = dialog.dataset;
  status.textContent = wanted.length === 0 ? "" : found.length > 0 ? some.replace("COUNT", String(found.length)) : none;
}

function open() {
  dialog.showModal();
  input.select();
  loading ??= loadEntries().catch(() => {
    loading = undefined;
    status.textContent = dialog.dataset.failed ?? "";
  });
}

/** Marks the words that a result was found by, and goes to the first. @param {string[]} words */
function markInPage(words) {
  const texts = document.createTreeWalker(
    document.querySelector("main article") ?? document.body,
    NodeFilter.SHOW_TEXT,
  );
  /** @type {HTMLElement[]} */
  const marks = [];
  while (texts.nextNode()) {
    const node = /** @type {Text} */ (texts.currentNode);
    if (node.parentElement?.closest("mark, .math, .language-mermaid, .contents, .copy")) continue;
    const [place] = words
      .flatMap((word) => [findIn(node.data, word)])
      .filter((each) => each !== undefined)
      .sort((a, b) => a[0] - b[0]);
    if (!place) continue;
    const range = new Range();
    range.setStart(node, place[0]);
    range.setEnd(node, place[1]);
    marks.push(make("mark", { class: "found" }));
    range.surroundContents(marks.at(-1) ?? node);
  }
  const first = marks.find((mark) => !mark.closest("header"));
  for (let fold = first?.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
  first?.scrollIntoView({ block: "center" });
}

all(".find")[0]?.addEventListener("click", open);
input.addEventListener("input", () => {
  shown = AT_ONCE;
  search();
});
more.addEventListener("click", () => {
  const next = shown;
  shown += AT_ONCE;
  search();
  results.querySelectorAll("a")[next]?.focus();
});
dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
addEventListener("keydown", (event) => {
  const { key, target } = event;
  const stops = all("input, a, .more:not([hidden])", dialog);
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  if (event.isComposing) return;
  if (!dialog.open && (key === "/" || (key === "k" && (event.ctrlKey || event.metaKey)))) open();
  else if (dialog.open && step) stops[stops.findIndex((stop) => stop === target) + step]?.focus();
  else if (dialog.open && key === "Escape") dialog.close();
  else if (target === input && key === "Enter") stops[1]?.click();
  else return;
  event.preventDefault();
});
const query = new URLSearchParams(location.search).get("q");
if (query) markInPage(wordsOf(query));
