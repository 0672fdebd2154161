import { createRequire } from "node:module";
import { JSDOM } from "jsdom";
import { expect, onTestFinished, vi } from "vitest";
import { extendDom } from "./dom.mjs";
import { Obsidian } from "./driver.mjs";
import { readBuilt, startingFiles } from "./files.mjs";
import { sendToLoopback } from "./network.mjs";

/** Obsidian under jsdom, until the test ends, without the plugin. See `startingFiles` for the options. */
export function openVault(options = {}) {
  const { window } = new JSDOM("<!doctype html><body></body>", { pretendToBeVisual: true });
  const { document, navigator, DOMParser, HTMLElement } = window;
  window.Element.prototype.scrollIntoView = () => {};
  const globals = { window, document, navigator, DOMParser, HTMLElement, ...extendDom(window) };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  const obsidian = new Obsidian({
    files: startingFiles(options),
    basePath: options.folder,
    secrets: options.secrets,
    replacedApi: options.replacedApi,
    source: readBuilt("main.js"),
    manifest: JSON.parse(readBuilt("manifest.json")),
    transport: options.transport ?? sendToLoopback,
    requireOther: createRequire(import.meta.url),
  });
  onTestFinished(() => {
    obsidian.plugin?.unload();
    obsidian.app.workspace.getLeaf().detach();
  });
  return obsidian;
}

/** The same with the built plugin running. */
export async function launch(options) {
  const obsidian = openVault(options);
  await obsidian.loadPlugin();
  obsidian.finishLayout();
  return obsidian;
}

export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

export const textsOf = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);

export const see = (selector, text) => until(() => expect(textsOf(selector).join("\n")).toMatch(text));

/** Waits for the button, link, menu entry or row with exactly this label, and clicks it. */
export async function click(label) {
  const clickable = "button:enabled, a, .menu-item, .suggestion-item, .setting-item-name, .clickable-icon";
  const element = await until(() => {
    const candidates = [...document.querySelectorAll(clickable)];
    const found = candidates.findLast(
      (other) => other.textContent === label || other.getAttribute("aria-label") === label,
    );
    if (!found) throw new Error(`Nothing is labelled "${label}" in: ${document.body.textContent}`);
    return found;
  });
  element.click();
}

/** Waits for the row with this name, and types in it, picks from it or flips it. Gives the row. */
export async function fill(name, value) {
  const row = await until(() => {
    const label = [...document.querySelectorAll(".setting-item-name")].findLast((other) => other.textContent === name);
    if (!label) throw new Error(`No row is named "${name}" in: ${document.body.textContent}`);
    return label.closest(".setting-item");
  });
  const control = row.querySelector("input, textarea, select, [role=switch]");
  if (typeof value === "boolean") {
    if (control.classList.contains("is-enabled") !== value) control.click();
  } else {
    control.value = value;
    control.dispatchEvent(new window.Event(control.tagName === "SELECT" ? "change" : "input"));
  }
  await new Promise((resolve) => setTimeout(resolve));
  return row;
}
