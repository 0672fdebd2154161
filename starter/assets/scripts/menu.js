import { all, load, parse } from "./page.js";

// A closed folder is filled from the list of all notes when it is opened.
/** @type {Promise<Document> | undefined} */
let tree;
for (const folder of all("[data-folder]:not([open])")) {
  const fill = async () => {
    const list = (await (tree ??= load("notes/").then(parse))).getElementById(
      folder.dataset.folder ?? "",
    )?.lastElementChild;
    if (!list) return;
    for (const inner of list.querySelectorAll("details")) inner.open = false;
    folder.lastElementChild?.replaceWith(list);
  };
  folder.addEventListener("toggle", fill, { once: true });
}

const here = all(".side [aria-current]")[0]?.offsetTop ?? 0;
if (here > innerHeight - 150) all(".side")[0]?.scrollTo(0, here - innerHeight / 2);

// The table of contents marks the section that is being read.
const links = all("nav.contents a");
addEventListener("scroll", () => {
  const current = links.findLast(
    (link) =>
      (document.getElementById(link.getAttribute("href")?.slice(1) ?? "")?.getBoundingClientRect().top ?? Infinity) <
      120,
  );
  for (const link of links) link.ariaCurrent = link === current ? "location" : null;
});
