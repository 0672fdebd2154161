// Dark mode, and diagrams, which follow it.
import { all, make, parse } from "./page.js";

const { style } = document.documentElement;
const [button] = all(".shade");
const diagrams = all("pre:has(.language-mermaid)").map((pre) => ({ shown: pre, source: pre.textContent ?? "" }));
let drawn = 0;

const isDark = () =>
  style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;

async function showShade() {
  button?.setAttribute("aria-pressed", String(isDark()));
  // Styles that were written for Obsidian Publish go by these classes.
  document.body.classList.toggle("theme-dark", isDark());
  document.body.classList.toggle("theme-light", !isDark());
  dispatchEvent(new Event("shade"));
  const mermaid = Reflect.get(window, "mermaid");
  if (!mermaid?.render) return;
  mermaid.initialize({
    startOnLoad: false,
    suppressErrorRendering: true,
    look: "classic",
    theme: isDark() ? "dark" : "neutral",
  });
  for (const diagram of diagrams) {
    // One with a mistake in it stays as code.
    const { svg = "" } = await mermaid.render(`diagram-${drawn++}`, diagram.source).catch(() => ({}));
    const drawing = parse(svg).querySelector("svg");
    if (!drawing) continue;
    drawing.style.minWidth = `${drawing.viewBox.baseVal.width * 0.75}px`;
    const figure = make("div", { class: "diagram", tabindex: "0" }, drawing);
    diagram.shown.replaceWith(figure);
    diagram.shown = figure;
  }
}

button?.addEventListener("click", () => {
  style.colorScheme = isDark() ? "light" : "dark";
  void showShade();
  localStorage.setItem("shade", style.colorScheme);
});
document.getElementById("-mermaid")?.addEventListener("load", showShade);
void showShade();
