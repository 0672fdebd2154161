import { setIcon, setTooltip } from "./icons.mjs";

export class BaseComponent {
  disabled = false;

  /** As in Obsidian, this makes a component a thenable: awaiting one never ends. */
  then(callback) {
    callback(this);
    return this;
  }
}

export class ButtonComponent extends BaseComponent {
  constructor(containerEl) {
    super();
    this.buttonEl = containerEl.createEl("button");
  }

  setButtonText(text) {
    this.buttonEl.setText(text);
    return this;
  }

  setDisabled(disabled) {
    this.disabled = this.buttonEl.disabled = disabled;
    return this;
  }

  setCta() {
    this.buttonEl.addClass("mod-cta");
    return this;
  }

  setDestructive() {
    this.buttonEl.addClass("mod-destructive");
    return this;
  }

  onClick(callback) {
    this.buttonEl.onclick = callback;
    return this;
  }
}

export class ExtraButtonComponent extends BaseComponent {
  constructor(containerEl) {
    super();
    this.extraSettingsEl = containerEl.createDiv("clickable-icon");
  }

  setIcon(icon) {
    setIcon(this.extraSettingsEl, icon);
    return this;
  }

  setTooltip(tooltip) {
    setTooltip(this.extraSettingsEl, tooltip);
    return this;
  }

  onClick(callback) {
    this.extraSettingsEl.onclick = () => callback();
    return this;
  }
}

export class AbstractTextComponent extends BaseComponent {
  constructor(inputEl) {
    super();
    this.inputEl = inputEl;
  }

  getValue() {
    return this.inputEl.value;
  }

  setValue(value) {
    this.inputEl.value = value;
    return this;
  }

  setPlaceholder(placeholder) {
    this.inputEl.placeholder = placeholder;
    return this;
  }

  onChange(callback) {
    this.inputEl.oninput = () => callback(this.inputEl.value);
    return this;
  }
}

export class TextComponent extends AbstractTextComponent {
  constructor(containerEl) {
    super(containerEl.createEl("input", { type: "text", attr: { spellcheck: false } }));
  }
}

export class TextAreaComponent extends AbstractTextComponent {
  constructor(containerEl) {
    super(containerEl.createEl("textarea", { attr: { spellcheck: false } }));
  }
}

export class SearchComponent extends AbstractTextComponent {
  constructor(containerEl) {
    super(containerEl.createDiv("search-input-container").createEl("input", { type: "search" }));
  }
}

export class DropdownComponent extends BaseComponent {
  constructor(containerEl) {
    super();
    this.selectEl = containerEl.createEl("select", "dropdown");
  }

  addOption(value, text) {
    this.selectEl.createEl("option", { value, text });
    return this;
  }

  addOptions(options) {
    for (const [value, text] of Object.entries(options)) this.addOption(value, text);
    return this;
  }

  getValue() {
    return this.selectEl.value;
  }

  setValue(value) {
    this.selectEl.value = value;
    return this;
  }

  onChange(callback) {
    this.selectEl.onchange = () => callback(this.selectEl.value);
    return this;
  }
}

export class ToggleComponent extends BaseComponent {
  #changed;

  constructor(containerEl) {
    super();
    this.toggleEl = containerEl.createDiv({ cls: "checkbox-container", attr: { role: "switch", tabindex: 0 } });
    this.toggleEl.onclick = () => this.setValue(!this.getValue());
  }

  getValue() {
    return this.toggleEl.classList.contains("is-enabled");
  }

  /** Unlike the other components, a toggle reports a change made by code too. */
  setValue(on) {
    if (on === this.getValue()) return this;
    this.toggleEl.toggleClass("is-enabled", on);
    this.#changed?.(on);
    return this;
  }

  onChange(callback) {
    this.#changed = callback;
    return this;
  }
}

export class Setting {
  components = [];
  errorEl = null;

  constructor(containerEl) {
    this.settingEl = containerEl.createDiv("setting-item");
    this.infoEl = this.settingEl.createDiv("setting-item-info");
    this.nameEl = this.infoEl.createDiv("setting-item-name");
    this.descEl = this.infoEl.createDiv("setting-item-description");
    this.controlEl = this.settingEl.createDiv("setting-item-control");
  }

  setName(name) {
    this.nameEl.setText(name);
    return this;
  }

  setDesc(description) {
    this.descEl.setText(description);
    return this;
  }

  setHeading() {
    this.settingEl.addClass("setting-item-heading");
    return this;
  }

  setErrorMessage(message) {
    this.errorEl?.remove();
    this.errorEl = message ? this.settingEl.createDiv({ cls: "setting-item-error", text: message }) : null;
    return this;
  }

  addButton(callback) {
    return this.#add(ButtonComponent, callback);
  }

  addExtraButton(callback) {
    return this.#add(ExtraButtonComponent, callback);
  }

  addText(callback) {
    return this.#add(TextComponent, callback);
  }

  addTextArea(callback) {
    return this.#add(TextAreaComponent, callback);
  }

  addDropdown(callback) {
    return this.#add(DropdownComponent, callback);
  }

  addToggle(callback) {
    return this.#add(ToggleComponent, callback);
  }

  then(callback) {
    callback(this);
    return this;
  }

  #add(Kind, callback) {
    this.components.push(new Kind(this.controlEl));
    callback(this.components.at(-1));
    return this;
  }
}
