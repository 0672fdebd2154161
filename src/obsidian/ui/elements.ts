import { ButtonComponent, setIcon, Setting, setTooltip } from "obsidian";
import { withCommas } from "../../base/problems";

/** Addresses come from repositories and settings, so only those of the web are ever opened. */
export function isWebAddress(url: string | undefined): url is string {
  return url !== undefined && /^https?:\/\//i.test(url);
}

/** Not in Obsidian's Web viewer, where the author is signed out and a dialog may hide the page. */
export function openInBrowser(url: string): void {
  window.open(url, "_external");
}

export function webLink(parent: HTMLElement, text: string, url: string): void {
  if (!isWebAddress(url)) {
    parent.createSpan({ text });
    return;
  }
  parent.createEl("a", { text, href: url }).addEventListener("click", (event) => {
    event.preventDefault();
    openInBrowser(url);
  });
}

export function button(parent: HTMLElement, label: string, onClick: () => void): ButtonComponent {
  return new ButtonComponent(parent).setButtonText(label).onClick(onClick);
}

/** A real button, so that the keyboard reaches it. */
export function iconButton(parent: HTMLElement, icon: string, label: string, onClick: () => void): HTMLElement {
  const element = parent.createEl("button", "clickable-icon");
  setIcon(element, icon);
  setTooltip(element, label);
  element.addEventListener("click", onClick);
  return element;
}

/** `set` gets the text trimmed, or nothing when it is blank. */
export function textRow(
  parent: HTMLElement,
  name: string,
  value: string | undefined,
  example: string,
  set: (text: string | undefined) => void,
  adjust?: (input: HTMLInputElement) => void,
): Setting {
  return new Setting(parent).setName(name).addText((input) => {
    input
      .setPlaceholder(example)
      .setValue(value ?? "")
      .onChange((text) => set(text.trim() || undefined));
    adjust?.(input.inputEl);
  });
}

export type Tone = "info" | "success" | "warning" | "error";

const TONE_ICONS = { info: "clock", success: "check-circle", warning: "alert-triangle", error: "alert-circle" };

/** Gives the element that holds the text, for links or buttons to follow it. */
export function banner(parent: HTMLElement, tone: Tone, text: string, icon = TONE_ICONS[tone]): HTMLElement {
  const element = parent.createDiv({ cls: `pressroom-banner is-${tone}`, attr: { role: "status" } });
  setIcon(element.createSpan("pressroom-icon"), icon);
  return element.createDiv({ text });
}

/** Draws the first few of a list that may be very long, and the rest on request. */
export function drawInBatches<T>(parent: HTMLElement, all: readonly T[], draw: (one: T) => void, atOnce = 100): void {
  for (const one of all.slice(0, atOnce)) draw(one);
  const rest = all.slice(atOnce);
  if (rest.length === 0) return;
  const { buttonEl } = button(parent, `Show more (${withCommas(rest.length)} left)`, () => {
    buttonEl.detach();
    drawInBatches(parent, rest, draw, atOnce);
  });
}

export function drawPaths(parent: HTMLElement, paths: readonly string[]): void {
  drawInBatches(parent, paths, (text) => parent.createDiv({ cls: "pressroom-plan-row", text }));
}

/** Muted text in place of content that is missing or still loading. */
export function drawHint(parent: HTMLElement, text: string): HTMLElement {
  return parent.createDiv({ cls: "pressroom-hint", text });
}

/** Fills the place of a list that has nothing to show. Gives the box, for a button to follow. */
export function drawPlaceholder(parent: HTMLElement, icon: string, title: string, text: string): HTMLElement {
  const box = parent.createDiv({ cls: "pressroom-placeholder", attr: { role: "status" } });
  setIcon(box.createDiv("pressroom-icon"), icon);
  box.createDiv({ cls: "pressroom-title", text: title });
  box.createDiv({ text });
  return box;
}

export function dateAndTime(time: number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
