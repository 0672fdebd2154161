import { withCommas } from "../../base/problems";
import type { Progress } from "../../base/work";
import { button } from "./elements";

/** The core reports some eighty times a second, and drawing each would slow it. */
const REDRAW_INTERVAL_MS = 100;

/** What is being done, how far it is, and a button to cancel it. Gives the function that updates it. */
export function drawProgress(parent: HTMLElement, onCancel: () => void): (progress: Progress) => void {
  const element = parent.createDiv("pressroom-progress");
  const words = element.createDiv();
  const label = words.createDiv();
  const bar = words.createEl("progress");
  button(element, "Cancel", onCancel).buttonEl.addEventListener("click", (event) => {
    event.stopPropagation(); // Or it would dismiss a notice.
  });
  let shown = { doing: "", at: 0 };
  return ({ doing, done = 0, total }) => {
    if (doing === shown.doing && Date.now() - shown.at < REDRAW_INTERVAL_MS) return;
    shown = { doing, at: Date.now() };
    label.setText(total ? `${doing}: ${withCommas(done)} of ${withCommas(total)}` : `${doing}…`);
    bar.setAttr("value", total ? done / total : null);
  };
}
