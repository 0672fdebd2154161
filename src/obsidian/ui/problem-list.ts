import { setIcon } from "obsidian";
import { bareNameOf } from "../../base/paths";
import { isError, type Problem } from "../../base/problems";
import { drawInBatches } from "./elements";
import type { PluginServices } from "../state/services";
import { ask } from "./dialog";

/** Errors first. Each problem of a note opens that note at its line. */
export function drawProblems(
  services: PluginServices,
  parent: HTMLElement,
  problems: readonly Problem[],
  onOpen?: () => void,
): void {
  const list = parent.createDiv("pressroom-problems");
  const sorted = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
  drawInBatches(list, sorted, ({ severity, note, line, message }) => {
    const entry = list.createDiv(`pressroom-problem is-${severity}`);
    const icon = entry.createSpan({ cls: "pressroom-icon", attr: { role: "img", "aria-label": severity } });
    setIcon(icon, severity === "error" ? "alert-circle" : "alert-triangle");
    const words = entry.createDiv();
    if (note) {
      const text = line === undefined ? bareNameOf(note) : `${bareNameOf(note)}, line ${line}`;
      words.createEl("a", { text, href: "#" }).addEventListener("click", (event) => {
        event.preventDefault();
        onOpen?.();
        services.inBackground(services.openNote(note, line));
      });
    }
    words.createDiv({ text: message });
  });
}

export async function showProblems(
  services: PluginServices,
  title: string,
  text: string,
  problems: readonly Problem[],
): Promise<void> {
  await ask(services, {
    title,
    text,
    answers: [],
    draw: (content, close) => drawProblems(services, content, problems, close),
  });
}
