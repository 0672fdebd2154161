// Every page can be read without this file. It adds dark mode's switch, search, the graph and diagrams.
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const parse = (html) => new DOMParser().parseFromString(html, "text/html");

function make(name, attributes, ...children) {
  const isDrawn = name.startsWith("svg:");
  const element = isDrawn
    ? document.createElementNS("http://www.w3.org/2000/svg", name.slice(4))
    : document.createElement(name);
  for (const key in attributes) element.setAttribute(key, attributes[key]);
  element.append(...children);
  return element;
}

async function load(path) {
  const reply = await fetch(new URL(`../-/${path}`, import.meta.url));
  if (!reply.ok) throw new Error(reply.status);
  return reply.text();
}

// Dark mode, and diagrams, which follow it.
const { style } = document.documentElement;
const isDark = () =>
  style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
const diagrams = all("pre:has(.language-mermaid)").map((pre) => ({ shown: pre, source: pre.textContent }));
let drawn = 0;

async function showShade() {
  one(".shade").ariaPressed = isDark();
  if (!window.mermaid?.render) return;
  mermaid.initialize({
    startOnLoad: false,
    suppressErrorRendering: true,
    look: "classic",
    theme: isDark() ? "dark" : "neutral",
  });
  for (const diagram of diagrams) {
    // One with a mistake in it stays as code.
    const { svg } = await mermaid.render(`diagram-${drawn++}`, diagram.source).catch(() => ({}));
    if (!svg) continue;
    const figure = Object.assign(make("div", { class: "diagram" }), { innerHTML: svg });
    diagram.shown.replaceWith(figure);
    diagram.shown = figure;
  }
}
one(".shade").onclick = () => {
  style.colorScheme = isDark() ? "light" : "dark";
  showShade();
  localStorage.shade = style.colorScheme;
};
one("#-mermaid")?.addEventListener("load", showShade);
showShade();

// A closed folder is filled from the list of all notes when it is opened.
let tree;
for (const folder of all("[data-folder]:not([open])")) {
  folder.ontoggle = async () => {
    folder.ontoggle = null;
    const list = (await (tree ??= load("notes/").then(parse))).getElementById(folder.dataset.folder).lastElementChild;
    for (const inner of list.querySelectorAll("details")) inner.open = false;
    folder.lastElementChild.replaceWith(list);
  };
}
const here = one(".side [aria-current]")?.offsetTop;
if (here > innerHeight - 150) one(".side").scrollTop = here - innerHeight / 2;

// The table of contents marks the section that is being read.
const sections = all("nav.contents a").map((link) => [
  link,
  document.getElementById(link.getAttribute("href").slice(1)),
]);
onscroll = () => {
  const current = sections.findLast(([, heading]) => heading.getBoundingClientRect().top < 120);
  for (const section of sections) section[0].ariaCurrent = section === current ? "location" : null;
};

// The graph has this page in the middle, and its neighbours on rows of their own so that no two names collide.
const near = all(".graph a");
if (near.length > 0) {
  const spots = "70,52 206,146 184,42 74,172 48,112 150,196 212,88 122,18"
    .split(" ")
    .map((spot) => spot.split(",").map(Number));
  const line = ([x1, y1], [x2, y2], kind) => make("svg:line", { x1, y1, x2, y2, class: kind });
  const edges = near.flatMap((link, at) => [
    line([130, 110], spots[at], "own"),
    ...(link.dataset.links.match(/\d/g) ?? []).map((other) => line(spots[at], spots[other], "")),
  ]);
  const nodes = near.map(({ href, text }, at) => {
    const [x, y] = spots[at];
    const letters = [...text];
    const name = letters.length > 16 ? `${letters.slice(0, 14).join("").trim()}…` : text;
    const dot = make("svg:circle", { cx: x, cy: y, r: 4.5 });
    return make("svg:a", { href }, make("svg:title", {}, text), dot, make("svg:text", { x, y: y + 18 }, name));
  });
  const middle = make("svg:circle", { cx: 130, cy: 110, r: 7, class: "own" });
  one(".graph ul").replaceWith(make("svg:svg", { viewBox: "0 0 260 232" }, ...edges, middle, ...nodes));
}

// Search asks for its file when it is first opened.
const [dialog, input, status, results] = all("body > dialog, body > dialog :is(input, p, ul)");
const plain = (text) => text.toLowerCase().replace(/[À-ž]/g, (letter) => letter.normalize("NFD")[0]);
let notes;

async function loadNotes() {
  const decoder = make("textarea");
  return JSON.parse(await load("search.json")).map((note) => {
    decoder.innerHTML = note.text;
    const text = decoder.value;
    return { ...note, text, inTitle: plain(note.title), inText: plain(`${text} #${note.tags.join(" #")}`) };
  });
}

function result({ url, title, text, inText }, word) {
  const at = inText.indexOf(word);
  const end = at + word.length;
  const cut = (from, length) =>
    text[from + length] ? text.slice(from, from + length).replace(/\s\S{0,20}$|$/, "…") : text.slice(from);
  const before = at > 50 ? text.slice(at - 50, at).replace(/^\S{0,20}\s|^/, "…") : text.slice(0, at);
  const passage =
    at < 0 || end > text.length ? [cut(0, 140)] : [before, make("mark", {}, text.slice(at, end)), cut(end, 90)];
  return make("li", {}, make("a", { href: url }, make("b", {}, title), make("span", { class: "quiet" }, ...passage)));
}

async function search() {
  const loaded = await (notes ??= loadNotes()).catch(() => (notes = undefined));
  const words = plain(input.value).match(/\S+/g) ?? [];
  const score = ({ inTitle }) => words.filter((word) => inTitle.includes(word)).length / (inTitle.length + 50);
  const found = (loaded ?? []).filter(
    (note) => words[0] && words.every((word) => note.inTitle.includes(word) || note.inText.includes(word)),
  );
  found.sort((a, b) => score(b) - score(a));
  results.replaceChildren(...found.slice(0, 30).map((note) => result(note, words[0])));
  status.textContent = !loaded ? "Search could not be loaded." : words[0] ? `${found.length} found` : "";
}

function openSearch() {
  dialog.showModal();
  input.select();
  search();
}
one(".find").onclick = openSearch;
input.oninput = search;
dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
onkeydown = (event) => {
  const { key, target } = event;
  const stops = [input, ...results.querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  if (event.isComposing) return;
  if (!dialog.open && (key === "/" || (key === "k" && (event.ctrlKey || event.metaKey)))) openSearch();
  else if (dialog.open && step) stops[stops.indexOf(target) + step]?.focus();
  else if (dialog.open && key === "Escape") dialog.close();
  else if (target === input && key === "Enter") stops[1]?.click();
  else return;
  event.preventDefault();
};
