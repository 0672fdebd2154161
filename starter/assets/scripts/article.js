// Links on headings, copy buttons on code, and zoom on images.
import { all, make } from "./page.js";

const { copy = "", copied = "", link = "" } = document.body.dataset;

for (const heading of all("main article > :is(h1, h2, h3, h4, h5, h6)[id]"))
  heading.append(make("a", { class: "heading-link", href: `#${heading.id}`, "aria-label": link }));

for (const pre of all("main article pre:not(:has(.language-mermaid))")) {
  const button = make("button", { class: "copy", "aria-live": "polite" }, copy);
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(pre.textContent ?? "");
    button.textContent = copied;
    setTimeout(() => (button.textContent = copy), 2000);
  });
  const frame = make("div", { class: "code" });
  pre.replaceWith(frame);
  frame.append(pre, button);
}

/** @param {HTMLImageElement} image */
function zoom({ currentSrc, alt }) {
  const dialog = make(
    "dialog",
    { class: "zoom", "aria-label": alt || (document.body.dataset.close ?? "") },
    make("img", { src: currentSrc, alt }),
  );
  dialog.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}

for (const image of document.querySelector("main article")?.querySelectorAll("img") ?? []) {
  const offerZoom = () => {
    // An icon in a line has nothing more to show.
    if (image.closest("a") || image.naturalWidth < 200) return;
    image.classList.add("can-zoom");
    image.tabIndex = 0;
    image.addEventListener("click", () => zoom(image));
    image.addEventListener("keyup", ({ key }) => key === "Enter" && zoom(image));
  };
  if (image.complete) offerZoom();
  else image.addEventListener("load", offerZoom, { once: true });
}
