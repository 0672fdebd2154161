/* global createDiv -- one of the helpers that dom.mjs adds */
import { Setting } from "./components.mjs";
import { inner } from "./events.mjs";
import { setIcon } from "./icons.mjs";

const valueOf = (option, fallback) => (typeof option === "function" ? option() : (option ?? fallback));
const pagesIn = (definitions) =>
  definitions.flatMap((entry) => (entry.type === "page" ? [entry] : pagesIn(entry.items ?? [])));

/** Draws declarative settings. As in Obsidian, an open page is found again by its name after each update. */
export class PluginSettingTab {
  containerEl = createDiv("vertical-tab-content");
  settingItems = [];
  #trail = [];
  #cleanUps = [];
  #conditional = [];

  constructor(app) {
    this.app = app;
    this[inner] = { draw: () => this.#draw() };
  }

  update() {
    this.settingItems = this.getSettingDefinitions();
    if (this.containerEl.isConnected) this.#draw();
  }

  refreshDomState() {
    for (const [element, { visible }] of this.#conditional) element.toggle(valueOf(visible, true));
  }

  hide() {
    this.#trail = [];
    this.#clear();
  }

  #clear() {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp?.();
    this.#conditional = [];
    this.containerEl.empty();
  }

  #go(trail) {
    this.#trail = trail;
    this.#draw();
    this.containerEl.scrollTop = 0;
  }

  #draw() {
    this.#clear();
    let definitions = this.settingItems;
    for (const [depth, name] of this.#trail.entries()) {
      const page = pagesIn(definitions).find((other) => other.name === name);
      if (!page) return this.#go(this.#trail.slice(0, depth));
      definitions = page.items;
    }
    const names = pagesIn(definitions).map((page) => page.name);
    if (new Set(names).size < names.length) throw new Error(`Two pages share a name: ${names}`);
    if (this.#trail.length > 0) {
      const bar = this.containerEl.createDiv("setting-page-titlebar");
      const back = bar.createDiv({ cls: "clickable-icon", attr: { "aria-label": "Back" } });
      setIcon(back, "chevron-left");
      back.onclick = () => this.#go(this.#trail.slice(0, -1));
      bar.appendText(this.#trail.at(-1));
    }
    let loose;
    for (const [position, definition] of definitions.entries()) {
      if (definition.type === "group" || definition.type === "list") loose = void this.#drawGroup(definition);
      else this.#drawRow((loose ??= this.containerEl.createDiv("setting-items")), definition, position);
    }
    this.refreshDomState();
  }

  #drawGroup(group) {
    const { heading, addItem, items = [], emptyState, onDelete } = group;
    const groupEl = this.containerEl.createDiv("setting-group");
    this.#conditional.push([groupEl, group]);
    const head = new Setting(groupEl).setName(heading ?? "").setHeading();
    if (addItem) {
      head.addExtraButton((add) =>
        add
          .setIcon("plus")
          .setTooltip(addItem.name)
          .onClick(() => addItem.action(add.extraSettingsEl)),
      );
    }
    const listEl = groupEl.createDiv("setting-items");
    if (items.length === 0 && emptyState) new Setting(listEl).setDesc(emptyState);
    for (const [position, definition] of items.entries()) {
      if (definition.type && definition.type !== "page") throw new Error("A group cannot hold a group");
      const row = this.#drawRow(listEl, definition, position);
      if (!onDelete) continue;
      row.addExtraButton((button) => {
        button.setIcon("x").setTooltip("Delete");
        button.extraSettingsEl.onclick = (event) => (event.stopPropagation(), onDelete(position));
      });
    }
  }

  #drawRow(parentEl, definition, position) {
    const { name, desc, type, control, render, action } = definition;
    const row = new Setting(parentEl).setName(name).setDesc(desc ?? "");
    this.#conditional.push([row.settingEl, definition]);
    if ([control, render, action].filter(Boolean).length > 1) throw new Error(`"${name}" is two kinds of row`);
    if (control) this.#drawControl(row, control);
    if (render) this.#cleanUps.push(render(row));
    if (action) {
      row.settingEl.addClass("mod-action");
      row.settingEl.onclick = () => action(row.settingEl, position);
    }
    if (type === "page") {
      row.settingEl.addClass("mod-navigable");
      row.controlEl.createSpan({ text: valueOf(definition.displayValue, "") });
      if (valueOf(definition.status)) setIcon(row.controlEl.createSpan("mod-warning"), "alert-triangle");
      setIcon(row.controlEl.createSpan(), "chevron-right");
      row.settingEl.onclick = () => this.#go([...this.#trail, name]);
    }
    return row;
  }

  #drawControl(row, { type, key, defaultValue, validate, options, placeholder = "" }) {
    const accepts = async (value) => {
      const message = await validate?.(value);
      row.setErrorMessage(message || null);
      return !message;
    };
    const changed = async (value) => {
      if (!(await accepts(value))) return;
      await this.setControlValue(key, value);
      this.refreshDomState();
    };
    const value = this.getControlValue(key) ?? defaultValue ?? (type === "toggle" ? false : "");
    if (typeof value !== (type === "toggle" ? "boolean" : "string")) throw new Error(`${key} holds the wrong type`);
    const bind = (component) => component.setValue(value).onChange(changed);
    const bindText = (component) => bind(component.setPlaceholder(placeholder));
    const secrets = () => Object.fromEntries(["", ...this.app.secretStorage.listSecrets()].map((id) => [id, id]));
    if (type === "toggle") row.addToggle(bind);
    else if (type === "dropdown") row.addDropdown((dropdown) => bind(dropdown.addOptions(options)));
    else if (type === "secret") row.addDropdown((dropdown) => bind(dropdown.addOptions(secrets())));
    else if (type === "textarea") row.addTextArea(bindText);
    else if (["text", "file", "folder"].includes(type)) row.addText(bindText);
    else throw new Error(`The test host has no "${type}" control`);
    void accepts(value);
  }
}
