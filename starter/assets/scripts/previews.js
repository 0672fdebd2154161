// Shows the start of a linked note while its link has the pointer or the focus.
import { all, load, make, parse } from "./page.js";

const DELAY_MS = 300;
const MOST_BLOCKS = 5;

const box = make("div", { class: "preview", role: "tooltip", id: "-preview" });
/** @type {HTMLAnchorElement | undefined} */
let wanted;

function hide() {
  wanted?.removeAttribute("aria-describedby");
  wanted = undefined;
  box.remove();
}

/** @param {HTMLAnchorElement} link */
async function show(link) {
  const article = parse(await load(link.pathname)).querySelector("main article");
  if (wanted !== link || !article) return;
  const blocks = [...article.children];
  const target = link.hash ? article.ownerDocument.getElementById(decodeURIComponent(link.hash.slice(1))) : null;
  const from = Math.max(
    0,
    blocks.findIndex((block) => block.contains(target)),
  );
  const start = make("article", {}, ...blocks.slice(from, from + MOST_BLOCKS));
  for (const part of start.querySelectorAll(".facts, .contents, .label, iframe, video, audio, script")) part.remove();
  for (const part of start.querySelectorAll("[id], [tabindex], [href]"))
    for (const name of ["id", "tabindex", "href"]) part.removeAttribute(name);
  box.replaceChildren(start);
  document.body.append(box);
  const { left, top, bottom } = link.getBoundingClientRect();
  const fitsBelow = bottom + box.offsetHeight < innerHeight || top < box.offsetHeight;
  box.style.left = `${Math.max(16, Math.min(left, document.documentElement.clientWidth - box.offsetWidth - 16))}px`;
  box.style.top = `${scrollY + (fitsBelow ? bottom + 4 : top - box.offsetHeight - 4)}px`;
  link.setAttribute("aria-describedby", box.id);
}

for (const link of all("main article a[href]:not(.tag, .cards a, .label a)")) {
  if (
    !(link instanceof HTMLAnchorElement) ||
    link.origin !== location.origin ||
    link.pathname === location.pathname ||
    !link.pathname.endsWith("/")
  )
    continue;
  const showSoon = () => {
    hide();
    wanted = link;
    setTimeout(() => wanted === link && show(link).catch(hide), DELAY_MS);
  };
  link.addEventListener("pointerenter", ({ pointerType }) => pointerType === "mouse" && showSoon());
  link.addEventListener("focus", () => link.matches(":focus-visible") && showSoon());
  link.addEventListener("pointerleave", () =>
    setTimeout(() => wanted === link && !box.matches(":hover") && hide(), DELAY_MS / 2),
  );
  link.addEventListener("blur", hide);
}
box.addEventListener("pointerleave", hide);
addEventListener("keydown", ({ key }) => key === "Escape" && hide());
